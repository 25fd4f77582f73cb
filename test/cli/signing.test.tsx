import { readdir, readFile } from 'node:fs/promises';
import { Document, Page, renderToBytes, SignatureField } from 'platen-pdf';
import { afterEach, expect, test, vi } from 'vitest';
import { main } from '../../src/cli/main.js';
import { PKCS12_FILES } from '../fuzz/seeds/keys.js';
import { openWithPdfJs } from '../read/files.js';
import { enterFolder, fakeStreams } from './support.js';

async function platen(line: string) {
  const streams = fakeStreams();
  const code = await main(line.split(' '), streams);
  return { code, printed: streams.stdout.text(), said: streams.stderr.text() };
}

const FILES = {
  'me.p12': PKCS12_FILES[1],
  'in.pdf': await renderToBytes(
    <Document>
      <Page>
        <SignatureField name="buyer" style={{ width: 200 }} />
      </Page>
    </Document>,
  ),
};
const open = async (path: string, password?: string) =>
  openWithPdfJs(new Uint8Array(await readFile(path)), password);

afterEach(() => vi.unstubAllEnvs());

test('sign signs twice, and info lists both signatures', async () => {
  await enterFolder(FILES);
  vi.stubEnv('PLATEN_P12_PASSWORD', 'secret');
  expect(await platen('sign in.pdf --p12 me.p12 --field buyer -o in.pdf -q')).toMatchObject({
    code: 0,
    said: '',
  });
  await platen('sign in.pdf --p12 me.p12 --rect 50,200,200,40 --hash sha384 -o in.pdf');
  const { printed } = await platen('info in.pdf');
  expect(printed).toMatch(/buyer +Example Signér, .*intact, the file was added to since/);
  expect(printed).toMatch(/Signature +Example Signér, .*intact, covers the whole file/);
  expect(JSON.parse((await platen('info in.pdf --json')).printed).signatures).toHaveLength(2);
});

test('each failure has its own error, shows no password, and writes nothing', async () => {
  await enterFolder(FILES);
  const key = '--p12 me.p12 --p12-password secret';
  await platen(`sign in.pdf ${key} --field buyer -o signed.pdf`);
  await platen(`sign in.pdf ${key} --certify no-changes -o certified.pdf`);
  await platen('protect in.pdf --user-password secret -o locked.pdf');
  const before = await readdir('.');
  for (const [line, message] of [
    [`sign locked.pdf ${key} --password hunter2`, /password is wrong.*pdf-password/],
    ['sign in.pdf --p12 me.p12 --p12-password hunter2', /--p12-password does not open --p12.*signing-failed/],
    ['sign in.pdf --p12 signed.pdf', /--p12 is not a PKCS #12 file.*signing-failed/],
    [`sign signed.pdf ${key} --field buyer`, /signed already.*field-already-signed/],
    [`sign certified.pdf ${key}`, /forbidden all changes.*signature-invalidated/],
    ['protect signed.pdf --user-password hunter2', /--drop-signatures.*signature-invalidated/],
  ] as const) {
    const { code, said } = await platen(`${line} -o out.pdf`);
    expect(code).toBe(1);
    expect(said).toMatch(message);
    expect(said).not.toMatch(/hunter2|secret/);
  }
  expect(await readdir('.')).toEqual(before);
});

test('protect sets, changes and removes passwords', async () => {
  await enterFolder(FILES);
  expect((await platen('protect in.pdf -o a.pdf')).code).toBe(2);
  vi.stubEnv('PLATEN_USER_PASSWORD', 'first');
  expect((await platen('protect in.pdf --allow prnting -o a.pdf')).said).toContain('Did you mean printing?');
  await platen('protect in.pdf --allow copying -o a.pdf');
  const [COPY, ACCESSIBILITY] = [16, 512];
  expect(await (await open('a.pdf', 'first')).getPermissions()).toEqual([COPY, ACCESSIBILITY]);

  vi.stubEnv('PLATEN_PASSWORD', 'first');
  await platen('protect a.pdf --user-password second -o b.pdf');
  await expect(open('b.pdf', 'first')).rejects.toMatchObject({ name: 'PasswordException' });
  await platen('protect b.pdf --password second --decrypt -o c.pdf');
  expect((await open('c.pdf')).numPages).toBe(1);
});
