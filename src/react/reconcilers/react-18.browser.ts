// In a browser the reconciler for React 18 is a script of its own, so that a page with React 19 does not fetch it.
import React from 'react';
import { OnDemand } from '../../pending.js';
import type { CreateReconciler } from './index.js';

const isNeeded = React.version.startsWith('18.');
const reconciler = new OnDemand<CreateReconciler>(async () => {
  // oxlint-disable-next-line no-restricted-globals -- A bundler replaces this, as it does in React itself.
  if (process.env.NODE_ENV !== 'production') {
    // @ts-expect-error The package has no types.
    return (await import('reconciler-18/cjs/react-reconciler.development.js')).default;
  }
  // @ts-expect-error The package has no types.
  return (await import('reconciler-18/cjs/react-reconciler.production.min.js')).default;
});

/** Returns a promise if the reconciler has yet to load. */
export function loadingReconciler(): Promise<unknown> | undefined {
  return isNeeded && !reconciler.isLoaded ? reconciler.load() : undefined;
}

export function reconcilerForReact18(): CreateReconciler {
  return reconciler.get();
}

// It is fetched at once, so that it is usually there before the first document. A render reports a failure.
loadingReconciler()?.catch(() => {});
