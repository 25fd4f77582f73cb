import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  Document,
  Heading,
  Image,
  Link,
  Page,
  PageNumber,
  PdfPages,
  renderToBytes,
  stampPdf,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { simple, xmlOf } from '../invoice/samples.js';
import {
  CMYK_PAGE,
  CMYK_PAGE_WITH_INTENT,
  CMYK_PROFILE,
  FIXABLE,
  FIXABLE_AFTER_PART_1,
} from '../standards/awkward-pages.js';
import { titled, varied } from '../standards/documents.js';
import { ROLES, taggedPage, UPGRADES } from '../standards/tagged-pages.js';
import { corpusFiles, PASSWORDS } from './corpus.js';
import { difference, drawPages, onDisk } from './pdf-tools.js';
import { validate } from './verapdf.js';

const quiet = { onWarning() {} };
const render = (props, children) =>
  renderToBytes(
    <Document title="Title" language="en" {...props}>
      {children}
    </Document>,
    quiet,
  );
const corpusFile = (name: string) => readFileSync(corpusFiles('pdf').find((path) => path.endsWith(name))!);
const letterhead = () =>
  renderToBytes(titled(<Link src="https://example.com">Harbour Works</Link>, { tagged: true }));
const onLetterhead = (template) => (
  <Page template={template} style={{ padding: 90 }}>
    <Heading>Invoice</Heading>
  </Page>
);

async function merged(pages: Record<string, Uint8Array>, conformance): Promise<Record<string, Uint8Array>> {
  const files = {};
  for (const [name, src] of Object.entries(pages))
    files[name] = await mergePdfs([src], { conformance, ...quiet });
  return files;
}

test.concurrent('each file passes as PDF/A-2b and keeps its look, or is refused with its rule', async () => {
  const conformance = 'PDF/A-2b';
  const paths = corpusFiles('pdf');
  const accepted: Record<string, Uint8Array> = {};
  for (const path of paths) {
    const password = PASSWORDS[basename(path)]?.[0];
    try {
      const pages = <PdfPages src={readFileSync(path)} password={password} decrypt />;
      accepted[basename(path)] = await render({ conformance }, pages);
    } catch (error) {
      expect(error).toMatchObject({
        code: 'not-conforming',
        message: expect.stringMatching(/19005-2, 6\.[\d.]+\)/),
      });
    }
  }
  expect(Object.keys(accepted).length / paths.length).toBeGreaterThanOrEqual(0.8);

  const awkward = { ...FIXABLE, ...FIXABLE_AFTER_PART_1 };
  const fixed = await merged(awkward, conformance);
  const press = await render({ conformance }, <PdfPages src={CMYK_PAGE_WITH_INTENT} />);
  const report = validate('2b', { ...accepted, ...fixed, press });
  const differs = (a: Uint8Array, b: Uint8Array) =>
    difference(drawPages(onDisk(a), '1')[0], drawPages(onDisk(b), '1')[0]);
  // A stand-in's letters are not quite those that a viewer draws, so only pages with their own fonts are compared.
  for (const name of [
    'inline images',
    'a Type 3 font',
    'a spot colour in a pattern',
    'a hidden layer',
    'a soft mask',
  ])
    expect(differs(awkward[name], fixed[name]), name).toBeLessThan(0.01);
  for (const name of [
    'pypdf-crazyones-pdfa.pdf',
    'pypdf-multicolumn.pdf',
    'pdfparser-word365-hello-world-simple.pdf',
  ])
    expect(differs(corpusFile(name), accepted[name]), name).toBeLessThan(0.01);
  expect(await report).toBe('PASS');
});

test.concurrent('a Factur-X invoice on a letterhead, with terms appended, passes as PDF/A-3b', async () => {
  const facturX = { xml: xmlOf(simple) };
  const terms = <PdfPages src={corpusFile('word365-lorem.pdf')} />;
  const outputIntent = { profile: CMYK_PROFILE, name: 'Press' };
  const deferred = (
    <View fixed style={{ color: 'red', backgroundImage: 'linear-gradient(red, transparent)' }}>
      <Text style={{ color: 'cmyk(100%, 0%, 0%, 0%)' }}>
        <PageNumber /> of <TotalPages />
      </Text>
    </View>
  );
  const files = {
    invoice: await render(
      { facturX },
      <>
        {onLetterhead(await letterhead())}
        {terms}
      </>,
    ),
    forPress: await render(
      { facturX, outputIntent },
      <>
        {onLetterhead(CMYK_PAGE)}
        {terms}
      </>,
    ),
    ownColors: await renderToBytes(varied({ conformance: 'PDF/A-3b', outputIntent }, deferred)),
    withAttachments: await mergePdfs(
      [corpusFile('with-attachment.pdf'), corpusFile('AttachmentAnnotation.pdf')],
      {
        conformance: 'PDF/A-3b',
      },
    ),
  };
  expect(await validate('3b', files)).toBe('PASS');
});

test.concurrent('awkward pages pass as PDF/A-1b', async () => {
  expect(await validate('1b', await merged(FIXABLE, 'PDF/A-1b'))).toBe('PASS');
});

test.concurrent('under PDF/UA a letterhead is an artifact, and tagged pages bring their tags', async () => {
  const conformance = ['PDF/A-2a', 'PDF/UA-1'] as const;
  const tagged = await renderToBytes(varied({ tagged: true }));
  const picture = (
    <Page>
      <Image src={tagged} page={1} alt="The first page" style={{ width: 200 }} />
    </Page>
  );
  const files = {
    letter: await render(
      { conformance },
      <>
        {onLetterhead(await letterhead())}
        <PdfPages src={tagged} />
        {picture}
      </>,
    ),
    fromWord: await render({ conformance }, <PdfPages src={corpusFile('word365-lorem.pdf')} />),
    merged: await mergePdfs([tagged, await letterhead()], { conformance }),
  };
  expect(await validate('ua1', files)).toBe('PASS');
});

test.concurrent('pages with tags of any age pass as PDF/UA-2, also when they are stamped', async () => {
  const conformance = ['PDF/A-4', 'PDF/UA-2'] as const;
  const [older, newer] = await Promise.all(
    [{ tagged: true }, { conformance }].map((props) => renderToBytes(varied(props))),
  );
  const fixable = UPGRADES.map(([, notation]) => taggedPage(notation, ROLES));
  const letter = await render({ conformance }, [
    onLetterhead(await letterhead()),
    <PdfPages key="older" src={older} />,
    <PdfPages key="word" src={corpusFile('word365-lorem.pdf')} />,
  ]);
  const stamped = await openPdf(await mergePdfs([newer, ...fixable], { conformance }));
  await stampPdf(stamped, <Link src="#scripts">Paid</Link>, { pages: '1,last' });
  expect(await validate('ua2', { letter, stamped: await stamped.save() })).toBe('PASS');
});
