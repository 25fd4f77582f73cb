import { type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { plus, times, toStyleLength } from '../../src/css/lengths.js';
import { ANONYMOUS_BLOCK, type WebStyle } from './block-style.js';
import { byStyle } from './by-style.js';
import type { Context } from './context.js';
import { childElements, textOf } from './dom.js';
import { pictureOf } from './pictures.js';
import type { StyledElement } from './styled-tree.js';
import { edgeOf, runStyleOf } from './to-style.js';

/** The gap between a marker and its item. This and the next two sizes are in ems. */
const MARKER_GAP = 0.5;
const DIGIT_WIDTH = 0.52;
const DEFAULT_PADDING = 1.7;
const MARKED_ITEM: WebStyle = { webDisplay: 'flow-root', flexDirection: 'row', alignItems: 'baseline' };
const BESIDE_MARKER: WebStyle = { webDisplay: 'flow-root', flex: 1 };

/**
 * Returns a function that renders a list item. As in CSS, the marker hangs outside the item, in the list's
 * padding.
 */
export function listItemOf(
  item: StyledElement,
  content: ReactNode,
  context: Context,
): (style: Style, props: object) => ReactElement {
  return (style, props) => (
    <View {...props} style={[style, item.marker && MARKED_ITEM]}>
      {item.marker && markerOf(item.marker, item, context)}
      <View role={item.listRole && 'LBody'} style={item.marker ? BESIDE_MARKER : ANONYMOUS_BLOCK}>
        {content}
      </View>
    </View>
  );
}

function markerOf(marker: StyledElement, item: StyledElement, context: Context): ReactElement {
  const text = textOf(marker);
  const place = (knownPlacesOf(marker)[text.length] ??= placeOf(marker, item, text.length));
  return (
    <Text role={item.listRole && 'Lbl'} style={[runStyleOf(marker, context.warnings), place]}>
      {pictureOf(marker, context)?.({}) ?? text}
    </Text>
  );
}

/** The places of the markers that share a style, by their length. Their items share a style too. */
const knownPlacesOf = byStyle((): Style[] => []);

function placeOf({ fonts: { em } }: StyledElement, item: StyledElement, characters: number): Style {
  // Allow an em for each character, which is enough to keep the marker from wrapping.
  const width = times(em, characters + 1);
  const isRightToLeft = item.inherited.direction === 'rtl';
  const gap = plus(times(em, MARKER_GAP), edgeOf(item, isRightToLeft ? 'right' : 'left'));
  const [outer, inner] = [toStyleLength(times(plus(width, gap), -1), em), toStyleLength(gap, em)];
  return {
    width: toStyleLength(width, em),
    marginLeft: isRightToLeft ? inner : outer,
    marginRight: isRightToLeft ? outer : inner,
    flexShrink: 0,
    textAlign: 'end',
  };
}

/**
 * Returns extra padding for a list whose markers are too long for the default padding, unless the author has
 * set the padding.
 */
export function listPaddingOf(list: StyledElement): Style | undefined {
  const side = list.inherited.direction === 'rtl' ? 'Right' : 'Left';
  if (!/^[ou]l$/.test(list.name) || !list.defaulted.has(`padding-${side.toLowerCase()}`)) return undefined;
  const longest = childElements(list).reduce(
    (most, { marker, markerLength }) => Math.max(most, markerLength ?? textOf(marker ?? '').length),
    0,
  );
  const needed = longest * DIGIT_WIDTH + MARKER_GAP - DIGIT_WIDTH / 4;
  if (needed <= DEFAULT_PADDING) return undefined;
  return side === 'Left' ? { paddingLeft: `${needed}em` } : { paddingRight: `${needed}em` };
}
