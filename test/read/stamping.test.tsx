import {
  Document,
  Image,
  Link,
  Note,
  Page,
  PageNumber,
  renderToBytes,
  stampPdf,
  Text,
  TextInput,
  TotalPages,
  View,
} from 'platen-pdf';
import { PdfStream } from 'platen-pdf/pdf';
import { openPdf } from 'platen-pdf/read';
import type { ReactNode } from 'react';
import { expect, test } from 'vitest';
import { createIdentity } from '../document/security/keys.js';
import { rasterize, readPdf } from '../support/pdfium.js';
import { book, FORM, handMade, HELLO, onePage, openWithPdfJs, show, stream, textOf } from './files.js';

const PAID = <Text style={{ position: 'absolute', left: 30, top: 40, fontSize: 10 }}>Paid</Text>;
const { certificates, signer } = createIdentity({ curve: 'P-256' });

async function stamped(source: Uint8Array, stamp: ReactNode, options = {}): Promise<Uint8Array> {
  const file = await openPdf(source);
  await stampPdf(file, stamp, { strict: true, ...options });
  return file.save();
}

function contract(props = {}) {
  return renderToBytes(
    <Document title="Lease" language="en" {...props}>
      <Page size={[200, 100]}>
        <Text>Lease</Text>
      </Page>
      <Page size={[200, 100]}>
        <Text>Terms</Text>
      </Page>
    </Document>,
  );
}

test('chosen pages get their own numbers and the total of the file', async () => {
  const stamp = (
    <View style={{ position: 'absolute', bottom: 5, left: 5, fontSize: 8 }}>
      <Text>
        n<PageNumber />/<TotalPages /> s<PageNumber scope="section" />/<TotalPages scope="section" />
      </Text>
      <Text render={({ pageNumber, totalPages }) => `r${pageNumber}/${totalPages}`} />
    </View>
  );
  const { pages, outline } = await readPdf(await stamped(await book('a', 5), stamp, { pages: '4,2,2' }));
  const numbers = pages.map(({ words }) =>
    words.map(({ text }) => text).filter((text) => text.includes('/')),
  );
  expect(numbers).toEqual([[], ['n2/5', 's1/2', 'r2/5'], [], ['n4/5', 's2/2', 'r4/5'], []]);
  expect(outline).toHaveLength(5);
  expect(pages[1].links).toHaveLength(2);
});

test.each(['', '/Rotate 90', '/Rotate 180/CropBox[10 5 190 95]', '/Rotate 270/CropBox[10 5 190 95]'])(
  'a stamp is upright on a page with "%s"',
  async (page) => {
    const file = await openPdf(await stamped(onePage(stream(''), { page }), PAID));
    const [word] = await file.page(1).textItems();
    expect(word).toMatchObject({ text: 'Paid', rotation: 0, x: expect.closeTo(30, 0) });
    expect(Math.abs(word.y - 40)).toBeLessThan(3);
  },
);

test.each([
  '2 0 0 2 9 9 cm',
  'q 2 0 0 2 9 9 cm q 0 0 1 1 re W n',
  'Q Q 2 0 0 2 9 9 cm',
  '2 0 0 2 9 9 cm q % Q\n/Q BMC EMC BT /F 1 Tf ( Q \\) (Q) Q ) Tj ET',
  '2 0 0 2 9 9 cm q BT /F 1 Tf (a long string of words \\) Q ) Tj (another long string (of) Q ) Tj ET',
  'BT /F 1 Tf (a long string of words) Tj ET 2 0 0 2 9 9 cm q BT (it ends in a backslash \\\\) Tj ET q',
  '2 0 0 2 9 9 cm q BI /W 3/H 1/BPC 8/CS/G ID  Q  EI',
])('the state that "%s" leaves does not move the stamp', async (content) => {
  const [{ words }] = (await readPdf(await stamped(onePage(stream(content)), PAID))).pages;
  expect(words.find(({ text }) => text === 'Paid')?.x).toBeCloseTo(30, 0);
});

test('under puts the stamp behind the content', async () => {
  const source = onePage(stream('0 0 1 rg 0 0 100 100 re f'));
  const red = <View style={{ flex: 1, backgroundColor: 'red' }} />;
  const colors = async (under: boolean) => {
    const picture = await rasterize(await stamped(source, red, { under }));
    return [50, 150].map((x) => picture.at(x, 50));
  };
  const [over, under] = [await colors(false), await colors(true)];
  expect(over[0]).toEqual(over[1]);
  expect(under[1]).toEqual(over[1]);
  expect(under[0]).not.toEqual(over[0]);
});

test('a stamp that is the same on all pages is stored once, and a second stamp keeps the first', async () => {
  const once = await stamped(await book('a', 30), PAID);
  expect(textOf(once).match(/\/Subtype ?\/Form/g)).toHaveLength(1);
  const { pages } = await readPdf(await stamped(once, <Text style={{ marginLeft: 90 }}>Filed</Text>));
  expect(pages[29].words.map(({ text }) => text)).toEqual(expect.arrayContaining(['a30', 'Paid', 'Filed']));
});

test('pages that share their resources each get their own stamp', async () => {
  const page = '<</Type/Page/Parent 2 0 R>>';
  const source = handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 200 100]/Resources<</XObject<</Stamp1 5 0 R>>>>>>',
    page,
    page,
    stream('', '/Subtype/Form/BBox[0 0 1 1]'),
  ]);
  const { pages } = await readPdf(
    await stamped(source, <Text render={({ pageNumber }) => `p${pageNumber}`} />),
  );
  expect(pages.map(({ words }) => words[0].text)).toEqual(['p1', 'p2']);
});

test("links, notes and fields join the file's own, and a name that is taken gets a number", async () => {
  const stamp = (
    <>
      <Link src="https://example.com/paid">receipt</Link>
      <Note>Checked</Note>
      <TextInput name="person.name" value="Mira" style={{ width: 80 }} />
      <TextInput name="person.town" style={{ width: 80 }} />
    </>
  );
  const saved = await stamped(FORM, stamp, { pages: 2 });
  const pdf = await openWithPdfJs(saved);
  const added = (await (await pdf.getPage(2)).getAnnotations()).map(
    ({ fieldName, url, contentsObj }) => fieldName ?? url ?? contentsObj.str,
  );
  expect(added).toEqual(['https://example.com/paid', 'Checked', 'second', 'person.name_2', 'person.town']);
  const file = await openPdf(saved);
  expect(file.fields.find(({ name }) => name === 'person.name')?.value).toBe('old');
  await file.fill({ 'person.town': 'Oslo' });
  expect(await file.page(2).text()).toContain('Oslo');
});

test('a link may lead to a destination of the file', async () => {
  const { pages } = await readPdf(
    await stamped(await book('a', 3), <Link src="#p3">end</Link>, { pages: 1 }),
  );
  expect(pages[0].links.at(-1)).toMatchObject({ target: { page: 3 } });
});

test('a stamp may draw a page of another PDF', async () => {
  const { pages } = await readPdf(
    await stamped(onePage(stream(show('Body', 20, 10))), <Image src={HELLO} page={1} />),
  );
  expect(pages[0].words.map(({ text }) => text).sort()).toEqual(['Body', 'Hello']);
});

test('a tagged file reads the stamp once, after its own content', async () => {
  const pdf = await openWithPdfJs(await stamped(await contract({ tagged: true }), PAID));
  const rolesOn = async (number: number) =>
    JSON.stringify(await (await pdf.getPage(number)).getStructTree()).match(/(?<="role":")\w+/g);
  expect(await rolesOn(2)).toEqual(['Document', 'P', 'Root']);
  const file = await openPdf(await stamped(await contract({ tagged: true }), PAID));
  const follow = (value) => file.getObject(value) as Record<string, never>;
  const top = follow(follow(follow(file.trailer.Root).StructTreeRoot).K);
  expect(Array.from(top.K, (kid) => follow(kid).S)).toEqual(['P', 'P', 'Div'].map((value) => ({ value })));
});

test.each<[string, ReactNode, object]>([
  ['not-conforming', <Text style={{ opacity: 0.5 }}>Paid</Text>, {}],
  ['content-overflow', <Text>{'Paid\n'.repeat(20)}</Text>, {}],
  ['page-out-of-range', PAID, { pages: 3 }],
  ['invalid-option', PAID, { under: 'yes' }],
  ['invalid-option', PAID, { page: 1 }],
  ['invalid-nesting', <Page />, {}],
])('a stamp that rejects with %s changes nothing', async (code, stamp, options) => {
  const source = await contract({ conformance: 'PDF/A-1b' });
  const file = await openPdf(source);
  const { Size } = file.trailer;
  await expect(stampPdf(file, stamp, options)).rejects.toMatchObject({ code });
  expect(file.trailer.Size).toBe(Size);
  expect(textOf(await file.save({ incremental: true }))).toBe(textOf(source));
});

test('a page that cannot be read leaves the pages before it unstamped', async () => {
  const source = handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 200 100]>>',
    '<</Type/Page/Parent 2 0 R>>',
    '<</Type/Page/Parent 2 0 R/Contents 5 0 R>>',
    stream('x', '/Filter/Unknown'),
  ]);
  const file = await openPdf(source);
  await expect(stampPdf(file, PAID)).rejects.toMatchObject({ code: 'pdf-damaged' });
  expect(textOf(await file.save({ incremental: true }))).toBe(textOf(source));
});

test('a stamp on pages of two sizes is placed on each by its own size', async () => {
  const source = handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R 4 0 R 5 0 R 6 0 R]/Count 4/MediaBox[0 0 200 100]>>',
    ...[0, 90, 0, 90].map((degrees) => `<</Type/Page/Parent 2 0 R/Rotate ${degrees}>>`),
  ]);
  const file = await openPdf(await stamped(source, <View style={{ marginLeft: '50%' }}>{PAID}</View>));
  const lefts: number[] = [];
  for (const number of [1, 2, 3, 4]) lefts.push(Math.round((await file.page(number).textItems())[0].x));
  expect(lefts).toEqual([130, 80, 130, 80]);
});

test('an encrypted file stays encrypted', async () => {
  const file = await openPdf(await contract({ userPassword: 'secret' }), { password: 'secret' });
  await stampPdf(file, <Link src="https://example.com/paid">Paid</Link>);
  for (const saved of [await file.save(), await file.save({ incremental: true })]) {
    expect(textOf(saved)).not.toContain('example.com');
    const page = await (await openWithPdfJs(saved, 'secret')).getPage(2);
    expect(await page.getAnnotations()).toMatchObject([{ url: 'https://example.com/paid' }]);
  }
});

test('a certified file takes a stamp only if it permits annotations', async () => {
  const certified = async (certify: string) =>
    openPdf(await contract({ sign: { certificates, signer, certify } }));
  const refusal = { code: 'signature-invalidated' };
  await expect(stampPdf(await certified('form-filling'), PAID)).rejects.toMatchObject(refusal);
  const file = await certified('annotations');
  await expect(stampPdf(file, <TextInput name="a" style={{ width: 50 }} />)).rejects.toMatchObject(refusal);
  await stampPdf(file, PAID);
  expect(await (await openPdf(await file.save())).signatures()).toMatchObject([{ isIntact: true }]);
});

test('two stamps at once both arrive', async () => {
  const file = await openPdf(onePage(stream(show('Hello', 20, 10))));
  await Promise.all([stampPdf(file, PAID), stampPdf(file, <Text>Filed</Text>)]);
  const [{ words }] = (await readPdf(await file.save())).pages;
  expect(words.map(({ text }) => text).sort()).toEqual(['Filed', 'Hello', 'Paid']);
});

test('a signed file gets an annotation after its signed bytes, and refuses under', async () => {
  const source = await contract({ sign: { certificates, signer } });
  const file = await openPdf(source);
  await expect(stampPdf(file, PAID, { under: true })).rejects.toMatchObject({
    code: 'signature-invalidated',
  });
  await stampPdf(file, PAID, { pages: 2 });
  const saved = await file.save();
  expect(textOf(saved).startsWith(textOf(source))).toBe(true);
  const page = await (await openWithPdfJs(saved)).getPage(2);
  expect(await page.getAnnotations()).toMatchObject([{ subtype: 'Stamp', contentsObj: { str: 'Paid' } }]);
  const reopened = await openPdf(saved);
  expect(await reopened.signatures()).toMatchObject([{ isIntact: true }]);
  const [{ rects }] = await reopened.page(2).find('Paid');
  expect(rects[0].x).toBeCloseTo(30, 0);
});

test('the streams of a stamp share no memory with other renders', async () => {
  const file = await openPdf(onePage(stream(show('Hello'))));
  const firstAdded = file.trailer.Size as number;
  await stampPdf(file, PAID);
  const added: Uint8Array[] = [];
  for (let number = firstAdded; number < (file.trailer.Size as number); number++) {
    const object = file.getObject(number);
    if (object instanceof PdfStream) added.push(object.data);
  }
  expect(added.length).toBeGreaterThan(0);
  expect(added.map(({ buffer }) => buffer.byteLength)).toEqual(added.map(({ length }) => length));
});
