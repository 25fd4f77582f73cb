import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { Document, Image, Page, renderToBytes, View } from 'platen-pdf';
import { expect, test } from 'vitest';
import { folderOf } from '../assets/folder.js';
import { rasterize } from '../support/pdfium.js';
import { countStrayPixels, pictureFrom } from './compare.js';

const BOX = { margin: 30.3, height: 60, borderRadius: 10 };
const FADE =
  '<linearGradient id="fade"><stop stop-color="white"/><stop offset="1" stop-color="white" stop-opacity="0"/></linearGradient>';
const MASK = `${FADE}<mask id="m"><circle cx="60" cy="60" r="45" fill="url(#fade)"/></mask>`;
const TILES =
  '<pattern id="p" width="20" height="20" patternUnits="userSpaceOnUse"><rect width="10" height="20" fill="navy"/></pattern>';

const file = (content: string, style = {}) => (
  <Image
    src={Buffer.from(`<svg viewBox="0 0 120 120">${content}</svg>`)}
    style={{ width: 120, height: 120, ...style }}
  />
);

// Transparency is where readers part ways, above all when an opacity meets a mask or a pattern.
const SCENES = {
  'a faint shadow': <View style={{ ...BOX, boxShadow: '0 3 8.5 rgb(0 0 80 / 80%)' }} />,
  'an inset shadow': <View style={{ ...BOX, opacity: 0.6, boxShadow: 'inset 4 4 14 black' }} />,
  'a fade with an opacity': (
    <View style={{ ...BOX, opacity: 0.5, background: 'linear-gradient(navy, transparent)' }} />
  ),
  'a mask': file(`${MASK}<rect width="120" height="120" fill="navy" mask="url(#m)"/>`),
  'a mask with an opacity': file(
    `${MASK}<rect width="120" height="120" fill="navy" mask="url(#m)" opacity=".5"/>`,
  ),
  'a pattern with an opacity': file(
    `${TILES}<circle cx="60" cy="60" r="40" fill="url(#p)" stroke="url(#p)" stroke-width="20"/>`,
    { opacity: 0.5 },
  ),
  'a box that blends': (
    <View style={{ height: 70, backgroundColor: 'gold' }}>
      <View
        style={{
          ...BOX,
          flexShrink: 0,
          mixBlendMode: 'multiply',
          background: 'linear-gradient(teal, pink)',
          boxShadow: '0 4 8 navy',
        }}
      />
    </View>
  ),
};

test.each(Object.entries(SCENES))(
  '%s looks the same in pdfium, poppler and MuPDF',
  async (_name, content) => {
    const pdf = await renderToBytes(
      <Document>
        <Page size={[120, 120]}>{content}</Page>
      </Document>,
      { strict: true },
    );
    const path = join(folderOf({ 'page.pdf': pdf }), 'page.pdf');
    execFileSync('pdftoppm', ['-r', '144', '-singlefile', path, path]);
    const pdfium = { ...(await rasterize(pdf, { scale: 2 })), channels: 4 };
    const poppler = pictureFrom('convert', [`${path}.ppm`, '-depth', '8', 'pam:-']);
    const mupdf = pictureFrom('mutool', [
      'draw',
      '-q',
      '-r',
      '144',
      '-c',
      'rgb',
      '-F',
      'pam',
      '-o',
      '-',
      path,
    ]);

    expect(pdfium.data.filter((value) => value < 200).length).toBeGreaterThan(1000);
    expect(
      [poppler, mupdf]
        .map((other) => countStrayPixels(pdfium, other, 12, 5000))
        .filter((count) => count > 50),
    ).toEqual([]);
  },
);

test('a shadow fades out in poppler with no line at its rim', async () => {
  const pdf = await renderToBytes(
    <Document>
      <Page size={[120, 120]} style={{ backgroundColor: '#f0f0f0' }}>
        <View style={{ ...BOX, boxShadow: '0 0 12 rgb(0 0 0 / 30%)' }} />
      </Page>
    </Document>,
  );
  const path = join(folderOf({ 'page.pdf': pdf }), 'page.pdf');
  execFileSync('pdftoppm', ['-r', '94', '-gray', '-singlefile', path, path]);
  const { data, width } = pictureFrom('convert', [`${path}.pgm`, '-depth', '8', 'pam:-']);
  // From the corner of the page towards that of the box.
  const shades = Array.from({ length: 41 }, (_, i) => data[i * width + i]);
  expect(shades[40]).toBeLessThan(shades[0] - 5);
  expect(shades).toEqual(shades.toSorted((a, b) => b - a));
});
