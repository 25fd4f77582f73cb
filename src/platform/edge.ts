// Cloudflare Workers and Vercel's Edge Runtime. They are like a browser, but serve many requests with one copy of
// Platen, and a request's timers end with it. So nothing that renders share may wait for a timer.
import { platform as browser } from './browser.js';
import type { Platform } from './types.js';

export const platform: Platform = {
  ...browser,
  isEdge: true,
  nextTurn: () => new Promise((resolve) => setTimeout(resolve)),
  resvgProgram: () => Promise.reject(new Error('an edge runtime cannot compile it from a file')),
};
