import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Document, Image, Page, renderToBytes } from 'platen-pdf';
import { expect, test } from 'vitest';
import { rasterize } from '../support/pdfium.js';
import { type Picture, countStrayPixels, pngPicture } from './compare.js';
import { corpusFiles } from './corpus.js';

// Of 255, and of the 250,000 pixels that nearly all of the pictures have.
const LEVELS = 16;
const MAX_STRAY_PIXELS = 50;

/** Files that differ. `docs/svg.md` gives the reasons. */
const EXCEPTIONS: string[] = [
  'paint-servers_pattern_self-recursive-on-child',
  'paint-servers_stop_stop-with-smaller-offset',
  'painting_context_in-marker',
];

const files = corpusFiles('svg').filter((path) => path.endsWith('.svg'));

function referenceOf(path: string): Picture {
  return pngPicture(path.replace(/svg$/, 'png'));
}

async function draw(source: string, { width, height }: Picture): Promise<Picture> {
  const pdf = await renderToBytes(
    <Document imageFallback={null}>
      <Page size={[width, height]}>
        <Image src={Buffer.from(source)} style={{ width, height }} />
      </Page>
    </Document>,
    // Many of the files are wrong on purpose.
    { onWarning() {} },
  );
  return { ...(await rasterize(pdf)), channels: 4 };
}

function matches(a: Picture, b: Picture): boolean {
  return countStrayPixels(a, b, LEVELS, MAX_STRAY_PIXELS + 1) <= MAX_STRAY_PIXELS;
}

test('at least 90% of the files match their reference pictures, and a blank page does not', async () => {
  const differing: string[] = [];
  const likeBlank: string[] = [];
  for (const path of files) {
    const reference = referenceOf(path);
    const drawn = await draw(readFileSync(path, 'utf8'), reference);
    if (!matches(drawn, reference)) differing.push(basename(path, '.svg'));
    if (matches({ ...reference, data: reference.data.slice().fill(255) }, reference))
      likeBlank.push(basename(path, '.svg'));
  }
  // The references of these two files are blank.
  expect(likeBlank).toEqual(['structure_svg_preserveAspectRatio=xMaxYMax-slice', 'structure_svg_zero-size']);
  expect(differing).toEqual(EXCEPTIONS);
  expect(1 - differing.length / files.length).toBeGreaterThanOrEqual(0.9);

  const docs = readFileSync(new URL('../../docs/svg.md', import.meta.url), 'utf8');
  for (const name of differing) expect(docs).toContain(name);
});

test.each([
  [
    'a thin line',
    'painting_stroke_gradient-with-objectBoundingBox-on-path-without-a-bbox-2',
    /<line id="line1"[^>]*>/,
    '',
  ],
  ['one marker', 'painting_marker_with-markerUnits=userSpaceOnUse', /marker-start="[^"]*"/, ''],
  ['the frame', 'shapes_rect_rounded-rect', /<rect id="frame"[^>]*>/, ''],
  ['the rounding of corners', 'shapes_rect_rounded-rect', /rx="\d+"\s+ry="\d+"/, ''],
  ['the right shade', 'painting_fill_named-color', /green/, '#009a00'],
])('a picture without %s does not match', async (_lack, name, part, replacement) => {
  const path = files.find((file) => basename(file, '.svg') === name)!;
  const source = readFileSync(path, 'utf8');
  const reference = referenceOf(path);
  expect(matches(await draw(source, reference), reference)).toBe(true);
  expect(matches(await draw(source.replace(part, replacement), reference), reference)).toBe(false);
});
