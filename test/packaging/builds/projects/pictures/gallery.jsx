// A row of squares that are red at their top left, each from code that loads on demand.
import { Document, Image, Page, renderToBytes, View } from 'platen-pdf';
import { sources } from './sources.cjs';

const SQUARE = { width: 20, height: 20 };

export function renderGallery() {
  const gallery = (
    <Document>
      <Page size={[200, 40]} style={{ flexDirection: 'row' }}>
        {sources.map((src) => (
          <Image key={src} src={src} style={SQUARE} />
        ))}
        <View style={{ ...SQUARE, background: 'linear-gradient(red 50%, blue)', boxShadow: '0 2 4 black' }} />
      </Page>
    </Document>
  );
  return renderToBytes(gallery, { strict: true, images: { dpi: 58, jpegQuality: 80 } });
}
