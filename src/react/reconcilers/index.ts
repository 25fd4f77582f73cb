import React from 'react';
import type { ReactNode } from 'react';
import * as react from './react-internals.js';
import { reconcilerForReact18 } from './react-18.js';

export type CreateReconciler = (hostConfig: object) => Reconciler;

interface LoadedReconciler {
  major: 18 | 19;
  create: CreateReconciler;
  /** The task queue in which the reconciler schedules its own work. */
  scheduler: Scheduler;
}

/**
 * Loads the reconciler for the user's version of React. `require` evaluates only that reconciler, and does so
 * synchronously. The build resolves each `require`, so none is left for a browser to run.
 */
export function loadReconciler(): LoadedReconciler {
  const scheduler: Scheduler = require('scheduler');
  // `scripts/build/patches.mjs` makes a reconciler take these two modules from its host config.
  const withModules =
    (create: CreateReconciler): CreateReconciler =>
    (hostConfig) =>
      create({ ...hostConfig, modules: { react, scheduler: readingClockSeldom(scheduler) } });
  if (React.version.startsWith('18.'))
    return { major: 18, create: withModules(reconcilerForReact18()), scheduler };
  // React is in its development mode whenever NODE_ENV is not `production`, and so on most servers. The
  // development reconciler is slow and adds only warnings, so it runs only for those who ask for it by name.
  const create: CreateReconciler =
    // oxlint-disable-next-line no-restricted-globals -- A bundler replaces this, as it does in React itself.
    process.env.NODE_ENV === 'development'
      ? require('reconciler-19/cjs/react-reconciler.development.js')
      : require('reconciler-19/cjs/react-reconciler.production.js');
  return { major: 19, create: withModules(create), scheduler };
}

/** How many elements React may render between two readings of the clock. */
const ELEMENTS_PER_READING = 4;

/**
 * React asks after every element whether its slice of time is over. Reading the clock that often would take a tenth
 * of its time, since most elements are plain boxes.
 */
function readingClockSeldom(scheduler: Scheduler): Scheduler {
  let questions = 0;
  const unstable_shouldYield = (): boolean => {
    questions = (questions + 1) % ELEMENTS_PER_READING;
    return questions === 0 && scheduler.unstable_shouldYield();
  };
  return { ...scheduler, unstable_shouldYield };
}

/** React's root of one tree. Only the reconciler looks inside. */
export type FiberRoot = object;

export type ErrorHandler = (error: unknown, info: { componentStack?: string | null }) => void;

/** The part of `react-reconciler` that Platen calls. An optional member exists for one React only. */
export interface Reconciler {
  /**
   * `tag` is 1 for a concurrent root. React 18 takes one handler, `onRecoverableError`. React 19 takes
   * `onUncaughtError`, `onCaughtError`, `onRecoverableError` and `onDefaultTransitionIndicator`.
   */
  createContainer(
    container: object,
    tag: 0 | 1,
    hydrationCallbacks: null,
    isStrictMode: boolean,
    concurrentUpdatesByDefault: boolean | null,
    identifierPrefix: string,
    ...handlers: (ErrorHandler | null)[]
  ): FiberRoot;
  updateContainer(element: ReactNode, root: FiberRoot, parentComponent: null, callback?: () => void): void;
  isAlreadyRendering(): boolean;
  /** Runs the pending `useEffect` callbacks, and returns whether there were any. */
  flushPassiveEffects(): boolean;
  /** Renders the queued synchronous updates in React 19. */
  flushSyncWork?(): void;
  /** Renders the queued synchronous updates in React 18. */
  flushSync?(): void;
}

/** The part of `scheduler` that Platen calls. */
export interface Scheduler {
  unstable_NormalPriority: number;
  unstable_IdlePriority: number;
  unstable_scheduleCallback(priority: number, callback: () => void): object;
  unstable_shouldYield(): boolean;
}
