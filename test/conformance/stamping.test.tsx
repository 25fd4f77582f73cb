import { readFileSync } from 'node:fs';
import {
  Document,
  Footer,
  Heading,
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
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { simple, xmlOf } from '../invoice/samples.js';
import { srgbProfile } from '../../src/standards/conformance/srgb.js';
import { createIdentity } from '../document/security/keys.js';
import { corpusFiles } from './corpus.js';
import { onDisk, popplerText, qpdfComplaints, run } from './pdf-tools.js';
import { validate } from './verapdf.js';

const { certificates, signer } = createIdentity();
const xml = xmlOf(simple);
const STAMP = (
  <>
    <View style={{ margin: 100, padding: 8, border: '2 solid green', opacity: 0.6 }}>
      <Text>Paid ✓</Text>
      <Link src="https://example.com/receipt">Receipt</Link>
      <Note>Checked</Note>
      <TextInput name="clerk" label="Clerk" value="Mira" style={{ width: 90 }} />
    </View>
    <Footer>
      <Text>
        <PageNumber /> of <TotalPages />
      </Text>
    </Footer>
  </>
);

async function stamped(props: object): Promise<Uint8Array> {
  const page = (
    <Page>
      <Heading level={1}>Invoice</Heading>
      <Link src="https://example.com">Shop</Link>
    </Page>
  );
  const source = await renderToBytes(
    <Document title="Invoice" language="en" {...props}>
      {page}
      {page}
    </Document>,
  );
  const file = await openPdf(source);
  await stampPdf(file, STAMP, { onWarning() {} });
  await stampPdf(file, <Text style={{ marginTop: 60 }}>Filed</Text>, { pages: 2 });
  return file.save();
}

test.concurrent('a stamped Factur-X invoice keeps its XML, its signature and its claims', async () => {
  const props = { facturX: { xml }, conformance: ['PDF/A-3b', 'PDF/UA-1'] };
  const files = {
    plain: await stamped(props),
    signed: await stamped({ ...props, sign: { certificates, signer } }),
  };
  for (const bytes of Object.values(files)) {
    expect(qpdfComplaints(onDisk(bytes))).toBe('');
    expect(popplerText(onDisk(bytes))).toMatch(/Paid[^]*2 of 2/);
    expect(run('qpdf', '--show-attachment=factur-x.xml', onDisk(bytes)).text).toBe(xml);
  }
  expect(run('pdfsig', '-nocert', onDisk(files.signed)).text).toContain('Signature is Valid');
  expect(await Promise.all(['3b', 'ua1'].map((flavour) => validate(flavour, files)))).toEqual([
    'PASS',
    'PASS',
  ]);
});

test.concurrent('a stamp in RGB and CMYK suits a CMYK output intent', async () => {
  // veraPDF reads only the header of a profile.
  const profile = Buffer.from(srgbProfile());
  profile.write('prtrCMYK', 12);
  const file = await openPdf(
    await stamped({ conformance: 'PDF/A-2b', outputIntent: { profile, name: 'Press' } }),
  );
  await stampPdf(file, <Text style={{ color: 'cmyk(0, 100%, 100%, 0)' }}>Proof</Text>, { strict: true });
  expect(await validate('2b', { press: await file.save() })).toBe('PASS');
});

test.concurrent('a stamped PDF/UA-2 file still passes', async () => {
  expect(await validate('ua2', { plain: await stamped({ conformance: 'PDF/UA-2' }) })).toBe('PASS');
});

test("poppler finds a stamp in its place on other producers' files", async () => {
  const stamp = <Text style={{ position: 'absolute', left: 5, top: 5, fontSize: 6 }}>Stamped</Text>;
  const misplaced: string[] = [];
  for (const path of corpusFiles('pdf').filter((name) => name.endsWith('.pdf'))) {
    const file = await openPdf(readFileSync(path)).catch((error) => {
      if (error.code !== 'pdf-password') throw error;
    });
    if (!file || file.page(1).width < 50 || (await file.signatures()).length > 0) continue;
    await stampPdf(file, stamp, { pages: 1, onWarning() {} });
    const words = popplerText(onDisk(await file.save()), '', '-bbox', '-cropbox', '-l', '1');
    if (!/xMin="(?:4\.9|5\.0)\d*" yMin="[4-6]\.\d*".*>Stamped/.test(words)) misplaced.push(path);
  }
  expect(misplaced).toEqual([]);
});
