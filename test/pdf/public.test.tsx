import { Canvas, Document, Page, View } from 'platen-pdf';
import * as pdf from 'platen-pdf/pdf';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { describe, expect, test } from 'vitest';
import { ByteBuffer } from '../../src/pdf/byte-buffer.js';
import { serialize } from '../../src/pdf/serialize.js';
import { rasterize, readPdf } from '../support/pdfium.js';
import { read } from '../support/render.js';

const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

function written(value): string {
  const out = new ByteBuffer();
  serialize(out, value instanceof pdf.PdfStream ? value.dictionary : value);
  return latin1(out.take());
}

/** ISO 32000-2, table A.1. */
const OPERATORS =
  `b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EI EMC ET EX f F f* G g gs h i ID j J K k l m M MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y ' "`.split(
    ' ',
  );
const IDENTITY = [1, 0, 0, 1, 0, 0];
const CALLS: [method: string, operands: unknown[], output: string][] = [
  ['save', [], 'q'],
  ['restore', [], 'Q'],
  ['transform', [IDENTITY], '1 0 0 1 0 0 cm'],
  ['setLineWidth', [2], '2 w'],
  ['setLineCap', ['round'], '1 J'],
  ['setLineJoin', ['bevel'], '2 j'],
  ['setMiterLimit', [4], '4 M'],
  ['setDashPattern', [[1, 2], 3], '[1 2]3 d'],
  ['setRenderingIntent', ['Perceptual'], '/Perceptual ri'],
  ['setFlatness', [1], '1 i'],
  ['setExtGState', ['G'], '/G gs'],
  ['moveTo', [1, 2], '1 2 m'],
  ['lineTo', [1, 2], '1 2 l'],
  ['curveTo', [1, 2, 3, 4, 5, 6], '1 2 3 4 5 6 c'],
  ['curveFromCurrentPoint', [1, 2, 3, 4], '1 2 3 4 v'],
  ['curveToEndPoint', [1, 2, 3, 4], '1 2 3 4 y'],
  ['closePath', [], 'h'],
  ['rectangle', [1, 2, 3, 4], '1 2 3 4 re'],
  ['stroke', [], 'S'],
  ['closeAndStroke', [], 's'],
  ['fill', [], 'f'],
  ['fill', ['evenodd'], 'f*'],
  ['fillObsolete', [], 'F'],
  ['fillAndStroke', [], 'B'],
  ['fillAndStroke', ['evenodd'], 'B*'],
  ['closeFillAndStroke', [], 'b'],
  ['closeFillAndStroke', ['evenodd'], 'b*'],
  ['endPath', [], 'n'],
  ['clip', [], 'W'],
  ['clip', ['evenodd'], 'W*'],
  ['setFillColor', [[1]], '1 g'],
  ['setFillColor', [[1, 0, 0]], '1 0 0 rg'],
  ['setFillColor', [[1, 0, 0, 0]], '1 0 0 0 k'],
  ['setStrokeColor', [[1]], '1 G'],
  ['setStrokeColor', [[1, 0, 0]], '1 0 0 RG'],
  ['setStrokeColor', [[1, 0, 0, 0]], '1 0 0 0 K'],
  ['setFillColorSpace', ['C'], '/C cs'],
  ['setStrokeColorSpace', ['C'], '/C CS'],
  ['setFillComponents', [[1]], '1 sc'],
  ['setStrokeComponents', [[1]], '1 SC'],
  ['setFillColorN', [[1], 'P'], '1 /P scn'],
  ['setStrokeColorN', [[1]], '1 SCN'],
  ['paintShading', ['S'], '/S sh'],
  ['paintXObject', ['X'], '/X Do'],
  [
    'paintInlineImage',
    [{ W: 1, H: 1, BPC: 8, CS: 'G' }, Uint8Array.of(0x30)],
    'BI\n/W 1 /H 1 /BPC 8 /CS /G /L 1 ID\n0\nEI',
  ],
  ['beginText', [], 'BT'],
  ['endText', [], 'ET'],
  ['setCharacterSpacing', [1], '1 Tc'],
  ['setWordSpacing', [1], '1 Tw'],
  ['setHorizontalScaling', [90], '90 Tz'],
  ['setLeading', [1], '1 TL'],
  ['setFont', ['F', 9], '/F 9 Tf'],
  ['setTextRenderingMode', [1], '1 Tr'],
  ['setTextRise', [1], '1 Ts'],
  ['moveText', [1, 2], '1 2 Td'],
  ['moveTextAndSetLeading', [1, 2], '1 2 TD'],
  ['setTextMatrix', [IDENTITY], '1 0 0 1 0 0 Tm'],
  ['nextLine', [], 'T*'],
  ['showText', ['é€)'], '(\xe9\x80\\)) Tj'],
  ['showPositionedText', [['a', -5, Uint8Array.of(98)]], '[(a) -5 (b)] TJ'],
  ['showTextOnNextLine', ['a'], "(a) '"],
  ['showSpacedTextOnNextLine', [1, 2, 'a'], '1 2 (a) "'],
  ['setGlyphWidth', [5], '5 0 d0'],
  ['setGlyphWidthAndBounds', [5, [1, 2, 3, 4]], '5 0 1 2 3 4 d1'],
  ['beginMarkedContent', ['T'], '/T BMC'],
  ['beginMarkedContent', ['OC', 'L'], '/OC /L BDC'],
  ['endMarkedContent', [], 'EMC'],
  ['markPoint', ['T'], '/T MP'],
  ['markPoint', ['T', { A: 1 }], '/T <</A 1>> DP'],
  ['beginCompatibility', [], 'BX'],
  ['endCompatibility', [], 'EX'],
];

test('every operator has a method', () => {
  const outputs = CALLS.map(([method, operands]) => {
    const content = new pdf.ContentStream();
    content[method](...operands);
    return latin1(content.take()).trimEnd();
  });
  expect(outputs).toEqual(CALLS.map(([, , output]) => output));
  expect(outputs.flatMap((output) => output.split(/\s/))).toEqual(expect.arrayContaining(OPERATORS));
  expect(OPERATORS).toHaveLength(73);
});

test('text that a standard font cannot encode is refused', () => {
  expect(() => new pdf.ContentStream().showText('Ж')).toThrow(/WinAnsiEncoding has no "Ж"/);
});

const REF = new pdf.PdfRef(7);
test.each([
  [
    pdf.catalog({ Pages: REF, PageMode: 'UseOC', Lang: 'de' }),
    '<</Type /Catalog/Pages 7 0 R/PageMode /UseOC/Lang (de)>>',
  ],
  [
    pdf.extGState({ BM: 'Multiply', SMask: REF, ca: 0.5 }),
    '<</Type /ExtGState/BM /Multiply/SMask 7 0 R/ca 0.5>>',
  ],
  [pdf.encoding({ Differences: [1, 'a', 'b'] }), '<</Type /Encoding/Differences [1 /a /b]>>'],
  [pdf.buttonField({ T: 'ok', V: 'Yes' }), '<</FT /Btn/T (ok)/V /Yes>>'],
  [pdf.goToAction({ D: 'top' }), '<</Type /Action/S /GoTo/D (top)>>'],
  [pdf.destination(REF, 'XYZ', 1, null, 2), '[7 0 R /XYZ 1 null 2]'],
  [pdf.indexed('DeviceRGB', 0, Uint8Array.of(65, 66, 67)), '[/Indexed /DeviceRGB 0 (ABC)]'],
  [
    pdf.imageMask({ Width: 1, Height: 1, Filter: 'CCITTFaxDecode' }, new Uint8Array(0)),
    '<</Type /XObject/Subtype /Image/ImageMask true/Width 1/Height 1/Filter /CCITTFaxDecode>>',
  ],
  [
    pdf.structElem({ S: 'Figure', P: REF, Alt: 'Figure' }),
    '<</Type /StructElem/S /Figure/P 7 0 R/Alt (Figure)>>',
  ],
])('names and strings are told apart: %#', (value, expected) => {
  expect(written(value)).toBe(expected);
});

test('a file of typed dictionaries is read as it was meant', async () => {
  const writer = new pdf.PdfWriter();
  const tree = new pdf.PageTree(writer);
  const page = writer.allocate();
  const box = new pdf.ContentStream();
  box.setGlyphWidthAndBounds(2048, [0, 0, 2048, 2048]);
  box.rectangle(0, 0, 2048, 2048);
  box.fill();
  const Boxes = pdf.type3Font({
    FontBBox: [0, 0, 2048, 2048],
    FontMatrix: [1 / 2048, 0, 0, 1 / 2048, 0, 0],
    CharProcs: { a: writer.writeStream({}, box.take()) },
    Encoding: pdf.encoding({ Differences: [97, 'a'] }),
    FirstChar: 97,
    LastChar: 97,
    Widths: [2048],
  });
  expect(written(Boxes)).toContain('0.00048828125');
  const Spot = pdf.separation(
    'Green',
    'DeviceRGB',
    pdf.exponentialFunction({ Domain: [0, 1], N: 1, C0: [1, 1, 1], C1: [0, 1, 0] }),
  );

  const content = new pdf.ContentStream();
  content.setFillColorSpace('Spot');
  content.setFillColorN([1]);
  content.beginText();
  content.setFont('Boxes', 20);
  content.showText('a');
  content.setFont('Text', 10);
  content.moveText(0, 50);
  content.showText('Größe €');
  content.endText();
  const link = pdf.linkAnnotation({
    Rect: [0, 0, 20, 20],
    Border: [0, 0, 0],
    A: pdf.uriAction({ URI: 'https://example.com/' }),
  });
  const Text = pdf.standardFont({ BaseFont: 'Times-Roman', Encoding: 'WinAnsiEncoding' });
  const Resources = pdf.resources({ Font: { Boxes, Text }, ColorSpace: { Spot } });
  const Contents = writer.writeStream({}, content.take());
  writer.write(
    pdf.page({
      Parent: tree.add(page),
      MediaBox: [0, 0, 100, 100],
      Resources,
      Contents,
      Annots: [writer.write(link)],
    }),
    page,
  );
  const labels = Array.from(
    { length: 300 },
    (_, index) => [299 - index, pdf.pageLabel({ S: 'R', St: 4 })] as const,
  );
  const Root = writer.write(
    pdf.catalog({ Pages: tree.finish(), PageLabels: pdf.writeNumberTree(writer, labels) }),
  );
  const bytes = await writer.finish({ Root, Info: writer.write(pdf.info({ Title: 'Пример' })) });

  const file = await readPdf(bytes);
  expect(file).toMatchObject({ intact: true, version: 17, info: { Title: 'Пример' } });
  expect([file.pages[0].text, file.pages[0].links[0].uri]).toEqual(['a\nGröße €', 'https://example.com/']);
  expect((await rasterize(bytes)).at(10, 90)).toEqual([0, 255, 0]);
  expect(await (await getDocument({ data: bytes, verbosity: 0 }).promise).getPageLabels()).toEqual(['IV']);
});

describe('from a Canvas', () => {
  const sheet = (draw, key = 0) => (
    <Page key={key} size={[100, 100]} style={{ padding: 10 }}>
      <Canvas style={{ width: 40, height: 40 }} paint={(painter) => painter.translate(5, 0).pdf(draw)} />
      <View style={{ width: 10, height: 10, backgroundColor: 'blue' }} />
    </Page>
  );

  test('operators draw in its coordinates, and their state ends with them', async () => {
    const Function = pdf.exponentialFunction({ Domain: [0, 1], N: 1, C0: [1, 0, 0], C1: [1, 0, 0] });
    const red = pdf.axialShading({ ColorSpace: 'DeviceRGB', Coords: [0, 0, 20, 0], Function });
    const { bytes } = await read(
      <Document>
        {sheet(({ content, use }) => {
          content.rectangle(0, 0, 20, 10);
          content.clip();
          content.endPath();
          content.paintShading(use('Shading', red));
        })}
      </Document>,
    );
    const picture = await rasterize(bytes);
    expect([picture.at(17, 12), picture.at(12, 12), picture.at(17, 22), picture.at(15, 55)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
      [255, 255, 255],
      [0, 0, 255],
    ]);
  });

  test('it reaches the page and the catalog, and shares objects between pages', async () => {
    const layer = pdf.optionalContentGroup({ Name: 'Proof' });
    const draw = ({
      content,
      use,
      ref,
      matrix,
      annotate,
      setPageEntries,
      setCatalogEntries,
    }: pdf.DirectDrawing) => {
      content.beginMarkedContent('OC', use('Properties', layer));
      content.rectangle(0, 0, 20, 20);
      content.fill();
      content.endMarkedContent();
      const [x, y] = matrix.slice(4);
      annotate(pdf.linkAnnotation({ Rect: [x, y - 5, x + 5, y], Border: [0, 0, 0] }));
      setPageEntries({ CropBox: [0, 0, 90, 100] });
      const D = pdf.optionalContentConfiguration({ OFF: [ref(layer)] });
      setCatalogEntries({ OCProperties: pdf.optionalContentProperties({ OCGs: [ref(layer)], D }) });
    };
    const { bytes, pages } = await read(<Document>{[1, 2].map((key) => sheet(draw, key))}</Document>);
    expect(pages[1]).toMatchObject({ width: 90, links: [{ rect: { x: 15, y: 10, width: 5, height: 5 } }] });
    for (const page of [1, 2]) expect((await rasterize(bytes, { page })).at(25, 20)).toEqual([255, 255, 255]);
  });
});
