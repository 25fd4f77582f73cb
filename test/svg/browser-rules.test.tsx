import { gzipSync } from 'node:zlib';
import { Image } from 'platen-pdf';
import { expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { distance, picture, svgFile } from './picture.js';

test.each([
  ['3rem', 30],
  ['40vw', 40],
  ['25vmin', 25],
  ['60dvh', 60],
  ['4ch', 40],
  ['40Q', 37.8],
  ['calc(50% - 1rem)', 40],
])('a width of %s', async (width, expected) => {
  const { colors, warnings } = await svgFile(
    `<rect font-size="20" width="${width}" height="9"/>`,
    'font-size="10"',
  );
  expect([colors([expected - 1, 4], [expected + 1, 4]), warnings]).toEqual(['K.', []]);
});

test.each([
  ['color-mix(in srgb, currentColor, blue)', [128, 0, 128]],
  ['rgb(from var(--a, var(--b, rgb(0 0 200))) b g r)', [200, 0, 0]],
  ['light-dark(lime, black)', [0, 255, 0]],
])('a fill of %s', async (fill, expected) => {
  const { at } = await svgFile(`<rect width="50" height="50" style="fill: ${fill}; color: red"/>`);
  expect(distance(at(9, 9), expected)).toBeLessThan(2);
});

test('lengthAdjust stretches the glyphs about the anchor', async () => {
  const { colors } = await svgFile(
    '<text x="50" y="40" text-anchor="middle" font-family="Helvetica" font-size="30" textLength="90" lengthAdjust="spacingAndGlyphs">I</text>',
  );
  expect(colors([20, 30], [42, 30], [58, 30], [80, 30])).toBe('.KK.');
});

test('an inherited vertical writing mode makes text run down, centred on its x', async () => {
  const { warnings, colors } = await svgFile(
    '<g style="writing-mode: vertical-rl"><g><text x="50" y="10" font-size="20">████</text></g></g>',
  );
  expect(warnings).toEqual([]);
  expect(colors([45, 15], [55, 55], [75, 10], [50, 5])).toBe('KK..');
});

test('parts of a text in other languages are left out', async () => {
  const { pdf } = await svgFile(
    '<text y="20"><a systemLanguage="de">Ja</a><tspan systemLanguage="fr, en-GB">Yes</tspan></text>',
  );
  expect((await readPdf(pdf)).pages[0].text).toBe('Yes');
});

test('an embedded file is stretched if its image says so', async () => {
  const href = `data:image/svg+xml,${encodeURIComponent('<svg viewBox="0 0 4 4"><rect width="4" height="4"/></svg>')}`;
  const column = (rule: string) =>
    svgFile(`<image width="20" height="100" preserveAspectRatio="${rule}" href="${href}"/>`);
  expect((await column('none')).colors([10, 5], [10, 50])).toBe('KK');
  expect((await column('xMidYMid')).colors([10, 5], [10, 50])).toBe('.K');
});

test.each([
  ['circle(20px at left top)', 'K...'],
  ['ellipse(50% 10%)', '.KK.'],
  ['inset(0 40% 0 0 round 1px)', 'KK..'],
  ['polygon(100% 0, 100% 100%, 60% 100%)', '..KK'],
])('clip-path: %s', async (shape, expected) => {
  const { colors } = await svgFile(`<rect width="100" height="100" style="clip-path: ${shape}"/>`);
  expect(colors([5, 5], [50, 50], [90, 50], [95, 95])).toBe(expected);
});

test('an entity may hold elements', async () => {
  const file = `<!DOCTYPE svg [<!ENTITY dot "<circle r='9' fill='red'/>">]><svg width="100" height="100"><g transform="translate(50 50)">&dot;</g></svg>`;
  expect((await picture(<Image src={Buffer.from(file)} style={{ width: 100 }} />)).colors([50, 50])).toBe(
    'R',
  );
});

test('a file with no size is not cut off', async () => {
  const file = '<svg><rect x="400" y="400" width="100" height="100" fill="red"/></svg>';
  expect(
    (await picture(<Image src={Buffer.from(file)} style={{ width: 50 }} />)).colors([45, 45], [35, 35]),
  ).toBe('R.');
});

test('an SVGZ file is unpacked, up to a limit', async () => {
  const file = '<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="blue"/></svg>';
  expect((await picture(<Image src={gzipSync(file)} style={{ width: 100 }} />)).colors([50, 50])).toBe('B');
  const bomb = gzipSync(Buffer.alloc(33 * 1024 * 1024, ' '), { level: 1 });
  await expect(picture(<Image src={bomb} />)).rejects.toMatchObject({ code: 'limit-exceeded' });
});
