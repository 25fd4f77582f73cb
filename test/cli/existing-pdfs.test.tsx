import { readdir, readFile } from 'node:fs/promises';
import { Attachment, Document, Page, renderToBytes, Text, TextInput } from 'platen-pdf';
import { expect, test, vi } from 'vitest';
import { main } from '../../src/cli/main.js';
import { filesOf, formatOf } from '../../src/cli/render/formats.js';
import { openWithPdfJs, textOf } from '../read/files.js';
import { createIdentity } from '../document/security/keys.js';
import { enterFolder, fakeStreams, textsOf } from './support.js';

async function platen(line: string) {
  const streams = fakeStreams();
  return { code: await main(line.split(' '), streams), said: streams.stderr.text() };
}

function statements(props = {}) {
  return renderToBytes(
    <Document {...props}>
      <Attachment name="accounts.csv" src={Buffer.from('1,2')} />
      {['Ines', 'Omar'].map((customer) => (
        <Page key={customer}>
          <Text>{customer}</Text>
          <TextInput name={customer} style={{ width: 90 }} />
        </Page>
      ))}
    </Document>,
  );
}

const open = async (path: string, password?: string) =>
  openWithPdfJs(new Uint8Array(await readFile(path)), password);

test('split keeps the encryption, and leaves the attachments behind', async () => {
  await enterFolder({ 'all.pdf': await statements({ userPassword: 'pin' }) });
  expect(await platen('split all.pdf --password pin -q')).toEqual({ code: 0, said: '' });
  await expect(open('all-1.pdf')).rejects.toMatchObject({ name: 'PasswordException' });
  expect(await (await open('all-1.pdf', 'pin')).getAttachments()).toBeNull();

  await platen('split all.pdf --password pin --pages 2 -o two.pdf --decrypt');
  expect(await (await open('two.pdf')).getAttachments()).toBeNull();
  await platen('split all.pdf --password pin --pages 2 -o two.pdf --decrypt --attachments');
  expect(Object.keys(await (await open('two.pdf')).getAttachments())).toEqual(['accounts.csv']);
});

test.each([undefined, true])(
  "render's --pages keeps attachments or warns, with --attachments %s",
  async (attachments) => {
    const warn = vi.fn();
    const format = formatOf('one.pdf', { pages: '1', attachments });
    const { value } = await filesOf(await statements(), 'one.pdf', format, warn).next();
    const attached = await (await openWithPdfJs(value.bytes)).getAttachments();
    expect(Object.keys(attached ?? {})).toEqual(attachments ? ['accounts.csv'] : []);
    expect(warn).toHaveBeenCalledTimes(attachments ? 0 : 1);
  },
);

test('merge warns when it leaves attachments behind, and a split of all pages keeps them', async () => {
  await enterFolder({ 'all.pdf': await statements() });
  const merge = 'merge all.pdf:1 -q -o one.pdf';
  expect(await platen(merge)).toEqual({ code: 0, said: expect.stringContaining('Give --attachments') });
  expect(await platen(`${merge} --attachments`)).toEqual({ code: 0, said: '' });
  await platen('split all.pdf --pages 2,1 -o turned.pdf');
  expect(await (await open('turned.pdf')).getAttachments()).not.toBeNull();
});

test('merge writes nothing of a locked file unless it is told how', async () => {
  await enterFolder({ 'a.pdf': await statements({ userPassword: 'pin' }), 'b.pdf': await statements() });
  const merge = 'merge a.pdf b.pdf:2 --password pin -o all.pdf';
  expect(await platen(merge)).toMatchObject({ code: 1, said: expect.stringContaining('--decrypt') });
  expect(await readdir('.')).toEqual(['a.pdf', 'b.pdf']);
  await platen(`${merge} --user-password other`);
  await expect(open('all.pdf', 'pin')).rejects.toMatchObject({ name: 'PasswordException' });
  expect((await open('all.pdf', 'other')).numPages).toBe(3);
  await platen(`${merge} --decrypt`);
  expect(await textsOf('all.pdf')).toEqual(['Ines', 'Omar', 'Omar']);
});

test('fill keeps a signature, flattening needs --drop-signatures, and split warns once', async () => {
  const { certificates, signer } = createIdentity({ curve: 'P-256' });
  const signed = await statements({ sign: { certificates, signer } });
  await enterFolder({ 'form.pdf': signed });
  const fill = 'fill form.pdf --set Ines=seen -q -o out.pdf';
  expect(await platen(`${fill} --flatten`)).toMatchObject({
    code: 1,
    said: expect.stringContaining('--drop-signatures'),
  });
  expect(await platen(fill)).toEqual({ code: 0, said: '' });
  expect(textOf(await readFile('out.pdf')).startsWith(textOf(signed))).toBe(true);
  await platen(`${fill} --flatten --drop-signatures`);
  expect((await textsOf('out.pdf'))[0]).toContain('seen');
  expect((await platen('split form.pdf -q')).said.match(/is signed/g)).toHaveLength(1);
});

test('fill --each fills a field that also names the file, however its accent is encoded', async () => {
  const field = 'Prénom'.normalize('NFD');
  const form = await renderToBytes(
    <Document>
      <Page>
        <TextInput name={field} style={{ width: 90 }} />
      </Page>
    </Document>,
  );
  await enterFolder({ 'form.pdf': form, 'people.csv': 'prénom\nInes\n' });
  expect(await platen('fill form.pdf --data people.csv --each -o {prénom}.pdf -q')).toEqual({
    code: 0,
    said: '',
  });
  const page = await (await open('Ines.pdf')).getPage(1);
  expect(await page.getAnnotations()).toMatchObject([{ fieldName: field, fieldValue: 'Ines' }]);
});
