import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { resolve } from 'node:path';
import { json as readJson, text as readText } from 'node:stream/consumers';
import { messageOf } from '../../errors.js';
import { pdfiumBytes, systemFonts } from '../../read/pdfium/program.js';
import { ownFile } from '../../server/own-files.js';
import { Failure, type Place } from '../problem.js';
import { openInEditor } from './editor.js';
import type { LivePreview } from './live-preview.js';
import type { PreviewState } from './state.js';
import type { Workspace } from './workspace.js';

const DEFAULT_PORT = 4280;
const PORTS_TRIED = 20;
const MAX_DATA_BYTES = 32 * 2 ** 20;
const MAX_PLACE_BYTES = 8192;
const NOT_OWN_PAGE = 'The preview answers only its own page, on localhost.';
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
const DOCUMENT_PATH = /^\/documents\/([\w-]+)(?:\.pdf|\/(\d+)\.json)$/;

const FILES = new Map([
  ['/', ['index.html', 'text/html; charset=utf-8']],
  ['/page.css', ['page.css', 'text/css; charset=utf-8']],
  ['/panels.css', ['panels.css', 'text/css; charset=utf-8']],
  ['/page.js', ['page.js', 'text/javascript; charset=utf-8']],
]);

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Listens on loopback: on `port`, or else on the first free one from the default on. */
export async function listen(workspace: Workspace, port: number | undefined): Promise<Server> {
  const server = createServer((request, response) => {
    answer(workspace, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, messageOf(error));
    });
  });
  for (let tried = 0; ; tried++) {
    const candidate = port ?? (tried < PORTS_TRIED ? DEFAULT_PORT + tried : 0);
    try {
      await once(server.listen(candidate, '127.0.0.1'), 'listening');
      return server;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (isTaken && port === undefined) continue;
      const reason = isTaken ? 'it is in use' : messageOf(error);
      throw new Failure(`Cannot listen on port ${candidate}: ${reason}. Give another with --port.`);
    }
  }
}

/**
 * Whether a request comes from the preview's own page. Any website can send requests to loopback, or point
 * its DNS name there.
 */
function isOwnRequest({ headers, url }: IncomingMessage): boolean {
  const { host = '', origin, 'sec-fetch-site': site = 'none' } = headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return false;
  return site === 'none' || site === 'same-origin' || /^\/(?:\?|$)/.test(url ?? '');
}

async function answer(
  workspace: Workspace,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!isOwnRequest(request)) return refuse(response, 403, NOT_OWN_PAGE);
  const url = new URL(request.url ?? '/', 'http://127.0.0.1');
  const route = `${request.method} ${url.pathname}`;
  const template = url.searchParams.get('template') ?? undefined;
  if (route === 'PUT /data' || route === 'DELETE /data')
    return editData(workspace.previewOf(template), request, response);
  if (route === 'POST /open') return openPlace(workspace, request, response);
  if (request.method !== 'GET') return refuse(response, 405, 'This method is not allowed here.');
  if (url.pathname === '/pdfium.wasm') return send(response, 'application/wasm', await pdfiumBytes());
  if (url.pathname === '/fonts.json') return sendFonts(response);
  if (url.pathname === '/state')
    return sendState(workspace.stateOf(template), url.searchParams.get('since'), response);

  const [file, type] = FILES.get(url.pathname) ?? [];
  if (file) return send(response, type, await readFile(ownFile(`../preview/${file}`)));
  return sendDocument(workspace, url, response);
}

async function sendFonts(response: ServerResponse): Promise<void> {
  const fonts = (await systemFonts()).map((font) => Buffer.from(font).toString('base64'));
  send(response, 'application/json', JSON.stringify(fonts));
}

async function sendDocument(workspace: Workspace, url: URL, response: ServerResponse): Promise<void> {
  const [, id, page] = DOCUMENT_PATH.exec(url.pathname) ?? [];
  if (id === undefined) return refuse(response, 404, 'There is nothing at this address.');
  const document = workspace.documentWith(id);
  // The request is for an outdated document. The browser is about to be told of the new one, so this is no
  // error.
  if (!document) return sendNothing(response);
  if (page === undefined) {
    const pdf = url.searchParams.has('decrypted') ? await document.decrypted() : document.rendered.pdf;
    return send(response, 'application/pdf', pdf);
  }

  const pageNumber = Number(page);
  if (!document.state.pages[pageNumber - 1]) return refuse(response, 404, 'There is no such page.');
  send(response, 'application/json', document.rendered.layouts[pageNumber - 1] ?? 'null');
}

async function editData(
  preview: LivePreview,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const isReset = request.method === 'DELETE';
  if (!isReset && !(Number(request.headers['content-length']) <= MAX_DATA_BYTES)) {
    return refuse(response, 413, 'The data is too large to edit here. Edit its file.');
  }
  preview.editData(isReset ? undefined : await readText(request));
  sendNothing(response);
}

/**
 * Answers at once, and with nothing if the page already has this revision. The page polls, because a browser keeps
 * only six connections to a host: with a stream for each tab, six tabs would block every other request.
 */
function sendState(state: PreviewState, since: string | null, response: ServerResponse): void {
  const revision = createHash('sha1').update(JSON.stringify(state)).digest('hex');
  if (revision === since) sendNothing(response);
  else send(response, 'application/json', JSON.stringify({ ...state, revision }));
}

/** Opens a place in the editor. That starts a program, so the request is checked more strictly than the others. */
async function openPlace(
  workspace: Workspace,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // Browsers send `Origin` with every POST, and `isOwnRequest` has compared it.
  if (request.headers.origin === undefined) return refuse(response, 403, NOT_OWN_PAGE);
  const isShort = Number(request.headers['content-length']) <= MAX_PLACE_BYTES;
  const body: unknown = isShort ? await readJson(request).catch(() => undefined) : undefined;
  const { file, line, column } = Object(body) as Place;
  const areNumbers = [line, column].every(
    (part) => part === undefined || (Number.isSafeInteger(part) && part > 0),
  );
  if (typeof file !== 'string' || !areNumbers) return refuse(response, 400, 'Give { file, line, column }.');
  const path = resolve(file);
  if (!workspace.hasSource(path) || !existsSync(path))
    return refuse(response, 404, 'This is not one of the files of the document.');
  const failure = await openInEditor({ file: path, line, column });
  if (failure) refuse(response, 503, failure);
  else sendNothing(response);
}

function sendNothing(response: ServerResponse): void {
  response.writeHead(204, HEADERS).end();
}

function send(response: ServerResponse, type: string, body: string | Uint8Array): void {
  response.writeHead(200, { ...HEADERS, 'Content-Type': type }).end(body);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}
