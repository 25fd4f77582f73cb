// What the command, the queue and the server do with their input. This runs in the child process.
// Most give no PDF, so they check their own result: a failed assertion is a find.
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { renderToBytes } from 'platen-pdf';
import { parseCommandLine } from '../../src/cli/command.js';
import { DATA_OPTIONS } from '../../src/cli/data/read.js';
import { fillPattern } from '../../src/cli/output-pattern.js';
import { Failure } from '../../src/cli/problem.js';
import { markupDocument } from '../../src/cli/render/documents.js';
import { FORMAT_OPTIONS, formatOf } from '../../src/cli/render/formats.js';
import { splitFrontMatter } from '../../src/cli/render/front-matter.js';
import { checkSource, readSource, SOURCE_OPTIONS } from '../../src/cli/render/source.js';
import { PlatenError } from '../../src/errors.js';
import { idOf, keyOf, readFailure, readJob, writeFailure, writeJob } from '../../src/queue/job-format.js';
import { checkJob } from '../../src/server/checks.js';
import { createHandler } from '../../src/server/handler.js';
import { isAllowedHost, parseHost } from '../../src/server/hosts.js';
import { HELLO } from '../read/hand-made.js';

const REFUSALS = {
  'invalid-body': 400,
  unauthorized: 401,
  'not-found': 404,
  'method-not-allowed': 405,
  'body-too-large': 413,
  'not-json': 415,
};
const MAX_BODY_BYTES = 20_000;

async function frontMatter(markdown) {
  const { body, title, author } = await splitFrontMatter(markdown);
  assert.equal(body.split('\n').length, markdown.split('\n').length, 'The lines are renumbered');
  assert(markdown.endsWith(body.replace(/^\n+/, '')), 'The text is changed');
  assert(title !== '' && author !== '', 'A field is empty');
}

/** In either of YAML's quotes, any title comes back as it was. */
async function quotedTitle(title) {
  const inSingle = title.includes('\n') ? [] : [`'${title.replaceAll("'", "''")}'`];
  for (const quoted of [JSON.stringify(title), ...inSingle]) {
    const article = await splitFrontMatter(`---\ntitle: ${quoted} # A comment\n---\nText`);
    assert.equal(article.title, title.trim() || undefined);
    assert.equal(article.body, '\n\n\nText');
  }
}

async function markupFile({ bytes, flags }, options) {
  const terminal = { stdin: Readable.from([bytes]) };
  const source = await readSource(['-'], flags, terminal, options.onWarning);
  if (source.kind === 'images') throw new Failure('It has become an image.');
  return renderToBytes(await markupDocument(source, undefined), options);
}

function commandLine(line) {
  const options = { ...SOURCE_OPTIONS, ...FORMAT_OPTIONS, ...DATA_OPTIONS };
  const { inputs, values } = parseCommandLine({ options }, line.split(' '));
  for (const [name, value] of Object.entries(values)) {
    const { multiple, value: takesValue } = options[name] ?? {};
    assert.equal(typeof value, multiple ? 'object' : takesValue ? 'string' : 'boolean');
  }
  checkSource(inputs, values);
  const { dpi } = formatOf(undefined, values);
  assert(Number.isInteger(dpi) && dpi > 0, `The resolution is ${dpi}`);
}

function fileName({ pattern, record }) {
  const path = fillPattern(pattern, record);
  const stepsOf = (text) => text.split(/[\\/]/);
  const plain = stepsOf(pattern.replace(/\{[^{}]+\}/g, 'x'));
  assert.equal(stepsOf(path).length, plain.length, 'A value names a folder');
  assert.equal(stepsOf(path).indexOf('..'), plain.indexOf('..'), 'A value leaves the folder');
}

function hostRule(host) {
  const rule = parseHost(host);
  const address = `https://${rule.subdomains ? 'a.' : ''}${rule.hostname}:${rule.port}`;
  assert(URL.canParse(address) && isAllowedHost([rule], new URL(address)), 'The rule allows nothing');
  assert(!isAllowedHost([rule], new URL('https://other.invalid')), 'The rule allows another host');
}

function storedJob({ key, job, failure }) {
  assert.equal(keyOf(idOf(key)), key);
  const { template, data } = readJob(job);
  assert.doesNotThrow(() => checkJob(template, data), 'No pool takes this job');
  assert.deepEqual({ template, data }, { template: job.template, data: job.data });
  const { code, message } = readFailure(failure);
  assert(failure === message || failure === `[${code}] ${message}`, 'A part of the failure is lost');
  const again = readFailure(writeFailure(new PlatenError('job-invalid', failure)));
  assert.deepEqual(again, { code: 'job-invalid', message: failure });
}

/** What a queue takes, a worker must be able to read. */
function addedJob({ id, template, data }) {
  assert.equal(idOf(keyOf(id)), String(id));
  const stored = JSON.stringify(writeJob(template, data));
  assert.doesNotThrow(() => readJob(JSON.parse(stored)), 'No worker reads this job');
  assert.equal(JSON.stringify(readJob(JSON.parse(stored)).data), JSON.stringify(data));
}

async function request({ method, path, headers, body }) {
  const jobs: unknown[][] = [];
  const pool = {
    stats: () => ({ workers: 1, running: 0, waiting: 0, full: false, closed: false }),
    async render(template, data) {
      checkJob(template, data);
      // A real pool copies the data to a thread.
      jobs.push([template, structuredClone(data)]);
      return HELLO;
    },
  };
  const onError = (error) => assert.fail(`The server is blamed: ${error.stack}`);
  const handler = createHandler(pool, { token: 'secret', maxBodyBytes: MAX_BODY_BYTES, onError });
  const hasBody = method !== 'GET' && method !== 'HEAD';
  const given = new Request(`http://platen.invalid/${path}`, { method, headers, ...(hasBody && { body }) });
  const response = await handler(given).catch((error) => assert.fail(`It rejects: ${error.stack}`));

  if (!response.ok) {
    const { code, message } = (await response.json()).error;
    assert.equal(response.status, REFUSALS[code]);
    assert.deepEqual(jobs, []);
    throw new Failure(message, { code });
  }
  const { pathname } = new URL(given.url);
  if (!/\/health\/?$/.test(pathname)) assert.match(given.headers.get('Authorization'), /^bearer +secret$/i);
  if (!hasBody) return assert.deepEqual(jobs, []);
  assert(body.length <= MAX_BODY_BYTES, 'The body is too large');
  const encoding = body[0] === 0xff ? 'utf-16le' : 'utf-8';
  const text = new TextDecoder(encoding, { fatal: true }).decode(body);
  assert.deepEqual(jobs[0][1], JSON.parse(text.trim() || '{}'));
  assert.deepEqual(new Uint8Array(await response.arrayBuffer()), new Uint8Array(HELLO));
}

export const SERVICE_USES = {
  frontMatter,
  quotedTitle,
  markupFile,
  commandLine,
  fileName,
  hostRule,
  storedJob,
  addedJob,
  request,
};
