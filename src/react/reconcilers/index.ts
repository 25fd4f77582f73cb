import React from 'react';
import type { Reconciler, Scheduler } from './types.js';

export type { ErrorHandler, FiberRoot, Reconciler, Scheduler } from './types.js';

export interface LoadedReconciler {
  major: 18 | 19;
  create(hostConfig: object): Reconciler;
  /** The queue that the reconciler's own work waits in. */
  scheduler: Scheduler;
}

/**
 * The reconciler that suits the user's React. `require` evaluates only that one, and does so synchronously;
 * the build resolves each call, so none is left for a browser to run.
 */
export function loadReconciler(): LoadedReconciler {
  const scheduler: Scheduler = require('scheduler');
  if (React.version.startsWith('18.')) return { major: 18, create: require('reconciler-18'), scheduler };
  return { major: 19, create: require('reconciler-19'), scheduler };
}
