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

export const platform: Platform = {
  ...compression,
  nextTurn,
  compileWasm: (bytes) => WebAssembly.compile(bytes),
  resvgProgram: async () => (await import('./resvg-url.js')).fetchResvgFile(),
};
