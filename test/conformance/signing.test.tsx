// Signs existing files, and has pdfsig, qpdf, OpenSSL and veraPDF judge the results.
import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Document, Page, renderToBytes, SignatureField, Text } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import { afterAll, describe, expect, test } from 'vitest';
import { Asn1 } from '../../src/pdf/signature/asn1.js';
import { splitSigned } from '../document/security/keys.js';
import { largeForm } from '../read/sign/large-form.js';
import { corpusFiles } from './corpus.js';
import { run } from './shell.js';
import { validate } from './verapdf.js';

const cwd = mkdtempSync(join(tmpdir(), 'platen-signing-'));
afterAll(() => rmSync(cwd, { recursive: true }));

function write(name: string, bytes: Uint8Array | string): string {
  writeFileSync(join(cwd, name), bytes);
  return join(cwd, name);
}
const openssl = (command: string, input?: Uint8Array) =>
  execFileSync('openssl', command.split(' '), { cwd, input, stdio: 'pipe' });

const REQUEST = 'req -x509 -nodes -days 2';
const ISSUED = '-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:false';
const EC = '-newkey ec -pkeyopt ec_paramgen_curve:P-384';
openssl(`${REQUEST} ${EC} -keyout ca.key -out ca.pem -subj /CN=Root`);
openssl(`${REQUEST} -newkey rsa:2048 -keyout Ada.key -out Ada.pem -subj /CN=Ada -set_serial 17 ${ISSUED}`);
openssl(`${REQUEST} ${EC} -keyout Ben.key -out Ben.pem -subj /CN=Ben -set_serial 18 ${ISSUED}`);
openssl(
  `${REQUEST} ${EC} -keyout tsa.key -out tsa.pem -subj /CN=Clock -set_serial 19 ${ISSUED} -addext extendedKeyUsage=critical,timeStamping`,
);
const [ada, ben] = ['Ada', 'Ben'].map((name) => ({
  p12: openssl(`pkcs12 -export -inkey ${name}.key -in ${name}.pem -certfile ca.pem -passout pass:secret`),
  password: 'secret',
}));

const corpusFile = (name: string) => readFileSync(corpusFiles('pdf').find((path) => path.endsWith(name))!);
const sign = async (bytes: Uint8Array, options, password?: string) =>
  (await openPdf(bytes, { password, strict: true })).save({ sign: options });
const signaturesOf = async (bytes: Uint8Array, password?: string) =>
  (await openPdf(bytes, { password, strict: true })).signatures();

function pdfsigVerdicts(bytes: Uint8Array, password = '') {
  const { text } = run('pdfsig', '-nocert', '-upw', password, write('judged.pdf', bytes));
  return Array.from(text.matchAll(/Signature Validation: (.*)\./g), ([, verdict]) => verdict);
}
const VALID = 'Signature is Valid';

const contract = (props = {}) =>
  renderToBytes(
    <Document title="Contract" language="en" {...props}>
      <Page style={{ padding: 40 }}>
        <Text>Agreed</Text>
        <SignatureField name="buyer" label="Buyer" style={{ width: 200 }} />
      </Page>
    </Document>,
  );

test.each([
  ['pdfparser-libreoffice-lorem.pdf', undefined],
  ['pypdf-pdflatex-forms.pdf', undefined],
  ['qpdf-hybrid-xref.pdf', undefined],
  ['pdf20-PDF-2.0-with-offset-start.pdf', undefined],
  ['qpdf-enc-R3-V2-U-view-O-master.pdf', 'view'],
  ['qpdf-enc-XI-R6-V5-U-view-O-master.pdf', 'view'],
])('%s takes three signatures, and a changed byte breaks those that cover it', async (name, password) => {
  const original = corpusFile(name);
  const first = await sign(original, { ...ada, certify: false, reason: 'Drafted' }, password);
  const rect = { x: 20, y: 20, width: 150, height: 40 };
  const second = await sign(first, { ...ben, hash: 'SHA-384', rect }, password);
  const third = await sign(second, { ...ada, hash: 'SHA-512' }, password);

  expect(pdfsigVerdicts(third, password)).toEqual([VALID, VALID, VALID]);
  expect(run('qpdf', `--password=${password ?? ''}`, '--check', join(cwd, 'judged.pdf')).status).toBe(0);
  expect(run('pdftotext', '-upw', password ?? '', join(cwd, 'judged.pdf'), '-').text).toMatch(/Ben\s+\d{4}-/);
  expect(third.length - second.length).toBeLessThan(12_000);
  const intact = { isIntact: true, date: expect.any(Date) };
  expect(await signaturesOf(third, password)).toEqual([
    { ...intact, field: 'DocumentSignature', signer: 'Ada', coversWholeFile: false },
    { ...intact, field: 'Signature', signer: 'Ben', coversWholeFile: false },
    { ...intact, field: 'DocumentSignature2', signer: 'Ada', coversWholeFile: true },
  ]);

  // The second update starts with a line feed, and a space there changes nothing but the digests.
  const changed = third.slice().fill(0x20, first.length, first.length + 1);
  expect(pdfsigVerdicts(changed, password)).toEqual([VALID, 'Digest Mismatch', 'Digest Mismatch']);
  expect((await signaturesOf(changed, password)).map(({ isIntact }) => isIntact)).toEqual([
    true,
    false,
    false,
  ]);
});

test('a file is protected and signed in one save', async () => {
  const bytes = await (await openPdf(await contract())).save({
    userPassword: 'open',
    sign: { ...ada, field: 'buyer' },
  });
  expect(pdfsigVerdicts(bytes, 'open')).toEqual([VALID]);
  expect(run('pdftotext', '-upw', 'open', join(cwd, 'judged.pdf'), '-').text).toMatch(
    /Agreed\s+Ada\s+\d{4}-/,
  );
});

test.each([
  ['Ada', '-md sha1'],
  ['Ada', '-md sha384 -keyopt rsa_padding_mode:pss'],
  ['Ada', '-md sha256 -noattr'],
  ['Ben', '-md sha512 -keyid'],
])("signatures() checks OpenSSL's signature by %s with %s", async (signer, flags) => {
  const bytes = Buffer.from(await sign(await contract(), ada));
  const { signed, cms } = splitSigned(bytes);
  const command = `cms -sign -binary -outform DER -signer ${signer}.pem -inkey ${signer}.key ${flags}`;
  const at = bytes.indexOf(cms.toString('hex'));
  const signatureOver = (content: Uint8Array) => {
    bytes.fill('0', at, at + 2 * cms.length).write(openssl(command, content).toString('hex'), at);
    return signaturesOf(bytes);
  };
  expect(await signatureOver(signed)).toMatchObject([{ signer, isIntact: true, coversWholeFile: true }]);
  expect(await signatureOver(signed.subarray(1))).toMatchObject([{ signer, isIntact: false }]);
});

describe('long-term validation', () => {
  write(
    'tsa.cnf',
    '[tsa]\ndefault_tsa=a\n[a]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3.4\ndigests=sha256,sha512\n',
  );
  write('ca.cnf', '[ca]\ndefault_ca=a\n[a]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=1\n');
  const row = (serial: string, name: string, revoked = '') =>
    `${revoked ? 'R' : 'V'}\t491231000000Z\t${revoked}\t${serial}\tunknown\t/CN=${name}\n`;
  write('index', row('11', 'Ada') + row('12', 'Ben', '200101000000Z') + row('13', 'Clock'));
  const crl = openssl('crl -outform DER', openssl('ca -config ca.cnf -gencrl -cert ca.pem -keyfile ca.key'));

  function timestamp(query: Uint8Array) {
    write('query', query);
    return openssl('ts -reply -config tsa.cnf -queryfile query -signer tsa.pem -inkey tsa.key');
  }
  function askOcsp(certificate: Uint8Array, issuer: Uint8Array) {
    write('asked.pem', new X509Certificate(certificate).toString());
    write('issuer.pem', new X509Certificate(issuer).toString());
    openssl('ocsp -issuer issuer.pem -cert asked.pem -no_nonce -reqout request');
    openssl('ocsp -index index -CA ca.pem -rsigner ca.pem -rkey ca.key -reqin request -respout answer');
    return readFileSync(join(cwd, 'answer'));
  }
  const revocation = (certificate, issuer) =>
    new X509Certificate(certificate).subject === 'CN=Clock' ? [crl] : askOcsp(certificate, issuer);

  /** Reads the document security store with qpdf. */
  function storedData(bytes: Uint8Array, password = '') {
    const path = write('stored.pdf', bytes);
    const qpdf = (...flags: string[]) => run('qpdf', `--password=${password}`, ...flags, path);
    const objects = Object.values(JSON.parse(qpdf('--json', '--json-key=qpdf').text).qpdf[1]) as { value? }[];
    const { value } = objects.find((object) => object.value?.['/Type'] === '/DSS')!;
    return (key: string): Buffer[] =>
      value[key].map((ref) => qpdf(`--show-object=${parseInt(ref)}`, '--filtered-stream-data').bytes);
  }

  test.each([
    ['an edit', undefined, async (options) => sign(corpusFile('pypdf-pdfkit.pdf'), options)],
    ['an encrypted render', 'open', (options) => contract({ sign: options, userPassword: 'open' })],
  ])('OpenSSL verifies the B-LT data of %s', async (_, password, make) => {
    const bytes = await make({ ...ada, timestamp, revocation });
    expect(pdfsigVerdicts(bytes, password)).toEqual([VALID]);
    const stored = storedData(bytes, password);
    const pems = stored('/Certs').map((der) => new X509Certificate(der));
    expect(pems.map(({ subject }) => subject)).toEqual(['CN=Ada', 'CN=Root', 'CN=Clock']);
    write('stored-signer.pem', pems[0].toString());
    write('stored-clock.pem', pems[2].toString());
    write('stored-ocsp', stored('/OCSPs')[0]);
    write('stored-crl.pem', openssl('crl -inform DER', stored('/CRLs')[0]));

    expect(
      String(
        openssl('ocsp -respin stored-ocsp -CAfile ca.pem -issuer ca.pem -cert stored-signer.pem -no_nonce'),
      ),
    ).toContain(': good');
    expect(
      String(openssl('verify -crl_check -CAfile ca.pem -CRLfile stored-crl.pem stored-clock.pem')),
    ).toContain('OK');
    const { signed, cms } = splitSigned(bytes);
    write('content', signed);
    expect(
      openssl('cms -verify -cades -binary -inform DER -content content -CAfile ca.pem', cms).equals(signed),
    ).toBe(true);
  });

  test('B-LTA ends with a timestamp over the whole file, and a second signer adds to the stored data', async () => {
    const options = { ...ada, hash: 'SHA-512', timestamp, revocation: () => crl, documentTimestamp: true };
    const bytes = Buffer.from(
      await sign(await sign(await contract(), { ...options, certify: true }), { ...options, field: 'buyer' }),
    );
    const signatures = await signaturesOf(bytes);
    expect(signatures.map(({ signer, isIntact }) => isIntact && signer)).toEqual([
      'Ada',
      'Clock',
      'Ada',
      'Clock',
    ]);
    expect(signatures[3]).toMatchObject({ isTimestamp: true, coversWholeFile: true, date: expect.any(Date) });
    expect(storedData(bytes)('/CRLs')).toHaveLength(1);

    const [start, end] = [
      bytes.lastIndexOf('/Contents <') + 10,
      bytes.lastIndexOf('>/Type /DocTimeStamp') + 1,
    ];
    write('content', Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]));
    write('token', Asn1.parse(Buffer.from(bytes.toString('latin1', start + 1, end - 1), 'hex')).encoded);
    expect(String(openssl('ts -verify -data content -in token -token_in -CAfile ca.pem'))).toContain(
      'Verification: OK',
    );
    bytes[bytes.lastIndexOf('startxref') - 1] = 0x20;
    expect((await signaturesOf(bytes))[3].isIntact).toBe(false);
  });

  test.each([
    ['a revoked key, by OCSP', ben, askOcsp, /"Ben" is revoked/],
    ['a revoked key, by a CRL', ben, () => crl, /"Ben" is revoked/],
    ['no answer', ada, () => undefined, /nothing that vouches for "Ada"/],
    ['an error page', ada, () => Buffer.from('<html>'), /no OCSP answer and no CRL/],
    ['a busy responder', ada, () => Uint8Array.of(0x30, 3, 10, 1, 3), /refused the request, with status 3/],
  ])('%s is refused', async (_, key, answer, message) => {
    await expect(sign(await contract(), { ...key, revocation: answer })).rejects.toMatchObject({
      code: 'signing-failed',
      message: expect.stringMatching(message),
    });
  });
});

test('signatures of each kind, and an attachment, keep a file within PDF/A-3 and PDF/UA', async () => {
  const file = await openPdf(await contract({ conformance: ['PDF/A-3b', 'PDF/UA-1'] }), { strict: true });
  file.attach({ name: 'prices.csv', data: 'a,1', relationship: 'Data' });
  let bytes = await file.save({ sign: ada });
  bytes = await sign(bytes, { ...ben, field: 'buyer' });
  bytes = await sign(bytes, { ...ada, rect: { x: 300, y: 40, width: 200, height: 40 } });
  expect(await Promise.all(['3b', 'ua1'].map((flavour) => validate(flavour, { signed: bytes })))).toEqual([
    'PASS',
    'PASS',
  ]);
});

test.each([
  ['a long list of fields', 8000, { version: '1.3', gapAfter: (index: number) => (index ** 2 % 101) % 3 }],
  ['fields that viewers draw', 150, { needsAppearances: true }],
])('poppler shows and accepts two small signatures in a form with %s', async (_, count, options) => {
  const form = largeForm(count, options);
  const first = await sign(form, { ...ada, rect: { x: 50, y: 760, width: 200, height: 60 } });
  // With so much reserved, the lists need the smallest encoding.
  const second = await sign(first, { ...ben, reservedBytes: 15_000 });
  expect(Math.max(first.length - form.length, second.length - first.length)).toBeLessThan(40_000);
  expect(pdfsigVerdicts(second)).toEqual([VALID, VALID]);
  const path = write('large.pdf', second);
  expect(run('qpdf', '--check', path).status).toBe(0);
  expect(run('pdftotext', path, '-').text).toContain('Ada');
});
