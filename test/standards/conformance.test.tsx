import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import {
  Attachment,
  Button,
  Canvas,
  Heading,
  Image,
  Link,
  renderToBytes,
  Text,
  TextInput,
  TotalPages,
  View,
} from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { simple, xmlOf } from '../invoice/samples.js';
import { read } from '../support/render.js';
import { OPAQUE, TRANSLUCENT, titled } from './documents.js';

async function inspect(document) {
  const file = await getDocument({ data: await renderToBytes(document, { strict: true }), verbosity: 0 })
    .promise;
  const [{ metadata, info }, attachments] = [await file.getMetadata(), await file.getAttachments()];
  await file.destroy();
  return { metadata, info, attachments };
}

test('the standard fonts are replaced by embedded ones, and no word moves', async () => {
  const content = ['Helvetica', 'Times-BoldItalic', 'Courier'].map((fontFamily) => (
    <Text key={fontFamily} style={{ fontFamily }}>
      {'AVAST, naïve Wörter für 5 € '.repeat(4)}
    </Text>
  ));
  const [plain, archival] = [
    await read(titled(content)),
    await read(titled(content, { conformance: 'PDF/A-2b' }), { compress: false }),
  ];
  expect(archival.pages[0].text).toBe(plain.pages[0].text);
  for (const [index, { x, baseline }] of archival.pages[0].words.entries()) {
    expect(
      Math.hypot(x - plain.pages[0].words[index].x, baseline - plain.pages[0].words[index].baseline),
    ).toBeLessThan(0.5);
  }
  expect(
    Buffer.from(archival.bytes)
      .toString('latin1')
      .match(/(?<=\/BaseFont ?\/\w{6}\+)[A-Za-z]+/g),
  ).toEqual(['Arimo', 'Tinos', 'Cousine']);
});

test("XMP has the claims, and users' text stays text", async () => {
  const title = '</rdf:li> & "ü"';
  const { metadata, info } = await inspect(
    titled(null, { title: `${title}\u0001`, conformance: ['PDF/A-2u', 'PDF/UA-1'] }),
  );
  expect(
    ['pdfaid:part', 'pdfaid:conformance', 'pdfuaid:part', 'dc:title'].map((key) => metadata.get(key)),
  ).toEqual(['2', 'U', '1', title]);
  expect(info).toMatchObject({ Title: title, PDFFormatVersion: '1.7' });
});

test.each([
  [
    'waits for a total',
    <Heading>
      In <TotalPages /> pages
    </Heading>,
  ],
  ['is painted last', <Heading style={{ zIndex: 1 }}>On top</Heading>],
])('a heading that %s counts where it is read', async (_, first) => {
  const content = (
    <>
      {first}
      <Heading level={2}>Second</Heading>
      <Text break>End</Text>
    </>
  );
  const pdf = await read(titled(content, { conformance: 'PDF/UA-1' }));
  expect(pdf.outline[0].children.map(({ title }) => title)).toEqual(['Second']);
});

describe('a document that cannot conform is refused, with the rule and the component', () => {
  const Logo = (props) => <Image src={OPAQUE} style={{ width: 20 }} {...props} />;
  const box = (style) => <View style={{ height: 10, backgroundColor: 'red', ...style }} />;
  const nested = (depth: number) =>
    depth === 0 ? <Text>deep</Text> : <View style={{ overflow: 'hidden' }}>{nested(depth - 1)}</View>;

  test.each([
    ['PDF/UA-1', /^<Image> in <Logo>: PDF\/UA-1 \(ISO 14289-1, 7\.3\).*alt/, <Logo />],
    ['PDF/UA-2', /^<Image> in <Logo>: PDF\/UA-2 .*alt/, <Logo alt=" " />],
    ['PDF/UA-2', /8\.8.*none has the id "nowhere"/, <Link src="#nowhere">Lost</Link>],
    ['PDF/A-4f', /needs an attached file/, null],
    ['PDF/UA-2', /field has no size/, <TextInput name="a" style={{ width: 0, height: 0 }} />],
    [
      'PDF/UA-1',
      /^<Heading>.*has level 3/,
      // On the pages, the second level comes before the third. It is read after it.
      <View style={{ flexDirection: 'row' }}>
        <View>
          <Heading>One</Heading>
          <Heading level={3} break>
            Three
          </Heading>
        </View>
        <Heading level={2}>Two</Heading>
      </View>,
    ],
    [
      'PDF/UA-1',
      /^<Heading>.*7\.4\.2.*level 3/,
      <>
        <Heading>a</Heading>
        <Heading level={3}>b</Heading>
      </>,
    ],
    [
      'PDF/UA-1',
      /equally many cells/,
      <View role="Table">
        <View role="TR">
          <Text>a</Text>
        </View>
        <View role="TR">
          <Text>a</Text>
          <Text>b</Text>
        </View>
      </View>,
    ],
    [
      'PDF/A-1b',
      /^<Image> in <Logo>: PDF\/A-1b \(ISO 19005-1, 6\.4\).*Transparency/,
      <Logo src={TRANSLUCENT} />,
    ],
    ['PDF/A-1b', /^<View>.*Transparency/, box({ opacity: 0.5 })],
    ['PDF/A-1b', /^<View>.*Transparency/, box({ boxShadow: '0 0 4 black' })],
    ['PDF/A-2b', /^<View>.*CMYK/, box({ backgroundColor: 'cmyk(0% 50% 0% 0%)' })],
    ['PDF/A-2b', /^<Text>.*No font has "中"/, <Text>中</Text>],
    ['PDF/A-2b', /^<Text>.*Symbol is not embedded/, <Text style={{ fontFamily: 'Symbol' }}>α</Text>],
    ['PDF/A-2b', /^<View>.*28 deep/, nested(30)],
    ['PDF/A-2b', /Files may not be attached.*PDF\/A-3b/, <Attachment name="a.txt" src={OPAQUE} />],
    [
      'PDF/A-3b',
      /^<Button>.*not allowed|^<Button>.*no action/,
      <Button name="b" action={{ type: 'reset' }}>
        Reset
      </Button>,
    ],
    [
      'PDF/A-4',
      /^<Canvas>.*cannot be checked/,
      <Canvas style={{ height: 9, width: 9 }} paint={(painter) => painter.pdf(() => {})} />,
    ],
  ])('%s: %s', async (conformance, message, content) => {
    const rendering = renderToBytes(titled(content, { conformance }), { onWarning() {} });
    await expect(rendering).rejects.toMatchObject({
      code: 'not-conforming',
      message: expect.stringMatching(message),
    });
  });

  test.each([
    [{ conformance: ['PDF/A-2b', 'PDF/UA-2'] }, /cannot be combined/],
    [{ conformance: ['PDF/A-4', 'PDF/UA-1'] }, /cannot be combined/],
    [{ conformance: ['PDF/A-2b', 'PDF/A-3b'] }, /cannot be combined/],
    [{ conformance: 'PDF/A-2b', userPassword: 'secret' }, /may not be encrypted/],
    [{ conformance: 'PDF/UA-1', language: 'in English' }, /is no language tag/],
    [{ conformance: 'PDF/A-1b', pdfVersion: '1.7' }, /needs 1\.4/],
    [{ conformance: 'PDF/UA-1', title: ' ' }, /needs a title/],
    [{ conformance: 'PDF/UA-1', language: undefined }, /needs a language/],
    [{ conformance: 'PDF/UA-1', viewerPreferences: { displayDocTitle: false } }, /show the document's title/],
    [{ conformance: 'PDF/UA-2', zoom: 'Fit' }, /^<Document>: PDF\/UA-2 .*zoom leads to a page/],
    [{ conformance: 'PDF/UA-2', openAction: { type: 'goTo', page: 1 } }, /must be an element/],
    [{ conformance: 'PDF/X-4' }, /conformance is 'PDF\/X-4'\. Give PDF\/A-1b/],
  ])('%j', (props, message) => expect(renderToBytes(titled(<Text>a</Text>, props))).rejects.toThrow(message));
});

test.each(['2', '3'])('PDF/A-%sa says so, and is tagged', async (part) => {
  const data = await renderToBytes(titled(<Text>a</Text>, { conformance: `PDF/A-${part}a` }));
  const file = await getDocument({ data, verbosity: 0 }).promise;
  const { metadata } = await file.getMetadata();
  expect(['pdfaid:part', 'pdfaid:conformance'].map((key) => metadata.get(key))).toEqual([part, 'A']);
  expect(JSON.stringify(await (await file.getPage(1)).getStructTree())).toContain('"role":"P"');
});

describe('Factur-X', () => {
  const xml = xmlOf(simple);
  const declared = (encoding: string) => xml.replace('UTF-8', encoding);

  test.each([
    ['a string', xml],
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${xml}`)],
    ['UTF-16', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le')],
    ['Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ])('from %s is PDF/A-3 with the XML in UTF-8', async (_, given) => {
    const { metadata, attachments } = await inspect(titled(null, { facturX: { xml: given } }));
    expect(
      ['pdfaid:part', 'fx:conformancelevel', 'fx:documentfilename'].map((key) => metadata.get(key)),
    ).toEqual(['3', 'EN 16931', 'factur-x.xml']);
    expect(Buffer.from(attachments['factur-x.xml'].content).toString()).toBe(xml);
  });

  test.each([
    [{ facturX: { xml, profile: 'BASIC' } }, /the XML says that it is EN 16931/],
    [{ facturX: { xml: 'invoice.xml' } }, /not well-formed/],
    [{ facturX: { xml: '<Invoice/>' } }, /UBL cannot be embedded/],
    [{ facturX: { xml }, conformance: 'PDF/A-2b' }, /based on PDF\/A-3/],
  ])('refuses what would be a false claim: %#', (props, message) =>
    expect(renderToBytes(titled(null, props))).rejects.toThrow(message),
  );
});
