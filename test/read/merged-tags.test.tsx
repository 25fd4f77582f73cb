import { Document, Heading, Link, Page, renderToBytes, Text } from 'platen-pdf';
import { mergePdfs } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { HELLO, onePage, openWithPdfJs, show, stream } from './files.js';

function tagged(name: string, language: string) {
  const pages = [1, 2].map((n) => (
    <Page key={n}>
      <Heading level={n as 1 | 2}>{`${name}${n}`}</Heading>
      <Text>
        see <Link src="https://example.com/">web</Link>
      </Text>
    </Page>
  ));
  return renderToBytes(
    <Document tagged language={language}>
      {pages}
    </Document>,
  );
}

/** The tree that pdf.js finds from each page, by way of the parent tree. */
async function treesOf(bytes: Uint8Array): Promise<string[]> {
  const pdf = await openWithPdfJs(bytes);
  const describe = ({ role, lang, type, children }) =>
    role ? `${role}${lang ? `:${lang}` : ''}(${children.map(describe).join(' ')})` : type;
  const trees: string[] = [];
  for (let n = 1; n <= pdf.numPages; n++) {
    const tree = await (await pdf.getPage(n)).getStructTree();
    trees.push((tree?.children ?? []).map((child) => describe(child as never)).join(' '));
  }
  return trees;
}

test('merged pages keep their tags, each in the language of its file', async () => {
  const [a, b] = await Promise.all([tagged('a', 'en'), tagged('b', 'de')]);
  const [first, second] = (await treesOf(a)).map((tree) => tree.replace(/^Document(:en)?/, ''));
  expect(first).toMatch(/H1\(content\).*Link\(.*(annotation|object)/);
  const merged = await mergePdfs([a, { src: b, pages: 2 }], { strict: true });
  expect(await treesOf(merged)).toEqual([
    `Document:en${first}`,
    `Document:en${second}`,
    `Document:de${second}`,
  ]);
  expect(await (await openWithPdfJs(merged)).getMarkInfo()).toMatchObject({ Marked: true });
});

test('a file with an untagged part does not say that it is tagged', async () => {
  const merged = await mergePdfs([HELLO, await tagged('a', 'en')]);
  expect((await treesOf(merged)).map((tree) => tree !== '')).toEqual([false, true, true]);
  expect(await (await openWithPdfJs(merged)).getMarkInfo()).toBeNull();
});

test('a role keeps its meaning where two files use one name', async () => {
  const withRole = (type: string) =>
    onePage(stream(`/Own<</MCID 0>>BDC ${show('x')} EMC`), {
      page: '/StructParents 7',
      catalog: '/StructTreeRoot 5 0 R',
      more: [
        `<</Type/StructTreeRoot/K 6 0 R/RoleMap<</Own/${type}>>/ParentTree<</Nums[7[6 0 R]]>>>>`,
        '<</S/Own/P 5 0 R/Pg 3 0 R/K[0 6 0 R]>>',
      ],
    });
  expect(await treesOf(await mergePdfs([withRole('H1'), withRole('P')]))).toEqual([
    'H1(content)',
    'P(content)',
  ]);
});
