import type { Platform } from './types.js';
import { compression } from './web.js';

/**
 * Resolves in a later task of the event loop. It posts a message, because browsers throttle timers in background
 * tabs.
 */
function nextTurn(): Promise<void> {
  if (typeof MessageChannel === 'undefined') return new Promise((resolve) => setTimeout(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The browser inflates the bytes if it can, since for PDFium a script would block the page for a quarter of a second. */
async function compileWasm(deflated: Uint8Array): Promise<WebAssembly.Module> {
  if (typeof DecompressionStream === 'undefined')
    return WebAssembly.compile(compression.inflate(deflated, Number.POSITIVE_INFINITY) as BufferSource);
  const inflated = new Blob([deflated as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
  return WebAssembly.compile(await new Response(inflated).arrayBuffer());
}

export const platform: Platform = {
  ...compression,
  nextTurn,
  compileWasm,
  resvgProgram: async () => (await import('./resvg-url.js')).fetchResvgFile(),
};
