// What the readers of the command, the queue and the server once misread, or hung on.
import { afterAll, expect, test } from 'vitest';
import { pickFromSrcSet } from '../../src/image/src-set.js';
import { readJob, writeJob } from '../../src/queue/job-format.js';
import { readData } from '../../src/server/body.js';
import { isAllowedHost, parseHost } from '../../src/server/hosts.js';
import { readPdf } from '../support/pdfium.js';
import { job, times } from './jobs.js';
import { Sandbox } from './sandbox.js';

const sandbox = await Sandbox.start();
afterAll(() => sandbox.stop());

const withCode = (code: string) => expect.objectContaining({ code });

test.each([
  ['a Date', new Date(0)],
  ['a boxed string', Object('text')],
  ['an object that is written as a list', { toJSON: () => [] }],
  ['an object that is written as nothing', { toJSON: () => undefined }],
])('%s is refused as the data of a job before it is stored', (_, data) => {
  expect(() => writeJob('invoice', data)).toThrow(withCode('invalid-option'));
  expect(() => writeJob('invoice', data)).toThrow('it is written as no object');
});

test('a stored job that names no template is invalid', () => {
  expect(() => readJob({ version: 1, template: '', data: {} })).toThrow(withCode('job-invalid'));
});

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const post = (body: Buffer) =>
  readData(
    new Request('http://platen.invalid', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    }),
    100,
  );

test.each([
  ['half a character at its end', Buffer.concat([utf16('{}'), Buffer.of(0x41)])],
  ['half a surrogate pair', utf16('{"a":"\ud83d"}')],
])('a body in UTF-16 with %s is refused', async (_, body) => {
  await expect(post(body)).rejects.toMatchObject({ status: 400, code: 'invalid-body' });
});

test('a whole body in UTF-16 is read', async () => {
  expect(await post(utf16('{"a":"😀"}'))).toEqual({ a: '😀' });
});

test.each(['example.com:65536', '*.192.0.2.1', '*.[2001:db8::1]'])(
  'no URL fits %s, so it is no host',
  (host) => {
    expect(() => parseHost(host)).toThrow(withCode('invalid-option'));
  },
);

test('a port with a leading zero is that port', () => {
  expect(isAllowedHost([parseHost('example.com:08443')], new URL('https://example.com:8443'))).toBe(true);
});

// A pattern that starts again at each character of such a run does not come to its end.
const run = (text: string, count = 1_000_000) => text.repeat(count);
const markup = (text: string, flags = {}) => job('markupFile', { bytes: Buffer.from(text), flags });

test.each([
  ['spaces in a title', markup(`---\ntitle: a${run(' ')}b\n---\nText`), 'Text'],
  ['spaces before a heading', markup(`#${run(' ')}*Text*`), 'Text'],
  ['empty lines in a table', job('dataFile', Buffer.from(`a${run('\n', 300_000)}1`)), '1 props'],
  ['carriage returns', markup(`---\na: b${run('\r')}c: d\n---\nText`), 'Text'],
])('a long run of %s is read', async (_, given, text) => {
  const { pdf, error } = await sandbox.run(given);
  expect(error).toBeUndefined();
  expect((await readPdf(pdf)).pages[0].text).toContain(text);
});

test.each([
  ['comments that never end', markup(run('<!--'), { from: 'xml' }), /comment/i],
  ['digits in a margin', markup('Text', { margin: `${run('1')}x` }), /Give one to four lengths/],
])('a million %s are refused', async (_, given, message) => {
  const { error } = await sandbox.run(given);
  expect(error).toMatchObject({ isOwn: true, message: expect.stringMatching(message) });
});

test('a million dots in a value stay within one name of a path', async () => {
  const { error } = await sandbox.run(job('fileName', { pattern: '{a}', record: { a: `a${run('.')}b.` } }));
  expect(error).toBeUndefined();
});

test('a name that is given twice is found among 300,000 columns', async () => {
  const header = `${times(300_000, (index) => `c${index},`)}c7`;
  const { error } = await sandbox.run(job('dataFile', Buffer.from(header)));
  expect(error?.message).toBe('Two columns are named "c7". Rename one.');
});

test('a million digits in a srcSet or its sizes are no number', () => {
  const digits = `${run('1')}!`;
  expect(pickFromSrcSet(`a.png ${digits}, b.png 2x`, digits, 100)).toBe('b.png');
});
