import { Document, Footer, Page, PageNumber, Text, TotalPages, View } from 'platen-pdf';
import { PaymentCode, SwissQrBill, Xml } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord, read, readSheet } from '../../support/render.js';
import { scan } from '../barcodes/scan.js';

const MM = 72 / 25.4;

async function scanOne(bytes) {
  const [code, ...others] = await scan(bytes, { formats: ['QRCode'] });
  expect(others).toEqual([]);
  expect(code).toMatchObject({ ecLevel: 'M', hasECI: false });
  return { ...code, lines: new TextDecoder().decode(code.bytes).split('\n') };
}

describe('PaymentCode', () => {
  const IBAN = 'DE89370400440532013000';
  const print = (props) =>
    readSheet(<PaymentCode scheme="epc" iban="de89 3704 0044 0532 0130 00" name="Jörg’s" {...props} />);

  test.each([
    [{}, []],
    [{ amount: 0.1 + 0.2, reference: 'rf18 5390 0754 7034' }, ['EUR0.30', '', 'RF18539007547034']],
    [
      { amount: '1200', reference: '2027-001', message: 'a\nb', purpose: 'gdds' },
      ['EUR1200.00', 'GDDS', '', '2027-001 a b'],
    ],
  ])('ZXing reads %j', async (props, rest) => {
    const { lines } = await scanOne((await print(props)).bytes);
    expect(lines).toEqual(['BCD', '002', '1', 'SCT', '', "Jörg's", IBAN, ...rest]);
  });

  test('the longest payment fits version 13', async () => {
    const { bytes, version } = await scanOne(
      (await print({ name: 'é'.repeat(70), message: `${'ü'.repeat(74)}a` })).bytes,
    );
    expect([bytes.length, version]).toEqual([331, '13']);
  });

  test.each([
    [{ iban: 'DE89370400440532013001' }, /check digits/],
    [{ iban: 'DE8937040044053201300' }, /IBAN of DE has 22/],
    [{ name: ' ' }, /name is missing/],
    [{ name: 'é'.repeat(70), message: 'ü'.repeat(75) }, /332 bytes/],
    [{ reference: 'RF19539007547034' }, /fails its check digit/],
    [{ reference: 'RF18539007547034', message: 'a' }, /not both/],
    [{ bic: 'COBADE' }, /BIC/],
    [{ scheme: 'upi' }, /scheme/],
    ...[0, -1, 1.005, '1.200', '12,50', 1e9, Number.NaN].map((amount) => [{ amount }, /amount is/]),
  ])('refuses %j', async (props, message) => {
    await expect(print(props)).rejects.toThrow(message);
  });
});

describe('SwissQrBill', () => {
  const creditor = {
    name: 'Seeblick AG',
    address: { street: 'Quai', buildingNumber: 4, postcode: 8001, city: 'Zürich', country: 'CH' },
  };
  const debtor = { name: 'Ștefan Dvořák', address: { postcode: '9490', city: 'Vaduz', country: 'li' } };
  const BILL = { iban: 'CH44 3199 9123 0008 8901 2', creditor, reference: '210000000003139471430009017' };
  const PLAIN_IBAN = 'CH5800791123000889012';
  const onPage = (content, page = {}) =>
    read(
      <Document language="fr-CH">
        <Page size="A4" style={{ padding: 50, fontSize: 20 }} {...page}>
          {content}
        </Page>
      </Document>,
    );
  const print = (props) => onPage(<SwissQrBill {...BILL} {...props} />);

  test('ZXing reads every field, from a code of 46 mm at its place', async () => {
    const { bytes, pages } = await print({
      debtor,
      amount: 1949.7,
      message: 'Mai',
      billingInformation: '//S1/10/1',
      alternativeProcedures: ['eBill/B/a'],
    });
    const { lines, position } = await scanOne(bytes);
    expect(lines.join('|')).toBe(
      'SPC|0200|1|CH4431999123000889012|S|Seeblick AG|Quai|4|8001|Zürich|CH||||||||1949.70|CHF|S|Ștefan Dvořák|||9490|Vaduz|LI|QRR|210000000003139471430009017|Mai|EPD|//S1/10/1|eBill/B/a',
    );
    const corners = [position.topLeft, position.bottomRight].flatMap(({ x, y }) => [x, y]);
    expect(corners.map((pixels) => Math.round((pixels / 200) * 25.4))).toEqual([67, 209, 113, 255]);
    for (const text of ['Récépissé', '21 00000 00003 13947 14300 09017', '1 949.70', 'LI-9490 Vaduz'])
      expect(pages[0].text).toContain(text);
  });

  test.each([
    ['de', 'Zahlbar durch (Name/Adresse)', 'RF18539007547034', 'SCOR'],
    ['it-CH', 'Pagabile da (nome/indirizzo)', '', 'NON'],
  ])('in %s, with no debtor and no amount', async (language, heading, reference, type) => {
    const { bytes, pages } = await print({ language, iban: PLAIN_IBAN, reference });
    expect((await scanOne(bytes)).lines.slice(18).join('|')).toBe(`|CHF||||||||${type}|${reference}||EPD`);
    expect(pages[0].text).toContain(heading);
  });

  test.each([
    [100, 1],
    [600, 2],
  ])('after %i pt of content it is at the foot of page %i, below the footer', async (height, page) => {
    const pdf = await onPage(
      <>
        <Footer>
          <Text>
            foot
            <PageNumber />/<TotalPages />
          </Text>
        </Footer>
        <View style={{ paddingLeft: 30 }}>
          <View style={{ height, backgroundColor: 'silver' }} />
          <SwissQrBill {...BILL} />
        </View>
        <Text>after</Text>
      </>,
    );
    const title = findWord(pdf, 'Récépissé');
    expect([title.page, Math.round(title.x / MM), Math.floor(title.y / MM / 5) * 5]).toEqual([page, 5, 195]);
    expect(findWord(pdf, `foot${page}/${page + 1}`).y).toBeLessThan(185 * MM);
    expect(findWord(pdf, 'after').page).toBe(page + 1);
  });

  test('a parent that clips, or that waits for the page count, neither hides nor moves it', async () => {
    const render = ({ totalPages }) => (
      <>
        <Text>of{totalPages}</Text>
        <SwissQrBill {...BILL} />
      </>
    );
    const pdf = await onPage(<View style={{ overflow: 'hidden' }} render={render} />);
    expect(findWord(pdf, 'Récépissé').y).toBeGreaterThan(192 * MM);
    expect((await scanOne(pdf.bytes)).lines[0]).toBe('SPC');
  });

  test('in a tagged file, its code has an alternative text', async () => {
    const { bytes } = await read(
      <Document tagged title="Bill" language="en">
        <Page size="A4">
          <View role="Sect">
            <SwissQrBill {...BILL} />
          </View>
        </Page>
      </Document>,
      { compress: false },
    );
    expect(Buffer.from(bytes).toString('latin1')).toContain('Swiss QR Code, Seeblick AG');
  });

  test('paper of its own size holds it, and smaller paper is refused', async () => {
    const { bytes, pages } = await onPage(<SwissQrBill {...BILL} />, { size: [210 * MM, 105 * MM] });
    expect([pages.length, (await scanOne(bytes)).lines[0]]).toEqual([1, 'SPC']);
    await expect(onPage(<SwissQrBill {...BILL} />, { size: 'A5' })).rejects.toThrow(/210 × 105 mm/);
  });

  test('the longest texts stay in their sections', async () => {
    const words = (length) => 'Wohnbau Nord '.repeat(12).slice(0, length - 3) + 'END';
    const party = {
      name: words(70),
      address: {
        street: words(70),
        buildingNumber: words(16),
        postcode: words(16),
        city: words(35),
        country: 'DE',
      },
    };
    const { bytes, pages } = await print({ creditor: party, debtor: party, message: words(140) });
    const ends = pages[0].words.filter(({ text }) => text.endsWith('END'));
    expect(ends.filter(({ x, y, height }) => y + height > (x < 62 * MM ? 260 : 282) * MM)).toEqual([]);
    expect((await scanOne(bytes)).lines[29]).toBe(words(140));
  });

  test('text with no spaces wraps within the margin', async () => {
    const { pages } = await print({
      message: 'W'.repeat(60),
      billingInformation: `//S1${'/10/1020'.repeat(9)}`,
    });
    expect(pages[0].words.filter(({ x, width }) => x + width > 205.1 * MM)).toEqual([]);
  });

  test('it is a tag of Xml', async () => {
    const source = `<Document><Page><SwissQrBill iban="${PLAIN_IBAN}" amount="5" creditor='${JSON.stringify(creditor)}'/></Page></Document>`;
    expect((await read(<Xml>{source}</Xml>)).pages[0].text).toContain('Payment part');
  });

  test.each([
    [{ iban: 'DE89370400440532013000' }, /CH or LI/],
    [{ reference: undefined }, /needs a reference/],
    [{ reference: '210000000003139471430009018' }, /fails its check digit/],
    [{ reference: 'RF18539007547034' }, /27 digits/],
    [{ iban: PLAIN_IBAN }, /no QR-IBAN/],
    [{ iban: PLAIN_IBAN, reference: '2027-001' }, /creditor reference/],
    [{ creditor: { name: 'A', address: 'Quai 4, Zürich' } }, /structured address/],
    [{ debtor: { ...debtor, name: 'Иван' } }, /debtor.name has "И"/],
    [{ currency: 'USD' }, /CHF or EUR/],
    [{ amount: 0 }, /amount is 0/],
    [{ language: 'es' }, /de, fr, it or en/],
  ])('refuses %j', async (props, message) => {
    await expect(print(props)).rejects.toThrow(message);
  });
});
