import type { ReactNode } from 'react';
import { createHostConfig, type Host, LANES } from './host-config.js';
import type { Container } from './host-node.js';
import {
  type ErrorHandler,
  type FiberRoot,
  loadReconciler,
  type Reconciler,
  type Scheduler,
} from './reconcilers/index.js';
import { renewOwnerStacks } from './reconcilers/owner-stacks.js';
import { takesHooks } from './without-hooks.js';

const CONCURRENT_ROOT = 1;

function ignore(): void {}

/** Wraps the single reconciler of the process, and hides the differences between React 18 and 19. */
class Renderer implements Host {
  readonly major: 18 | 19;
  lane = 0;
  readonly #reconciler: Reconciler;
  readonly #scheduler: Scheduler;
  /** The root that React has begun to render and not yet committed. */
  #container: Container | undefined;
  #isFlushing = false;
  #slicedRender: Promise<void> | undefined;
  #resolveSlicedRender: (() => void) | undefined;

  constructor() {
    const { major, create, scheduler } = loadReconciler();
    this.major = major;
    this.#scheduler = scheduler;
    this.#reconciler = create(createHostConfig(this));
  }

  /**
   * A promise that exists while React may be partway through a sliced render, and resolves when React is idle.
   * Rendering another tree before then would restart the first, so on a busy server a long document would never
   * finish.
   */
  get slicedRender(): Promise<void> | undefined {
    return this.#slicedRender;
  }

  /** The root of the component that is running, if one is. */
  get runningContainer(): Container | undefined {
    if (!this.#container) return undefined;
    // In the production build of React 18, `isAlreadyRendering` is always false, so check whether hooks work.
    const isRunning = this.#reconciler.isAlreadyRendering() || (this.major === 18 && takesHooks());
    return isRunning ? this.#container : undefined;
  }

  onCommit(): void {
    this.#container = undefined;
  }

  onRenderStart(container: Container): void {
    this.#container = container;
    // Only a document's body renews them, since a stack carries a finished batch of a `Stream` into V8's old heap.
    if (!container.owner) renewOwnerStacks();
    if (!this.#isFlushing) this.#expectSlicedRender();
  }

  /**
   * Makes `slicedRender` wait for state that an effect has set. React 18 renders such state later, and `flush`
   * cannot hasten it.
   */
  expectEffectUpdates(root: FiberRoot): void {
    const { pendingLanes } = root as { pendingLanes: number };
    if (this.major === 18 && pendingLanes & LANES[18].effects) this.#expectSlicedRender();
  }

  #expectSlicedRender(): void {
    this.#slicedRender ??= new Promise((resolve) => {
      this.#resolveSlicedRender = resolve;
      this.#scheduler.unstable_scheduleCallback(this.#scheduler.unstable_IdlePriority, () =>
        this.endSlicedRender(),
      );
    });
  }

  /** Resolves `slicedRender`. If React then starts on another tree, there will be a new one. */
  endSlicedRender(): void {
    this.#slicedRender = undefined;
    this.#resolveSlicedRender?.();
  }

  createRoot(container: Container, onUncaughtError: ErrorHandler, onCaughtError: ErrorHandler): FiberRoot {
    // Errors reach the user as rejections, so React need not log them.
    const handlers = this.major === 18 ? [ignore, null] : [onUncaughtError, onCaughtError, ignore, ignore];
    return this.#reconciler.createContainer(container, CONCURRENT_ROOT, null, false, null, '', ...handlers);
  }

  /**
   * Queues an update of a root. A sliced update renders a few milliseconds at a time, and any other at the next
   * `flush`.
   */
  update(root: FiberRoot, element: ReactNode, isSliced: boolean, onCommitted?: () => void): void {
    this.lane = LANES[this.major][isSliced ? 'sliced' : 'sync'];
    try {
      this.#reconciler.updateContainer(element, root, null, onCommitted);
    } finally {
      this.lane = 0;
    }
  }

  /** Renders the queued synchronous updates and runs effects, until the effects cause no more updates. */
  flush(): void {
    const reconciler = this.#reconciler;
    const wasFlushing = this.#isFlushing;
    this.#isFlushing = true;
    try {
      do {
        if (reconciler.flushSyncWork) reconciler.flushSyncWork();
        else reconciler.flushSync?.();
      } while (reconciler.flushPassiveEffects());
    } finally {
      this.#isFlushing = wasFlushing;
    }
  }
}

let shared: Renderer | undefined;

export function renderer(): Renderer {
  shared ??= new Renderer();
  return shared;
}
