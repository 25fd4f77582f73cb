import { encode } from 'fast-png';
import { Document, Image, Page, renderToBytes } from 'platen-pdf';
import { expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { distance, picture, svgFile } from './picture.js';

const SQUARE = 'x="20" y="20" width="40" height="40"';

/** The widths in pixels of a PDF's images, without their soft masks. */
function pictureWidths(pdf: Uint8Array): number[] {
  const dictionaries =
    Buffer.from(pdf)
      .toString('latin1')
      .match(/\/Subtype ?\/Image.*?stream/gs) ?? [];
  return dictionaries
    .filter((text) => text.includes('DeviceRGB'))
    .map((text) => Number(/\/Width (\d+)/.exec(text)?.[1]));
}

test('only the filtered element becomes a picture, at 300 dpi of its printed size', async () => {
  const { pdf, at, colors, warnings } = await svgFile(`
    <filter id="f" x="0" y="0" width="1" height="1"><feColorMatrix values="0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 1 0"/></filter>
    <rect width="24" height="24" fill="red" filter="url(#f)" transform="scale(3)"/>
    <rect x="80" width="20" height="20" fill="red"/>`);
  expect([colors([36, 36], [90, 10], [76, 76]), at(36, 36), warnings]).toEqual(['BR.', [0, 0, 255], []]);
  expect(pictureWidths(pdf)).toEqual([300]);
});

test.each([
  ['grayscale(1)', [54, 54, 54]],
  ['invert(100%)', [0, 255, 255]],
  ['brightness(.5)', [128, 0, 0]],
  ['contrast(0)', [128, 128, 128]],
  ['opacity(50%)', [255, 128, 128]],
  ['sepia()', [100, 89, 69]],
  ['hue-rotate(.5turn)', [0, 109, 109]],
  ['invert(1) brightness(.5)', [0, 128, 128]],
])('the function %s', async (filter, expected) => {
  const { at } = await svgFile(`<rect ${SQUARE} fill="red" style="filter: ${filter}"/>`);
  expect(distance(at(40, 40), expected)).toBeLessThan(4);
});

test('a blurred shadow lies behind its element, which stays vectors', async () => {
  const { at, colors, pdf } = await svgFile(`
    <filter id="f" width="2" height="2"><feDropShadow dx="20" dy="20" stdDeviation="2" flood-color="blue"/></filter>
    <rect ${SQUARE} fill="lime" filter="url(#f)"/>`);
  expect(colors([40, 40], [59.5, 59.5], [70, 70], [90, 90])).toBe('GGB.');
  expect(distance(at(80, 70), [128, 128, 255])).toBeLessThan(30);
  expect(pictureWidths(pdf)).toHaveLength(1);
});

test('a shadow with no blur needs no picture', async () => {
  const { at, pdf } = await svgFile(
    `<rect ${SQUARE} fill="lime" stroke="red" filter="drop-shadow(9px 9px 0 rgb(0 0 0 / .5))"/>`,
  );
  expect(distance(at(65, 65), [128, 128, 128])).toBeLessThan(3);
  expect(pictureWidths(pdf)).toEqual([]);
});

test('filtered text is drawn in its font, and can be found once', async () => {
  const text = (filter: string) =>
    svgFile(
      `<text x="5" y="70" font-size="60" font-family="Helvetica" fill="red" filter="${filter}">HI</text>`,
    );
  const { colors, pdf } = await text('brightness(0)');
  const points: [number, number][] = [
    [12, 50],
    [26, 35],
    [26, 47],
    [57, 50],
  ];
  expect([(await text('none')).colors(...points), colors(...points)]).toEqual(['R.RR', 'K.KK']);
  expect((await readPdf(pdf)).pages[0].text).toBe('HI');
});

test('images, gradients, patterns and clips inside a filter are drawn', async () => {
  const png = encode({ width: 1, height: 2, channels: 4, data: Uint8Array.of(255, 0, 255, 255, 0, 0, 0, 0) });
  const { colors, warnings } = await svgFile(`
    <linearGradient id="g"><stop offset=".5" stop-color="cyan"/><stop offset=".5" stop-color="yellow"/></linearGradient>
    <pattern id="p" width="1" height="1"><rect width="25" height="50" fill="cyan"/></pattern>
    <g filter="invert(1)">
      <image width="50" height="50" preserveAspectRatio="none" image-rendering="pixelated" href="data:image/png;base64,${Buffer.from(png).toString('base64')}"/>
      <rect x="50" width="50" height="50" fill="url(#g)"/>
      <rect y="50" width="50" height="50" fill="url(#p)"/>
      <rect x="50" y="50" width="50" height="50" fill="white" clip-path="circle()"/>
    </g>`);
  expect(colors([25, 10], [25, 40], [60, 25], [90, 25], [10, 75], [40, 75], [75, 75], [53, 53])).toBe(
    'G.RBR.K.',
  );
  expect(warnings).toEqual([]);
});

test('a filter works inside a pattern, a mask and an embedded file', async () => {
  const inner = '<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="yellow" filter="invert(1)"/></svg>';
  const { colors } = await svgFile(`
    <pattern id="p" width="1" height="1"><rect width="30" height="30" fill="cyan" filter="invert(1)"/></pattern>
    <mask id="m"><rect x="30" width="30" height="30" filter="invert(1)"/></mask>
    <rect width="30" height="30" fill="url(#p)"/><rect x="30" width="30" height="30" fill="lime" mask="url(#m)"/>
    <image x="60" width="30" height="30" href="data:image/svg+xml,${encodeURIComponent(inner)}"/>`);
  expect(colors([15, 15], [45, 15], [75, 15])).toBe('RGB');
});

test('a filter works in lower-case elements', async () => {
  const { colors } = await picture(
    <svg width={100} height={100} viewBox="0 0 100 100">
      <filter id="f">
        <feFlood floodColor="blue" />
      </filter>
      <rect width={30} height={30} fill="red" filter="url(#f)" />
    </svg>,
  );
  expect(colors([10, 10], [60, 60])).toBe('B.');
});

test('feImage reads no file', async () => {
  const drawn = svgFile(
    `<filter id="f"><feImage href="logo.png"/></filter><rect ${SQUARE} filter="url(#f)"/>`,
  );
  await expect(drawn).rejects.toMatchObject({ code: 'asset-denied' });
});

test.each([
  ['an input that browsers lack', '<feOffset in="BackgroundImage"/>', /^unsupported.*BackgroundImage/],
  ['a filter that hides its element', '', /^invalid-prop.*hides the element/],
])('%s warns', async (_name, primitives, warning) => {
  const { warnings } = await svgFile(
    `<filter id="f">${primitives}</filter><rect ${SQUARE} filter="url(#f)"/>`,
  );
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test('a vast region costs only what is visible', async () => {
  const { colors, pdf } = await svgFile(`
    <filter id="f" x="-1e4" y="-1e4" width="2e4" height="2e4"><feFlood flood-color="red"/></filter>
    <rect ${SQUARE} filter="url(#f)"/>`);
  expect([colors([5, 95]), pictureWidths(pdf)]).toEqual(['R', [417]]);
});

test.each([
  ['octaves', '<feTurbulence baseFrequency=".1" numOctaves="1000000"/>'],
  ['a wide radius', '<feMorphology radius="500"/>'],
  ['a large kernel', '<feConvolveMatrix order="300"/>'],
  ['a long chain', '<feGaussianBlur stdDeviation="1"/>'.repeat(500)],
])('a filter that would run away with %s is refused', async (_name, primitives) => {
  const file = `<svg viewBox="0 0 9 9"><filter id="f">${primitives}</filter><rect width="9" height="9" filter="url(#f)"/></svg>`;
  const rendered = renderToBytes(
    <Document>
      <Page>
        <Image src={Buffer.from(file)} style={{ width: 500 }} />
      </Page>
    </Document>,
  );
  await expect(rendered).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('filters'),
  });
});

test('a filter that must be drawn at a low resolution warns', async () => {
  const filter = '<filter id="f"><feMorphology radius="0.55"/></filter>';
  const file = `<svg viewBox="0 0 9 9">${filter}<rect width="9" height="9" filter="url(#f)"/></svg>`;
  const warnings: string[] = [];
  await renderToBytes(
    <Document>
      <Page>
        <Image src={Buffer.from(file)} style={{ width: 300 }} />
      </Page>
    </Document>,
    { onWarning: ({ message }) => warnings.push(message) },
  );
  expect(warnings).toEqual([expect.stringMatching(/only (?:72|100) dpi/)]);
});
