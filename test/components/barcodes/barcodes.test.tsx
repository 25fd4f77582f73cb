import { Text, View } from 'platen-pdf';
import { Barcode, QRCode } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { findWord, readSheet } from '../../support/render.js';
import { scan } from './scan.js';

const WORLD = 'Grüße ^ Привет, 世界 🙂';

/** The bounds of the pixels of one colour, in points. */
async function boundsOf(bytes, isWanted = (red) => red < 128) {
  const scale = 4;
  const { width, data } = await rasterize(bytes, { scale });
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (!isWanted(data[pixel * 4], data[pixel * 4 + 1])) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + 1), Math.max(bottom, y + 1)];
  }
  return { x: left / scale, y: top / scale, width: (right - left) / scale, height: (bottom - top) / scale };
}

test.each([
  ['upce', '04252615', /check digit is 5, and should be 4/],
  ['upce', '2425261', /number system/],
  ['upce', 425261, /as a string/],
  ['itf14', '15400141288764', /should be 3/],
  ['ean13', '9780201379624 123', /2 or 5 digits/],
  ['codabar', 'A123', /character 1 is "A"/],
  ['codabar', 'A1B2C', /character 3 is "B"/],
  ['code93', 'Größe', /ASCII only/],
])('%s refuses %j', async (type, value, message) => {
  await expect(readSheet(<Barcode type={type} value={value} />)).rejects.toThrow(message);
});

describe('ZXing reads at 200 dpi', () => {
  test.each([
    ['ean13', '978020137962 51995', '978020137962451995'],
    ['ean13', '9771234567003+07', '977123456700307'],
    ['upca', '036000291452 12', '003600029145212'],
    ['upce', '04252614 90000', '004210000526490000'],
  ])('%s with the add-on of %j', async (type, value, digits) => {
    const { bytes } = await readSheet(<Barcode type={type} value={value} />);
    const found = await scan(bytes, { eanAddOnSymbol: 'Require' });
    expect(found.map(({ text }) => text.replace(' ', ''))).toEqual([digits]);
  });

  test.each([
    ['code128', 'Order #42/a^FNC1', 'Code128'],
    ['code128', '00123456789012', 'Code128'],
    ['code128', 'Größe', 'Code128'],
    ['gs1-128', '(01)09501101530003(10)A1(21)7', 'Code128', '010950110153000310A1\u001d217'],
    ['code39', 'PART-42 A', 'Code39'],
    ['ean8', '9638507', 'EAN8', '96385074'],
    ['ean13', '400638133393', 'EAN13', '4006381333931'],
    ['ean13', 4006381333931, 'EAN13', '4006381333931'],
    ['upca', '036000291452', 'EAN13', '0036000291452'],
    ['itf', '15400141288763', 'ITF'],
    ['itf14', '1540014128876', 'ITF', '15400141288763'],
    ['upce', '04252614', 'UPCE', '0042100005264'],
    ['upce', '123453', 'UPCE', '0012300000451'],
    ['upce', '0123454', 'UPCE', '0012340000053'],
    ['upce', '1123457', 'UPCE', '0112345000079'],
    ['code93', 'PART-42 A', 'Code93'],
    ['code93', 'a$B/c+D%e^1', 'Code93'],
    ['codabar', 'B40156-$:/.+D', 'Codabar'],
    ['codabar', '31117013206375', 'Codabar', 'A31117013206375A'],
    ['qr', 'https://example.com/a?b=^ECI000003', 'QRCode'],
    ['qr', WORLD, 'QRCode'],
    ['qr', 'é', 'QRCode'],
    ['datamatrix', 'SN 0042\nLot 7', 'DataMatrix'],
    ['datamatrix', WORLD, 'DataMatrix'],
    ['pdf417', 'Boarding pass 0042, seat 17C', 'PDF417'],
    ['pdf417', WORLD, 'PDF417'],
    ['aztec', 'Ticket 0042', 'Aztec'],
    ['aztec', WORLD, 'Aztec'],
  ])('%s of %j', async (type, value, format, text = value) => {
    // On black, only the symbol's own quiet zone lets it be found.
    const page = { size: [340, 200], style: { backgroundColor: 'black' } };
    const { bytes } = await readSheet(<Barcode type={type} value={value} />, page);
    expect(await scan(bytes)).toMatchObject([{ format, text }]);
  });

  test('GS1-128 as GS1 data', async () => {
    const { bytes } = await readSheet(<Barcode type="gs1-128" value="(01)09501101530003" />);
    expect(await scan(bytes)).toMatchObject([{ symbologyIdentifier: ']C1' }]);
  });

  test('a QR code that is full, and its level of correction', async () => {
    const value = 'platen '.repeat(181);
    const { bytes } = await readSheet(<QRCode value={value} errorCorrection="H" />, { size: [420, 420] });
    expect(await scan(bytes)).toMatchObject([{ text: value, ecLevel: 'H' }]);
  });

  test.each(['pdf417', 'aztec'])('%s, which grows with its level of correction', async (type) => {
    const areas = [];
    for (const level of ['L', 'H']) {
      const value = 'Gate 12 '.repeat(8);
      const { bytes } = await readSheet(<Barcode type={type} value={value} errorCorrection={level} />);
      expect(await scan(bytes)).toMatchObject([{ text: value }]);
      const { width, height } = await boundsOf(bytes);
      areas.push(width * height);
    }
    expect(areas[1]).toBeGreaterThan(areas[0]);
  });
});

describe('size', () => {
  test.each([
    ['its modules and quiet zone', {}, { x: 28, y: 28, width: 42, height: 42 }],
    ['moduleSize and quietZone', { moduleSize: 3, quietZone: 0 }, { x: 20, y: 20, width: 63, height: 63 }],
    ['size', { size: 116 }, { x: 36, y: 36, width: 84, height: 84 }],
    ['a height alone', { style: { height: 116 } }, { x: 36, y: 36, width: 84, height: 84 }],
    ['padding', { style: { padding: 10 } }, { x: 38, y: 38, width: 42, height: 42 }],
    ['alignSelf', { style: { alignSelf: 'center' } }, { x: 129, y: 28, width: 42, height: 42 }],
  ])('a QR code follows %s', async (_, props, bounds) => {
    const { bytes } = await readSheet(<QRCode value="A" {...props} />);
    expect(await boundsOf(bytes)).toEqual(bounds);
  });

  test('bars fill a stated box, less their quiet zones', async () => {
    const style = { width: 132, height: 30 };
    const { bytes } = await readSheet(<Barcode type="code128" value="A" text={false} style={style} />);
    expect(await boundsOf(bytes)).toEqual({ x: 40, y: 20, width: 92, height: 30 });
  });

  test('in a row, it takes its own width', async () => {
    const pdf = await readSheet(
      <View style={{ flexDirection: 'row' }}>
        <QRCode value="A" />
        <QRCode value="A" style={{ height: 29 }} />
        <Text>after</Text>
      </View>,
    );
    expect(findWord(pdf, 'after').x).toBeCloseTo(20 + 58 + 29, 1);
  });

  test('a symbol that is too wide shrinks, and is not cut', async () => {
    const value = 'abcdefghijklmnopqrstuvwxyz';
    const { bytes } = await readSheet(<Barcode type="code128" value={value} />);
    const { x, width } = await boundsOf(bytes);
    expect(x + width).toBeLessThan(280);
    expect(await scan(bytes)).toMatchObject([{ text: value }]);
  });

  test('one that gets too fine to scan warns', async () => {
    const code = <Barcode type="code128" value="A-1" style={{ width: 25 }} />;
    await expect(readSheet(code)).rejects.toThrow('has modules of 0.28 pt, too fine to print and scan');
  });

  test('it moves to the next page whole', async () => {
    const pdf = await readSheet([
      <View key="above" style={{ height: 180 }} />,
      <Barcode key="code" type="code39" value="NEXT" />,
    ]);
    expect(findWord(pdf, 'NEXT').page).toBe(2);
  });
});

test.each([
  [{ type: 'code128', value: 'A-1' }, 'A-1'],
  [{ type: 'code128', value: 'A-1', text: false }, ''],
  [{ type: 'code128', value: 'A-1', text: 'Shelf A' }, 'Shelf A'],
  [{ type: 'ean13', value: '400638133393' }, '4 006381 333931'],
  [{ type: 'upca', value: '03600029145' }, '0 36000 29145 2'],
  [{ type: 'qr', value: 'A-1' }, ''],
  [{ type: 'qr', value: 'A-1', text: true }, 'A-1'],
])('the text of %j', async (props, text) => {
  const { pages } = await readSheet(<Barcode {...props} />);
  expect(pages[0].text).toBe(text);
});

test.each([
  [{ type: 'ean13', value: '4006381333930' }, 'check digit is 0, and should be 1'],
  [{ type: 'ean13', value: '40063' }, 'it has 5 digits. Give 12, or 13'],
  [{ type: 'ean8', value: '963-8507' }, 'character 4 is "-". Give digits only'],
  [{ type: 'upca', value: '0360002914521' }, 'it has 13 digits. Give 11, or 12'],
  [{ type: 'itf', value: '123' }, 'encoded in pairs'],
  [{ type: 'code39', value: 'Ab' }, 'character 2 is "b"'],
  [{ type: 'code128', value: '5 €' }, 'character 3 is "€". It holds Latin-1 only'],
  [{ type: 'code128', value: 'x'.repeat(501) }, 'it has 501 bytes, and there is space for 500'],
  [{ type: 'code39', value: 'X'.repeat(501) }, 'there is space for 500'],
  [{ type: 'itf', value: '1'.repeat(502) }, 'there is space for 500'],
  [{ type: 'gs1-128', value: '0109501101530003' }, 'application identifier in brackets'],
  [{ type: 'gs1-128', value: '(01)09501101530004' }, 'application identifier 01: Bad checksum'],
  [{ type: 'qr', value: 'x'.repeat(2400) }, 'it has 2,400 bytes, and there is space for 2,953'],
  [{ type: 'qr', value: 'x'.repeat(1e6) }, 'it has 1,000,000 bytes'],
  [{ type: 'qr', value: '🙂'.slice(0, 1) }, 'half of a character'],
  [{ type: 'datamatrix', value: 'é'.repeat(800) }, 'it has 1,600 bytes'],
  [{ type: 'pdf417', value: 'é'.repeat(600) }, 'it has 1,200 bytes'],
  [{ type: 'aztec', value: 'é'.repeat(1100) }, 'it has 2,200 bytes'],
  [{ type: 'gs1-128', value: '(01) 09501101530003' }, 'character 5 is " "'],
  [{ type: 'aztec', value: '1', size: 50 }, 'size is no prop of a barcode'],
  [{ type: 'qr', value: '' }, 'The value is empty'],
  [{ type: 'qr' }, 'The value is undefined'],
  [{ type: 'code128', value: 2 ** 60 }, 'Give it as a string'],
  [{ type: 'ean', value: '1' }, 'Give one of code128, gs1-128'],
  [{ type: 'code39', value: '1', errorCorrection: 'H' }, 'no choice of errorCorrection'],
  [{ type: 'qr', value: '1', errorCorrection: 'high' }, 'Give L, M, Q or H'],
  [{ type: 'qr', value: '1', moduleSize: 0 }, 'moduleSize is 0'],
  [{ type: 'qr', value: '1', quietZone: -1 }, 'quietZone is -1'],
])('refusal %#: $type', async (props, message) => {
  await expect(readSheet(<Barcode {...props} />)).rejects.toMatchObject({
    code: 'invalid-prop',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['upca', 36000291452, '036000291452'],
  ['ean13', 614141000036, '0614141000036'],
] as const)('a number that may have lost the leading zero of its %s rejects', async (type, value, whole) => {
  await expect(readSheet(<Barcode type={type} value={value} />)).rejects.toThrow(`could be "${whole}" or`);
});
