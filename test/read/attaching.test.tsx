import { Attachment, Document, Page, renderToBytes, Text } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { openWithPdfJs, textOf } from './files.js';

const bytesOf = (text: string) => new TextEncoder().encode(text);
const report = (props = {}, attachments = true) =>
  renderToBytes(
    <Document {...props}>
      {attachments && <Attachment name="old.txt" src={bytesOf('old secret')} />}
      <Page>
        <Text>Report</Text>
        {attachments && <Attachment name="note.txt" src={bytesOf('page secret')} />}
      </Page>
    </Document>,
  );

test('an attached file joins the others, as it was when it was attached', async () => {
  const file = await openPdf(await report());
  const data = bytesOf('a,1');
  file.attach({ name: 'Preise €.csv', data, relationship: 'Data' });
  data.fill(0);
  const saved = await file.save();
  expect(Object.keys(await (await openWithPdfJs(saved)).getAttachments())).toEqual([
    'old.txt',
    'Preise €.csv',
  ]);
  expect((await openPdf(saved)).attachments[1]).toMatchObject({
    data: bytesOf('a,1'),
    mimeType: 'text/csv',
    relationship: 'Data',
  });
});

test.each([
  ['old.txt', 'old secret', 'note.txt'],
  ['note.txt', 'page secret', 'old.txt'],
])('nothing is left of %s once it is detached', async (name, content, other) => {
  const file = await openPdf(await report({ tagged: true }));
  expect(textOf(await file.save())).toContain(content);
  file.detach(name);
  const saved = await file.save();
  expect(textOf(saved)).not.toContain(content);
  expect((await openPdf(saved)).attachments.map((each) => each.name)).toEqual([other]);
});

test('a wrong attachment is refused, and changes nothing', async () => {
  const file = await openPdf(await report());
  const before = await file.save({ incremental: true });
  expect(() => file.attach({ name: 'old.txt', data: '' })).toThrow(/attached .* already/);
  expect(() => file.attach({ name: '../a.txt', data: '' })).toThrow(/no folder/);
  expect(() => file.attach({ name: 'a.txt', data: undefined as never })).toThrow(/no data/);
  expect(() => file.attach({ name: 'a.txt', data: '', mimeType: 'text' })).toThrow(/media type/);
  expect(() => file.detach('odl.txt')).toThrow(/Did you mean old.txt/);
  expect(await file.save({ incremental: true })).toEqual(before);
});

test.each([
  ['PDF/A-2b', false],
  ['PDF/A-3b', true],
])('whether a claim to %s outlasts an attachment is %s', async (conformance, isKept) => {
  const codes: string[] = [];
  const file = await openPdf(await report({ conformance }, false), {
    onWarning: ({ code }) => codes.push(code),
  });
  file.attach({ name: 'a.txt', data: 'a' });
  expect(file.xmp?.includes('pdfaid:part')).toBe(isKept);
  expect(codes).toEqual(isKept ? [] : ['not-conforming']);
});
