import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { create } from 'fontkit';
import jpeg from 'jpeg-js';
import { Document, Font, Image, Page, renderToBytes, Text, View } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { ROBOTO } from '../support/fonts.js';
import { book, deflated, HELLO, onePage, show, stream, textOf } from './files.js';

const pageOf = async (content, props = {}) => {
  const document = (
    <Document>
      <Page size={[300, 200]} style={{ fontSize: 10 }} {...props}>
        {content}
      </Page>
    </Document>
  );
  return (await openPdf(await renderToBytes(document))).page(1);
};

test('opens a path, and never writes to it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'platen-'));
  const path = join(folder, 'hello.bin');
  writeFileSync(path, HELLO);
  const file = await openPdf(path);
  file.rotatePages(1, 90);
  await file.save({ incremental: true });
  expect([file.version, textOf(readFileSync(path))]).toEqual(['1.7', textOf(HELLO)]);
  rmSync(folder, { recursive: true });
});

test('is not affected when the caller reuses its buffer', async () => {
  const bytes = HELLO.slice();
  const file = await openPdf(bytes);
  bytes.fill(0);
  expect(await file.page(1).text()).toBe('Hello');
});

test('reads the information in every encoding, and fills gaps from XMP', async () => {
  const xmp =
    '<rdf:RDF><rdf:Description xmlns:p="http://ns.adobe.com/pdf/1.3/" p:Producer="A &amp; B" p:Keywords="no"/></rdf:RDF>';
  const info =
    "<</Title<FEFF041F0440>/Author(\\200\\351)/Subject<EFBBBFE282AC>/Keywords(k)/CreationDate(D:20240102030405+01'30')/Desk(7)>>";
  const file = await openPdf(
    onePage(stream(''), {
      catalog: '/Metadata 6 0 R/Version/2.0',
      trailer: '/Info 5 0 R',
      more: [info, deflated(xmp)],
    }),
  );
  expect(file.info).toEqual({
    title: 'Пр',
    author: '•é',
    subject: '€',
    keywords: 'k',
    producer: 'A & B',
    creationDate: new Date('2024-01-02T01:34:05Z'),
    custom: { Desk: '7' },
  });
  expect([file.xmp, file.version]).toEqual([xmp, '2.0']);
});

test('reads the outline and the named destinations', async () => {
  const file = await openPdf(await book('a', 2));
  const place = { page: 2, fit: 'XYZ', left: 10, top: 10 };
  expect(file.outline[1]).toEqual({
    title: 'a2',
    ...place,
    children: [{ title: 'a2.1', ...place, children: [] }],
  });
  expect(file.destinations).toEqual({ p1: { ...place, page: 1 }, p2: place });
});

test('an outline that leads back into itself ends', async () => {
  const more = ['<</First 6 0 R>>', '<</Title(Loop)/Next 6 0 R/First 6 0 R>>'];
  const file = await openPdf(onePage(stream(''), { catalog: '/Outlines 5 0 R', more }));
  expect(file.outline).toEqual([{ title: 'Loop', children: [] }]);
});

test('reads the attachments of the file and of its pages', async () => {
  const file = await openPdf(
    onePage(stream(''), {
      catalog: '/Names<</EmbeddedFiles<</Names[(a)<</F(a.csv)/Desc(Rows)/EF<</F 5 0 R>>>>]>>>>',
      page: '/Annots[<</Subtype/FileAttachment/Rect[0 0 9 9]/FS<</UF(b.txt)/EF<</F 6 0 R>>>>>>]',
      more: [deflated('1,2', '/Subtype/text#2Fcsv'), stream('note')],
    }),
  );
  expect(
    file.attachments.map((each) => [
      each.name,
      each.description,
      each.mimeType,
      each.page,
      textOf(each.data),
    ]),
  ).toEqual([
    ['a.csv', 'Rows', 'text/csv', undefined, '1,2'],
    ['b.txt', undefined, undefined, 1, 'note'],
  ]);
});

test.each([
  ['', 200, 100, 0, { x: 20, baseline: 50, rotation: 0, fontSize: 10 }],
  ['/CropBox[10 20 110 90]', 100, 70, 0, { x: 10, baseline: 40 }],
  ['/Rotate 90', 100, 200, 90, { y: 20, baseline: 20, rotation: 90 }],
  ['/Rotate -180', 200, 100, 180, { baseline: 50, rotation: 180 }],
  ['/UserUnit 2', 400, 200, 0, { x: 40, baseline: 100, fontSize: 20 }],
])('measures a page with "%s" as it shows', async (entries, width, height, rotation, place) => {
  const page = (await openPdf(onePage(stream(show('Hello')), { page: entries }))).page(1);
  expect([page.width, page.height, page.rotation]).toEqual([width, height, rotation]);
  const near = Object.fromEntries(
    Object.entries(place).map(([key, value]) => [key, expect.closeTo(value, 1)]),
  );
  expect(await page.textItems()).toMatchObject([{ text: 'Hello', fontName: 'Helvetica', line: 1, ...near }]);
});

test('text comes in reading order, whatever is drawn first', async () => {
  const lines = [
    ['foot', 170, 5],
    ['left1', 10, 65],
    ['left2', 10, 53],
    ['right1', 100, 65],
    ['right2', 100, 53],
    ['head', 10, 88],
  ] as const;
  const file = await openPdf(onePage(stream(lines.map(([text, x, y]) => show(text, x, y)).join(''))));
  expect((await file.page(1).text()).split('\n')).toEqual([
    'head',
    'left1',
    'left2',
    'right1',
    'right2',
    'foot',
  ]);
});

test('text that is cropped away is left out', async () => {
  const file = await openPdf(
    onePage(stream(show('in') + show('out', 150)), { page: '/CropBox[0 0 100 100]' }),
  );
  expect(await file.page(1).text()).toBe('in');
});

test.each([
  'Zürich Москва Αθήνα',
  'שלום עולם',
  'مرحبا بالعالم',
  'abc שלום עולם def',
  'שלום abc def עולם',
  'one two three שלום',
])('gives "%s" in logical order', async (text) => {
  const direction = /^\p{sc=Latin}/u.test(text) ? 'ltr' : 'rtl';
  expect(await (await pageOf(<Text style={{ direction }}>{text}</Text>)).text()).toBe(text);
});

test('gives pictures as files, with their places', async () => {
  const png = encode({ width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 128) });
  const photo = jpeg.encode({ width: 8, height: 8, data: Buffer.alloc(256, 90) }).data;
  const page = await pageOf(
    <View style={{ padding: 10 }}>
      <Image src={png} style={{ width: 40 }} />
      <Image src={photo} style={{ width: 30 }} />
    </View>,
  );
  const [first, second] = await page.images();
  expect(first).toMatchObject({
    format: 'png',
    width: 2,
    height: 1,
    rect: { x: 10, y: 10, width: 40, height: 20 },
  });
  expect([...decode(first.data).data]).toEqual([255, 0, 0, 255, 0, 0, 255, 128]);
  expect([second.format, second.rect.y, textOf(second.data)]).toEqual(['jpeg', 30, textOf(photo)]);
});

test('gives the fonts, with their files', async () => {
  Font.register({ family: 'Roboto', src: ROBOTO });
  const page = await pageOf(
    <Text>
      a<Text style={{ fontFamily: 'Roboto' }}>b</Text>
    </Text>,
  );
  const [standard, embedded] = await page.fonts();
  expect(standard).toEqual({
    name: 'Helvetica',
    type: 'Type1',
    isSubset: false,
    format: undefined,
    data: undefined,
  });
  expect(embedded).toMatchObject({ name: 'Roboto-Regular', isSubset: true, format: 'truetype' });
  expect(create(Buffer.from(embedded.data!)).unitsPerEm).toBe(2048);
});

test('draws a page as PNG or JPEG', async () => {
  const page = (await openPdf(onePage(stream('1 0 0 rg 0 50 100 50 re f')))).page(1);
  const png = decode(await page.toImage({ dpi: 144 }));
  expect([png.width, png.height, ...png.data.subarray(0, 3), ...png.data.subarray(-3)]).toEqual([
    400, 200, 255, 0, 0, 255, 255, 255,
  ]);
  const photo = jpeg.decode(await page.toImage({ format: 'jpeg' }));
  expect([photo.width, photo.data[0] > 245, photo.data[2] < 10]).toEqual([200, true, true]);
  await expect(page.toImage({ dpi: 100_000 })).rejects.toMatchObject({ code: 'limit-exceeded' });
  await expect(page.toImage({ format: 'gif' as never })).rejects.toMatchObject({ code: 'invalid-option' });
});
