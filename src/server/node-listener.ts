import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handler } from './handler.js';

/** Fits a handler to `node:http`, Express and the like. A client that leaves aborts its request. */
export function toNodeListener(
  handler: Handler,
): (incoming: IncomingMessage, outgoing: ServerResponse) => void {
  return (incoming, outgoing) => {
    answer(handler, incoming, outgoing).catch((error: unknown) => {
      console.error(error);
      if (!outgoing.headersSent) outgoing.writeHead(500);
      outgoing.end();
    });
  };
}

async function answer(handler: Handler, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const departure = new AbortController();
  const request = toRequest(incoming, departure.signal);
  if (!request) return void outgoing.writeHead(400, { Connection: 'close' }).end();
  outgoing.on('close', () => {
    // A request follows its signal only while something holds on to it.
    if (!outgoing.writableFinished && !request.signal.aborted) departure.abort();
  });

  const response = await handler(request);
  const body = Buffer.from(await response.arrayBuffer());
  // Node reads on and drops what is left of a refused body, so that its sender gets to see the answer.
  incoming.removeAllListeners('data').resume();
  outgoing.statusCode = response.status;
  response.headers.forEach((value, name) => outgoing.appendHeader(name, value));
  outgoing.end(body);
}

/** `undefined` for what HTTP allows and a `Request` does not, such as the method TRACE. */
function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request | undefined {
  const { method = 'GET', url = '/', rawHeaders } = incoming;
  const headers: [string, string][] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    headers.push([rawHeaders[index], rawHeaders[index + 1]]);
  }
  const body = method === 'GET' || method === 'HEAD' ? undefined : bodyOf(incoming);
  const init = { method, headers, body, signal, duplex: 'half' };
  try {
    return new Request(
      url.startsWith('/') ? `http://${incoming.headers.host ?? 'localhost'}${url}` : url,
      init,
    );
  } catch {
    return undefined;
  }
}

function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  if (incoming.readableEnded) {
    throw new Error('The body was read before it reached Platen. Mount the handler before any body parser.');
  }
  return new ReadableStream({
    start(controller) {
      incoming.pause();
      incoming.on('data', (chunk: Buffer) => {
        incoming.pause();
        controller.enqueue(chunk);
      });
      incoming.on('end', () => controller.close());
      incoming.on('error', (error) => controller.error(error));
    },
    pull: () => void incoming.resume(),
    cancel: () => void incoming.removeAllListeners('data').removeAllListeners('end').resume(),
  });
}
