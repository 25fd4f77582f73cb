import { Document, Footnote, Heading, Link, Page, PdfPages, renderToBytes, Text } from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { Targets } from '../../src/read/destinations.js';
import { createIdentity } from '../document/security/keys.js';
import { bytesOf, textOf } from '../read/hand-made.js';
import { titled } from './documents.js';
import { notationOf, ROLES, taggedPage, UPGRADES } from './tagged-pages.js';

const conformance = 'PDF/UA-2';

test.each(UPGRADES)('PDF/UA-2 fixes the tags of a page with %s', async (_, before, after) => {
  const merged = await mergePdfs([taggedPage(before, ROLES)], { conformance });
  expect(await notationOf(merged)).toBe(`Document(Part(${after}))`);
});

test.each([
  ['Document(H1(Table(TR(TD(#)))))', '8.2.3', 'A Table tag may not stand in H1'],
  ['Document(H(#))', '8.2.5.12', 'A heading has no level'],
  ['Document(constructor(#))', '8.2.4', 'The tag constructor is not a standard one'],
  ['Document(Figure(~))', '8.2.5.28', 'A figure has no alternative text'],
  ['Document(Table(# TR(TD(#))))', '8.2.2', 'Some text is neither tagged nor an artifact'],
  ['Document(P(Ruby(RT(#))))', '8.2.5.23', 'A Ruby tag may not hold RT'],
])('PDF/UA-2 refuses %s with its page and rule', async (notation, clause, message) => {
  await expect(mergePdfs([taggedPage(notation)], { conformance })).rejects.toMatchObject({
    code: 'not-conforming',
    message: expect.stringMatching(`${clause}\\): Page 1 of .*${message}`),
  });
});

const withFootnote = await renderToBytes(
  <Document title="Terms" language="en" conformance={conformance}>
    <Page>
      <Text>
        <Link src="#late">See</Link>
        <Footnote>Note</Footnote>
      </Text>
      <Heading id="late" break>
        Late
      </Heading>
    </Page>
    <Page />
  </Document>,
);

test('a link of the document leads to an element of imported pages, which keep their own targets', async () => {
  const bytes = await renderToBytes(
    <Document title="Offer" language="en" conformance={conformance}>
      <PdfPages src={withFootnote} />
      <Page>
        <Link src="#late">Terms</Link>
      </Page>
    </Document>,
    { strict: true },
  );
  expect(await notationOf(bytes)).toMatch(/Link\(# @>H1\).*Reference>FENote.*FENote>Reference/);
});

test('removing a page of a PDF/UA-2 file keeps the structure destinations of the others', async () => {
  const file = await openPdf(withFootnote);
  file.deletePages(3);
  expect(await notationOf(await file.save())).toContain('Link(# @>H1)');
});

test('new bookmarks and destinations of a PDF/UA-2 file lead to elements', async () => {
  const file = await openPdf(withFootnote);
  file.setOutline([{ title: 'Second', page: 2 }]);
  file.setDestinations({ late: { page: 1 } });
  const saved = await openPdf(await file.save());
  const { store } = saved.document;
  const typeAt = (entries) => store.name(store.dictionary(store.array(store.dictionary(entries).SD)[0]).S);
  expect(typeAt(store.dictionary(store.dictionary(store.catalog.Outlines).First).A)).toBe('H1');
  expect(typeAt(Targets.of(saved.document).named.get('late'))).toBe('Link');
  expect([saved.outline[0].page, saved.destinations.late.page]).toEqual([2, 1]);
});

test('the field of an invisible signature, which has no tag, stays behind under PDF/UA-1', async () => {
  const { certificates, signer } = createIdentity({ curve: 'P-256' });
  const signed = await (await openPdf(withFootnote)).save({ sign: { certificates, signer } });
  const merged = await mergePdfs([signed], { conformance: 'PDF/UA-1', onWarning() {} });
  expect((await openPdf(merged)).fields).toEqual([]);
});

test('under PDF/UA-1 a printed control is no field, and a pop-up stays behind', async () => {
  const page = textOf(taggedPage('Document(P(Form(#)))')).replace(
    '/Annots[]',
    '/Annots[<</Subtype/Popup/Rect[0 0 9 9]>>]',
  );
  const merged = await mergePdfs([bytesOf(page)], { conformance: 'PDF/UA-1', onWarning() {} });
  expect(await notationOf(merged)).toBe('Document(P(NonStruct(#)))');
  const { store, pages } = (await openPdf(merged)).document;
  expect(store.dictionary(pages[0].ref).Annots).toBeUndefined();
});

test('under PDF/UA-1 the types of PDF 2.0 become older ones', async () => {
  const notation = await notationOf(await mergePdfs([withFootnote], { conformance: 'PDF/UA-1' }));
  expect(notation).toMatch(/[ (]Note\(/);
  expect(notation).not.toContain('>');
});

test('PDF/UA-2 refuses a private-use character in a description', async () => {
  const link = (
    <Link src="https://example.com" alt={'\ue000'}>
      Home
    </Link>
  );
  const refusal = { code: 'not-conforming', message: expect.stringContaining('8.6') };
  await expect(renderToBytes(titled(link, { conformance }))).rejects.toMatchObject(refusal);
  const tagged = await renderToBytes(titled(link, { tagged: true }));
  await expect(mergePdfs([tagged], { conformance })).rejects.toMatchObject(refusal);
});
