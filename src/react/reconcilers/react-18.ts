// The build for browsers has react-18.browser.ts in place of this file.
import type { CreateReconciler } from './index.js';

/** Returns a promise if the reconciler has yet to load. Here `require` loads it at once. */
export function loadingReconciler(): Promise<unknown> | undefined {
  return undefined;
}

export function reconcilerForReact18(): CreateReconciler {
  return require('reconciler-18');
}
