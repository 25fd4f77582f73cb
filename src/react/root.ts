// This folder turns React elements into a tree of plain nodes, which layout then reads. It is a custom React
// renderer, so components can use hooks, context and Suspense. A `Root` holds one such tree. The body of a
// document has one root, and content that depends on the page gets small roots of its own (see `slot.ts`).
import React, { type ComponentType, type ElementType, type ReactNode } from 'react';
import { PlatenError } from '../errors.js';
import { OnDemand } from '../pending.js';
import type { Counters } from './counters/counters.js';
import {
  assignScopes,
  type Fiber,
  isInert,
  type PlacedReader,
  type Scope,
  sitesOfInvalidChild,
} from './fiber.js';
import { DocumentLists, ListsContext } from './headings.js';
import type { Container, HostNode, TreeNode, UnknownProp, Unmountable } from './host-node.js';
import type { FiberRoot } from './reconcilers/index.js';
import { loadingReconciler } from './reconcilers/react-18.js';
import { renderer } from './renderer.js';

interface CatcherProps {
  /** The element whose page-dependent children are being rendered, if any. */
  owner: HostNode | undefined;
  onError(error: unknown): void;
  children?: ReactNode;
}

/**
 * The outermost error boundary of a root. It does not extend `Component`, which the `react-server` build of React
 * lacks.
 */
class Catcher {
  static readonly isPlatenInternal = true;
  declare props: CatcherProps;
  /** React sets this to the fiber of the instance. */
  declare _reactInternals: Fiber;
  state: { hasFailed: boolean; error?: unknown } = { hasFailed: false };

  static getDerivedStateFromError(error: unknown): Catcher['state'] {
    return { hasFailed: true, error };
  }

  get isReactComponent(): object {
    return {};
  }

  componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  render(): ReactNode {
    const { hasFailed, error } = this.state;
    const sites = hasFailed ? sitesOfInvalidChild(error, this._reactInternals) : undefined;
    if (sites !== undefined) addSites(error, sites, this.props.owner);
    // With a `Suspense` at the top, even an update that suspends is committed, so Platen waits for all data in one
    // way.
    return hasFailed ? null : React.createElement(React.Suspense, null, this.props.children);
  }
}

const SITES_HEADING = '\nThe element was written';

/** Adds to the stack of an error that has none of the user's code in it the places where its element was written. */
function addSites(error: unknown, sites: string, owner: HostNode | undefined): void {
  if (!(error instanceof Error) || error.stack?.includes(SITES_HEADING)) return;
  const allSites = sites + (owner?.sites() ?? '');
  if (allSites) error.stack += SITES_HEADING + allSites;
}

const counterCode = new OnDemand(() => import('./counters/counters.js'));

const ROOTS_AT_ONCE = 50;

/**
 * Unmounts roots, a limited number at a time if sliced. After each commit React visits every root that has pending
 * work, so queueing thousands at once would take quadratic time.
 */
function unmountAll(roots: Unmountable[], isSliced: boolean): void {
  const next = roots.splice(isSliced ? -ROOTS_AT_ONCE : 0);
  const last = next.pop();
  for (const root of next) root.unmount(isSliced);
  last?.unmount(isSliced, () => unmountAll(roots, isSliced));
}

/** One React tree and the nodes that it has committed. */
export class Root implements Container {
  readonly type = 'ROOT';
  readonly children: TreeNode[] = [];
  readonly owner: HostNode | undefined;
  readonly slotRoots = new Map<HostNode, Unmountable>();
  readonly unknownProps: Map<string, UnknownProp>;
  commits = 0;
  isUnmounted = false;
  needsCounters = false;
  /** The numbers of the document, if this root is its body and has been counted. */
  counters: Counters | undefined;
  lists = new DocumentLists(this);
  #element: ReactNode;
  #createdRoot: FiberRoot | undefined;
  readonly #onChange: (() => void) | undefined;
  /**
   * This is not an arrow function, because V8 would allocate one that is assigned to a field in the old heap. It
   * would keep the whole tree alive there until a full collection.
   */
  readonly #onError = this.#fail.bind(this);

  #failure: { error: unknown } | undefined;
  #failures = 0;
  #queuedUpdates = 0;
  /** Whether the tree has been found to have no state, so that only `#update` can change it. */
  #hasInertTree = false;
  /** Whether a `Suspense` shows its fallback. It is `undefined` until the latest commit has been examined. */
  #isSuspended: boolean | undefined;
  /** The readers that have work to do on the latest commit, once that has been examined. */
  #staleReaders: PlacedReader[] = [];
  #waiting: (() => void)[] = [];

  constructor(owner?: HostNode, onChange?: () => void) {
    this.owner = owner;
    this.unknownProps = owner?.container.unknownProps ?? new Map();
    this.#onChange = onChange;
  }

  get #fiberRoot(): FiberRoot {
    return (this.#createdRoot ??= renderer().createRoot(this, this.#onError, this.#onCaught.bind(this)));
  }

  /** The `Document` node, under the name that react-pdf gives it. */
  get document(): TreeNode | null {
    return this.children[0] ?? null;
  }

  /** Renders an element synchronously. Parts that suspend on data are finished later; see `settled`. */
  render(element: ReactNode, onCommitted?: () => void): void {
    const loading = loadingReconciler();
    if (loading) return void loading.then(() => this.render(element, onCommitted), this.#onError);
    this.#update(element, false, onCommitted);
    renderer().flush();
    renderer().expectEffectUpdates(this.#fiberRoot);
  }

  /** Queues a render that runs a few milliseconds at a time, so that the event loop is not blocked. */
  schedule(element: ReactNode): void {
    this.#update(element, true);
  }

  /**
   * Whether the nodes are ready for layout: React has finished, and no `TreeReader` has work left. A failed tree
   * also counts as settled.
   */
  get isSettled(): boolean {
    if (this.#failure) return true;
    return this.#isRendered() && this.#staleReaders.length === 0 && !this.#awaitsCounterCode;
  }

  get #body(): Root {
    return (this.owner?.topContainer as Root | undefined) ?? this;
  }

  get #awaitsCounterCode(): boolean {
    return this.#body.needsCounters && !counterCode.isLoaded;
  }

  /** Numbers the nodes of a settled tree, and writes its references. Counting the body starts every count again. */
  count(): void {
    const body = this.#body;
    if (!body.needsCounters) return;
    if (body === this || !body.counters) body.counters = new (counterCode.get().Counters)(body);
    if (body !== this) body.counters.count(this);
  }

  async settled(): Promise<void> {
    do {
      if (!this.#failure && !this.#isRendered()) await new Promise<void>((wake) => this.#waiting.push(wake));
      else if (this.#awaitsCounterCode) await counterCode.load();
      else if (!this.isSettled) await this.#runReaders();
      while (renderer().slicedRender) await renderer().slicedRender;
      renderer().flush();
    } while (!this.isSettled);
  }

  /** Whether no update is queued and no `Suspense` shows its fallback. */
  #isRendered(): boolean {
    if (this.#queuedUpdates > 0) return false;
    if (this.#isSuspended === undefined) {
      const readers: PlacedReader[] = [];
      this.#isSuspended = assignScopes(this.#top, undefined, readers);
      this.#staleReaders = this.#isSuspended
        ? []
        : readers.filter(({ reader, nodes }) => reader.isStale(nodes));
    }
    return !this.#isSuspended;
  }

  async #runReaders(): Promise<void> {
    const { commits } = this;
    const first = this.#staleReaders.filter(({ reader }) => reader.rendersMore);
    const readers = first.length > 0 ? first : this.#staleReaders;
    try {
      const results = await Promise.all(readers.map(({ reader, nodes }) => reader.read(nodes)));
      while (renderer().slicedRender) await renderer().slicedRender;
      // If React has changed the tree in the meantime, the readers are still stale and run again.
      if (commits === this.commits) for (const apply of results) apply();
      renderer().flush();
    } catch (error) {
      this.#fail(error);
    }
    this.#isSuspended = undefined;
  }

  /** What a component threw, if the tree has failed. */
  get failure(): { error: unknown } | undefined {
    return this.#failure;
  }

  /** Renders again the components that list parts of the document, such as its headings, with new lists. */
  refreshLists(): void {
    this.lists = new DocumentLists(this);
    this.retry();
  }

  /** Renders the same element again, as is needed after a failure or a change of the lists. */
  retry(): void {
    this.schedule(this.#element);
  }

  /**
   * Unmounts the tree and its page-dependent roots, which runs the clean-ups of effects. That happens in the
   * background if `isSliced`, and otherwise at the next flush.
   */
  unmount(isSliced = true, onCommitted?: () => void): void {
    const loading = loadingReconciler();
    if (loading) return void loading.then(() => this.unmount(isSliced, onCommitted), this.#onError);
    this.isUnmounted = true;
    this.#element = null;
    unmountAll([...this.slotRoots.values()], isSliced);
    this.slotRoots.clear();
    renderer().update(this.#fiberRoot, null, isSliced, onCommitted);
  }

  /**
   * Disposes of a tree that will not be used again. One with no state, effects or refs is left to the garbage
   * collector.
   */
  discard(): void {
    if (this.#isInert()) this.isUnmounted = true;
    else this.unmount();
  }

  #isInert(): boolean {
    if (this.#failure || this.#queuedUpdates > 0) return false;
    this.#hasInertTree ||= isInert(this.#top);
    if (!this.#hasInertTree) return false;
    return [...this.slotRoots.values()].every((root) => root instanceof Root && root.#isInert());
  }

  get #top(): Fiber {
    return (this.#fiberRoot as { current: Fiber }).current;
  }

  onCommit(): void {
    this.commits++;
    this.#isSuspended = undefined;
    this.#wake();
    // The listener is called in a microtask, because it could not start a render while React is still committing.
    if (this.#onChange) void Promise.resolve().then(this.#onChange);
  }

  #update(element: ReactNode, isSliced: boolean, onCommitted?: () => void): void {
    this.#failure = undefined;
    this.#queuedUpdates++;
    this.#hasInertTree = false;
    this.#element = element;
    this.isUnmounted = false;
    // The key changes after each failure, so that React mounts a new `Catcher` that has not failed.
    const props = { key: this.#failures, owner: this.owner, onError: this.#onError };
    const caught = React.createElement(Catcher as unknown as ComponentType<CatcherProps>, props, element);
    const tree = this.owner
      ? caught
      : React.createElement(ListsContext.Provider, { value: this.lists }, caught);
    renderer().update(this.#fiberRoot, tree, isSliced, () => {
      this.#queuedUpdates--;
      // React does not call `onCommit` for a commit that changes no node, so the same reset is needed here.
      this.#isSuspended = undefined;
      // After a commit React waits one turn of the event loop for a screen to be painted, and then runs effects. A
      // tree without state or effects need not wait with it.
      if (isSliced && this.#isInert()) renderer().endSlicedRender();
      this.#wake();
      onCommitted?.();
    });
  }

  /** In development, React can tell during this call where the component that threw was written. */
  #onCaught(error: unknown): void {
    if (error instanceof PlatenError) addSites(error, React.captureOwnerStack?.() ?? '', this.owner);
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#failures++;
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

/** Wraps content that renders in a separate React root in copies of the context providers around its element. */
export function withProviders(content: ReactNode, innermost: Scope | undefined): ReactNode {
  const provided = new Set<unknown>();
  let tree = content;
  for (let scope = innermost; scope; scope = scope.outer) {
    const { provider } = scope;
    // Only the nearest provider of a context has any effect, and copying the others would deepen every nested
    // root.
    if (!provider || provided.has(provider.type)) continue;
    provided.add(provider.type);
    tree = React.createElement(provider.type as ElementType, { value: provider.value }, tree);
  }
  return tree;
}
