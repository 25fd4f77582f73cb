import { inflateSync } from 'node:zlib';
import { Attachment, Document, Heading, Page, PdfPages, renderToBytes, Text } from 'platen-pdf';
import { platform } from '#platform';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { ObjectStore } from '../../src/read/object-store.js';
import { readPdf } from '../support/pdfium.js';
import { bytesOf, deflated, HELVETICA, handMade, openWithPdfJs, show, stream, textOf } from './files.js';

// Most extracts here leave attachments out unasked. One test looks at the warning for that.
beforeEach(() => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

/** Every byte of a file, with its streams inflated, whether or not anything refers to them. */
function everythingIn(bytes: Uint8Array): string {
  const text = textOf(bytes);
  const inflated = Array.from(text.matchAll(/FlateDecode[^]*?stream\r?\n([^]*?)endstream/g), ([, data]) =>
    textOf(inflateSync(Buffer.from(data, 'latin1'))),
  );
  return [text, ...inflated].join('\n');
}

async function attachedTo(bytes: Uint8Array): Promise<Record<string, string>> {
  const files: Record<string, { content: Uint8Array }> = await (await openWithPdfJs(bytes)).getAttachments();
  return Object.fromEntries(Object.entries(files ?? {}).map(([key, { content }]) => [key, textOf(content)]));
}

/** The ways to a file of some pages of another. */
const WAYS = {
  mergePdfs: (src: Uint8Array, pages: string, options = {}) => mergePdfs([{ src, pages }], options),
  PdfPages: (src: Uint8Array, pages: string, props = {}) =>
    renderToBytes(
      <Document>
        <PdfPages src={src} pages={pages} {...props} />
      </Document>,
    ),
  async save(src: Uint8Array, pages: string, options = {}) {
    const file = await openPdf(src);
    file.selectPages(pages);
    return file.save(options);
  },
  async 'mergePdfs of an open file'(src: Uint8Array, pages: string, options = {}) {
    const file = await openPdf(src);
    file.selectPages(pages);
    return mergePdfs([file], options);
  },
};

const GRADES = await renderToBytes(
  <Document>
    <Attachment name="grades.json" src={Buffer.from('{"Ines":1,"Omar":4}')} relationship="Data" />
    {['Ines', 'Omar'].map((pupil) => (
      <Page key={pupil}>
        <Text>{pupil}</Text>
        <Attachment
          name={`${pupil}.txt`}
          src={Buffer.from(`Essay of ${pupil}`)}
          style={{ width: 9, height: 9 }}
        />
      </Page>
    ))}
  </Document>,
);

const form = (content: string, entries = '') => stream(content, `/Subtype/Form/BBox[0 0 9 9]${entries}`);
/** Whatever tells of the second page has `Secret` in it. */
const TANGLED = handMade([
  `<</Type/Catalog/Pages 2 0 R/Outlines<</First 13 0 R>>/StructTreeRoot 17 0 R/Metadata 24 0 R/AF[25 0 R]
    /Names<</Dests<</Names[(SecretPlace)[4 0 R/Fit](kept)[3 0 R/Fit]]>>/JavaScript<</Names[(a)<</S/JavaScript/JS(SecretScript)>>]>>>>
    /OpenAction<</S/JavaScript/JS(SecretOpening)>>/Threads[<</I<</Title(SecretThread)>>>>]/DPartRoot<</DPM(SecretRecord)>>
    /PieceInfo<</Editor<</Private(SecretSource)>>>>/PageLabels<</Nums[0<</S/D>>1<</P(SecretLabel)>>]>>
    /OCProperties<</OCGs[10 0 R 27 0 R]/D<</Order[[(SecretGroup)10 0 R]27 0 R]>>>>
    /AcroForm<</Fields[11 0 R 12 0 R]/DR<</XObject<</Old 8 0 R>>>>>>>>`,
  '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 200 100]/Resources 7 0 R>>',
  '<</Type/Page/Parent 2 0 R/Contents 5 0 R/StructParents 0/PieceInfo<</Editor<</Private(SecretPiece)>>>>>>',
  '<</Type/Page/Parent 2 0 R/Contents 6 0 R/StructParents 1/Annots[11 0 R]>>',
  stream(`/P<</MCID 0>>BDC ${show('Kept')}EMC /OC/Shown BDC BT /T 9 Tf (a) Tj ET EMC`),
  stream(`/P<</MCID 0>>BDC ${show('SecretText')}EMC /OC/Layer BDC /F Do EMC`),
  `<</Font<</F ${HELVETICA}/T 9 0 R>>/XObject<</F 8 0 R>>/Properties<</Layer 10 0 R/Shown 27 0 R>>>>`,
  form('% SecretPicture'),
  '<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/Resources 7 0 R/CharProcs<</a 23 0 R>>/Encoding<</Differences[97/a]>>/FirstChar 97/LastChar 97/Widths[1]>>',
  '<</Type/OCG/Name(SecretLayer)>>',
  '<</Subtype/Widget/Rect[0 0 9 9]/FT/Tx/T(shown)/V(SecretValue)>>',
  '<</FT/Tx/T(unplaced)/V(SecretSum)>>',
  '<</Title(SecretChapter)/Dest[4 0 R/Fit]/First 14 0 R/Next 16 0 R>>',
  '<</Title(Annex)/Dest[3 0 R/Fit]/Next 15 0 R>>',
  '<</Title(SecretPortal)/A<</S/URI/URI(https://example.com/SecretAddress)>>>>',
  '<</Title(SecretDangling)/Dest(nowhere)>>',
  '<</Type/StructTreeRoot/K 18 0 R/ParentTree<</Nums[0[19 0 R]1[20 0 R]]>>/IDTree<</Names[(SecretId)20 0 R]>>>>',
  '<</S/Sect/P 17 0 R/T(SecretTitle)/ActualText(Kept SecretWords)/A<</O/Table/Summary(SecretSummary)>>/K[19 0 R 21 0 R]>>',
  '<</S/P/P 18 0 R/Pg 3 0 R/K 0/Alt(KeptAlt)>>',
  '<</S/P/P 21 0 R/Pg 4 0 R/K 0/ID(SecretId)/Alt(SecretAlt)>>',
  '<</S/Div/P 18 0 R/K[20 0 R 22 0 R]>>',
  '<</S/Span/P 21 0 R/ActualText(SecretEmpty)>>',
  stream('1 0 d0'),
  stream(
    '<rdf:RDF><rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/"><xmp:Thumbnails>SecretThumbnail</xmp:Thumbnails></rdf:Description></rdf:RDF>',
    '/Type/Metadata',
  ),
  '<</Type/Filespec/F(data)/EF<</F 26 0 R>>>>',
  stream('SecretFile'),
  '<</Type/OCG/Name(KeptLayer)>>',
]);

describe.each(Object.entries(WAYS))('by %s', (_name, take) => {
  test("an extract has its pages' attachments, and not the document's", async () => {
    const extract = await take(GRADES, '1');
    expect(await attachedTo(extract)).toEqual({});
    expect(everythingIn(extract)).toContain('Essay of Ines');
    expect(everythingIn(extract)).not.toContain('Omar');
  });

  test("the document's attachments come with all its pages, or on request", async () => {
    for (const bytes of [await take(GRADES, '2,1'), await take(GRADES, '2', { attachments: true })]) {
      expect(await attachedTo(bytes)).toEqual({ 'grades.json': '{"Ines":1,"Omar":4}' });
      expect(everythingIn(bytes)).toMatch(/\/AF ?\[\d+ 0 R\]/);
    }
    expect(await attachedTo(await take(GRADES, '1-2', { attachments: false }))).toEqual({});
  });

  test('nothing tells of a page that is gone', async () => {
    const extract = await take(TANGLED, '1');
    const all = everythingIn(extract);
    expect(all.match(/Secret\w+/g) ?? []).toEqual([]);
    for (const kept of ['(Kept)', 'KeptAlt', 'KeptLayer', '(kept)']) expect(all).toContain(kept);
    expect((await readPdf(extract)).outline.map(({ title }) => title)).toEqual(['Annex']);
  });

  test('with all pages, what spans them stays', async () => {
    const all = everythingIn(await take(TANGLED, '2,1'));
    for (const kept of ['Words', 'Empty', 'Sum', 'Portal', 'File', 'Layer', 'Picture'])
      expect(all).toContain(`Secret${kept}`);
  });

  test('a bookmark moves up to its nearest kept parent', async () => {
    const levels = [1, 2, 3, 3, 2] as const;
    const pages = levels.map((level, index) => (
      <Page key={index}>
        <Heading level={level}>{`H${index + 1}`}</Heading>
      </Page>
    ));
    const extract = await take(await renderToBytes(<Document>{pages}</Document>), '1,3,5');
    expect((await readPdf(extract)).outline).toMatchObject([
      { title: 'H1', children: [{ title: 'H3' }, { title: 'H5' }] },
    ]);
  });
});

describe('all the pages that are left after some were removed', () => {
  const secretsIn = (bytes: Uint8Array) => everythingIn(bytes).match(/Secret\w+/g) ?? [];

  test('bring no resource of a deleted page, however they are named', async () => {
    const src = await openPdf(TANGLED);
    expect(secretsIn(await mergePdfs([src]))).toContain('SecretPicture');
    src.deletePages(2);
    for (const sources of [[src], [{ src, pages: 1 }], [{ src, pages: '1,1' }], [src, src]])
      expect(secretsIn(await mergePdfs(sources, { attachments: false }))).toEqual([]);
  });

  test('bring none after a later selection of every page, or with as many pages as before', async () => {
    const src = await openPdf(TANGLED);
    src.selectPages('1,1');
    expect(secretsIn(await mergePdfs([src]))).toEqual([]);
    src.selectPages('2,1');
    expect(secretsIn(await mergePdfs([src]))).toEqual([]);
  });
});

test('a part has only its own fonts, and the same bytes, whichever parts were made before it', async () => {
  const font = (name: string) => `<</Type/Font/Subtype/Type1/BaseFont/${name}>>`;
  const source = handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R 4 0 R 5 0 R]/Count 3/MediaBox[0 0 200 100]/Resources<</Font<</A 9 0 R/B 10 0 R>>>>>>',
    ...[6, 7, 8].map((content) => `<</Type/Page/Parent 2 0 R/Contents ${content} 0 R>>`),
    ...['/A 9 Tf (one)', '/B 9 Tf (two)', '/A 9 Tf (three)'].map((text) => stream(`BT 9 9 Td ${text} Tj ET`)),
    font('Courier'),
    font('Times-Roman'),
  ]);
  const parts = [
    ['1', ['Courier'], ['one']],
    ['2', ['Times-Roman'], ['two']],
    ['3', ['Courier'], ['three']],
    ['3,2', ['Courier', 'Times-Roman'], ['three', 'two']],
    ['1,3', ['Courier'], ['one', 'three']],
  ] as const;
  // A file of PDF 1.4 has no object streams.
  for (const version of ['1.4', '1.7']) {
    const bytes = Buffer.from(textOf(source).replace(/^%PDF-1\.\d/, `%PDF-${version}`), 'latin1');
    const src = await openPdf(bytes);
    for (const [pages, fonts, texts] of parts) {
      const part = await mergePdfs([{ src, pages }]);
      expect(everythingIn(part).match(/Courier|Times-Roman/g)).toEqual(fonts);
      expect((await readPdf(part)).pages.map(({ text }) => text)).toEqual(texts);
      expect(part).toEqual(await WAYS.mergePdfs(bytes, pages));
    }
  }
});

test.each(['save', 'mergePdfs'])('%s warns of attachments that it leaves out unasked', async (way) => {
  async function outcome(src: Uint8Array, pages: string, options = {}) {
    const onWarning = vi.fn();
    const file = await openPdf(src, { onWarning });
    file.selectPages(pages);
    const bytes = await (way === 'save' ? file.save(options) : mergePdfs([file], { ...options, onWarning }));
    return [Object.keys(await attachedTo(bytes)), onWarning.mock.calls.map(([{ message }]) => message)];
  }
  expect(await outcome(GRADES, '1')).toEqual([[], [expect.stringContaining('{ attachments: true }')]]);
  expect(await outcome(GRADES, '1', { attachments: false })).toEqual([[], []]);
  expect(await outcome(GRADES, '1', { attachments: true })).toEqual([['grades.json'], []]);
  expect(await outcome(GRADES, '2,1,2')).toEqual([['grades.json'], []]);
  expect(await outcome(await mergePdfs([GRADES], { attachments: false }), '1')).toEqual([[], []]);
});

test('PdfPages warns of attachments that it leaves out unasked, and a template does not', async () => {
  async function warningsOf(pages) {
    const onWarning = vi.fn();
    await renderToBytes(<Document>{pages}</Document>, { onWarning });
    return onWarning.mock.calls.map(([{ message }]) => message);
  }
  expect(await warningsOf(<PdfPages src={GRADES} pages={1} />)).toEqual([
    expect.stringContaining('attachments={true}'),
  ]);
  for (const attachments of [true, false])
    expect(await warningsOf(<PdfPages src={GRADES} pages={1} attachments={attachments} />)).toEqual([]);
  expect(await warningsOf(<Page template={{ src: GRADES, pages: 1 }} />)).toEqual([]);
});

test('pages that come by several PdfPages bring the attachments once, beside those of the document', async () => {
  const bytes = await renderToBytes(
    <Document>
      <Attachment name="grades.json" src={Buffer.from('own')} />
      <PdfPages src={GRADES} pages={1} />
      <PdfPages src={GRADES} pages={2} />
    </Document>,
    { strict: true },
  );
  expect(Object.values(await attachedTo(bytes))).toEqual(['own', '{"Ines":1,"Omar":4}']);
});

test('scripts of the document stay while a field that is left may call them', async () => {
  const source = textOf(TANGLED).replace('/T(shown)', '/T(shown)/AA<</F<</S/JavaScript/JS(format)>>>>');
  expect(everythingIn(await WAYS.save(Buffer.from(source, 'latin1'), '2'))).toContain('SecretScript');
});

test('a part of a split file costs the same however long the file is', async () => {
  const readsFor = async (pageCount: number) => {
    const pages = Array.from({ length: pageCount }, (_, index) => (
      <Page key={index} numbering={index === 0 ? { format: 'i' } : undefined}>
        <Heading id={`h${index}`}>{`Part ${index}`}</Heading>
      </Page>
    ));
    const src = await openPdf(await renderToBytes(<Document tagged>{pages}</Document>));
    await mergePdfs([{ src, pages: 1 }]);
    const resolve = vi.spyOn(ObjectStore.prototype, 'resolve');
    await mergePdfs([{ src, pages: 2 }]);
    const count = resolve.mock.calls.length;
    resolve.mockRestore();
    return count;
  };
  expect(await readsFor(90)).toBe(await readsFor(10));
});

describe('the fonts of a long page', () => {
  /** Comments that deflate badly, so that what follows them lies far into the stream. */
  const filler = (lines: number): string =>
    Array.from({ length: lines }, (_, line) => `% ${Math.sin(line + 1)}\n`).join('');
  const font = (name: string): string => `/${name}<</Type/Font/Subtype/Type1/BaseFont/Base${name}>>`;

  async function fontsKeptFor(content: string): Promise<string[]> {
    const page = `<</Type/Page/Parent 2 0 R/Contents 3 0 R/Resources<</Font<<${font('F1')}${font('F12')}>>>>>>`;
    const tree = '<</Type/Pages/Kids[4 0 R 5 0 R]/Count 2>>';
    const src = handMade(['<</Type/Catalog/Pages 2 0 R>>', tree, deflated(content), page, page]);
    return everythingIn(await mergePdfs([{ src, pages: 1 }])).match(/BaseF\d+/g) ?? [];
  }

  test('are kept wherever it names them', async () => {
    expect(await fontsKeptFor(`/F1 9 Tf /F12 9 Tf\n${filler(400)}`)).toEqual(['BaseF1', 'BaseF12']);
    expect(await fontsKeptFor(`/F1 9 Tf\n${filler(400)}/F12 9 Tf`)).toEqual(['BaseF1', 'BaseF12']);
  });

  test('do not include one whose name is the start of another', async () => {
    const cut = vi.spyOn(platform, 'inflateStart').mockReturnValue(bytesOf('/F12 9 Tf /F1'));
    expect(await fontsKeptFor(`/F12 9 Tf /F12 9 Tf\n${filler(400)}`)).toEqual(['BaseF12']);
    expect(cut).toHaveBeenCalledOnce();
    cut.mockRestore();
  });
});
