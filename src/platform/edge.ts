// Cloudflare Workers and Vercel's Edge Runtime. They are like a browser, but serve many requests with one copy of
// Platen, and a request's timers end with it. So nothing that renders share may wait for a timer.
import type { Platform } from './types.js';
import { compression } from './web.js';

export const platform: Platform = {
  ...compression,
  isEdge: true,
  nextTurn: () => new Promise((resolve) => setTimeout(resolve)),
  compileWasm: () => Promise.reject(new Error('An edge runtime compiles no WebAssembly from bytes.')),
  resvgProgram: () => Promise.reject(new Error('an edge runtime cannot compile it from a file')),
};
