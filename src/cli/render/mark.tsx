// The stamp that "platen stamp" makes of a text or a picture.
import { Image, PageNumber, Text, TotalPages, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import type { Mark } from './messages.js';

const MARGIN = 24;
/** Text in the middle of a page is meant to be seen, and text at an edge to stay out of the way. */
const FONT_SIZES = { center: 48, edge: 11 };

export function markElement({ content, position, size, color, opacity, rotate }: Mark): ReactElement {
  const alignmentBy = (start: string, end: string): 'flex-start' | 'flex-end' | 'center' => {
    if (position.includes(start)) return 'flex-start';
    return position.includes(end) ? 'flex-end' : 'center';
  };
  const look = { opacity, transform: rotate ? `rotate(${rotate}deg)` : undefined };
  const fontSize = size ?? FONT_SIZES[position === 'center' ? 'center' : 'edge'];
  const isPdf = typeof content !== 'string' && Buffer.from(content.subarray(0, 1024)).includes('%PDF-');
  // A page of a PDF is most often a letterhead, which reaches to the edges.
  const padding = isPdf && size === undefined ? 0 : MARGIN;
  const place = { justifyContent: alignmentBy('top', 'bottom'), alignItems: alignmentBy('left', 'right') };
  return (
    <View style={{ height: '100%', padding, ...place }} wrap={false}>
      {typeof content === 'string' ? (
        <Text style={{ ...look, fontSize, color, textAlign: position === 'center' ? 'center' : undefined }}>
          {content.split(/(\{pages?\})/).map(partOf)}
        </Text>
      ) : (
        <Image
          src={content}
          page={isPdf ? 1 : undefined}
          alt=""
          style={{ ...look, width: size, maxWidth: '100%', maxHeight: '100%', objectFit: 'contain' }}
        />
      )}
    </View>
  );
}

function partOf(part: string, index: number): ReactNode {
  if (part === '{page}') return <PageNumber key={index} />;
  return part === '{pages}' ? <TotalPages key={index} /> : part;
}
