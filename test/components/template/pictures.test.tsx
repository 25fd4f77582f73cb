import { encode } from 'fast-png';
import { Document, Page, renderToBytes } from 'platen-pdf';
import { FilledTemplate } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { read } from '../../support/render.js';

const base = await renderToBytes(
  <Document>
    <Page size={[100, 100]} />
  </Document>,
);
const black = encode({ width: 1, height: 1, channels: 1, data: new Uint8Array(1) });
const fill = (field, photo) => {
  const definition = {
    version: 1,
    fields: [{ key: 'photo', x: 10, y: 10, width: 80, height: 40, picture: true, ...field }],
  };
  return read(
    <Document>
      <FilledTemplate base={base} definition={definition} records={[{ photo }]} />
    </Document>,
  );
};

test.each([
  [{}, black, [true, false]],
  [{ align: 'right' }, `data:image/png;base64,${Buffer.from(black).toString('base64')}`, [false, true]],
  [{ fit: 'cover' }, black, [true, true]],
  [{}, '', [false, false]],
])('a picture field with %j', async (field, photo, isDark) => {
  const { data, width } = await rasterize((await fill(field, photo)).bytes);
  expect([20, 80].map((x) => data[(30 * width + x) * 4] < 128)).toEqual(isDark);
});

test("a record's picture cannot reach out of the working folder", async () => {
  await expect(fill({}, '../photo.png')).rejects.toMatchObject({ code: 'asset-denied' });
});

test('a picture field needs a box', async () => {
  await expect(fill({ height: undefined }, black)).rejects.toThrow(/a width and a height/);
});
