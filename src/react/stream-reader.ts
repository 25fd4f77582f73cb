import React, { type ReactNode } from 'react';
import { PlatenError } from '../errors.js';
import type { Scope } from './fiber.js';
import type { StreamProps } from './flow-props.js';
import type { HostNode } from './host-node.js';
import { renderer } from './renderer.js';
import { Root, withProviders } from './root.js';

type RenderItem = StreamProps<unknown>['children'];
type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;
type Source = Partial<Iterable<unknown> & AsyncIterable<unknown> & AnyIterator & { destroy(): void }>;

/**
 * The sources that have been read and cannot start again. A second render would find them empty and silently lose
 * their items.
 */
const spent = new WeakSet<object>();

function isPromise<T>(answer: T | Promise<T>): answer is Promise<T> {
  return typeof (answer as Partial<Promise<T>> | undefined)?.then === 'function';
}

function Item({ render, item, index }: { render: RenderItem; item: unknown; index: number }): ReactNode {
  return render(item, index);
}
Item.isPlatenInternal = true;

/** Reads the source of a `Stream`, and renders its items a batch at a time, each in a React root of its own. */
export class StreamReader {
  readonly #node: HostNode;
  readonly #scope: Scope | undefined;
  readonly #source: Source;
  readonly #render: RenderItem;
  /**
   * The few batches that layout still needs. A long-lived `Set` would leave its deleted entries in V8's old heap,
   * where they would keep every batch alive until a full collection.
   */
  readonly #mounted: Root[] = [];
  #released: Root[] = [];
  #iterator: AnyIterator | undefined;
  #count = 0;
  #isDone = false;
  #isPulling = false;

  constructor(node: HostNode) {
    const source = node.props.source as Source | undefined;
    const invalid = (message: string): PlatenError =>
      new PlatenError('invalid-prop', message, { origin: node });
    if (typeof source !== 'object' || !(source?.[Symbol.asyncIterator] ?? source?.[Symbol.iterator])) {
      throw invalid('Its source cannot be iterated. Give an array, a generator or an async iterable.');
    }
    if (typeof node.props.children !== 'function') {
      throw invalid('Its child is not a function. Write {(item, index) => <…/>} inside it.');
    }
    this.#node = node;
    this.#scope = node.scope;
    this.#source = source as Source;
    this.#render = node.props.children as RenderItem;
  }

  /**
   * Reads and renders up to `size` more items. Returns the root that holds them, or `undefined` after the last
   * item.
   */
  async next(size: number): Promise<Root | undefined> {
    const items = await this.#pull(size);
    while (renderer().slicedRender) await renderer().slicedRender;
    for (const root of this.#released.splice(0)) root.unmount(false);
    if (items.length === 0) {
      renderer().flush();
      return undefined;
    }
    const root = new Root(this.#node);
    this.#mounted.push(root);
    // A batch never changes, so its items need no keys, which React's development build is slow to set.
    root.render(withProviders(React.createElement(React.Fragment, null, ...items), this.#scope));
    if (!root.isSettled) await root.settled();
    if (root.failure) throw root.failure.error;
    root.count();
    return root;
  }

  /** Marks a batch that layout has finished with, so that its React tree can be unmounted. */
  release(root: Root): void {
    const index = this.#mounted.indexOf(root);
    if (index < 0) return;
    this.#mounted.splice(index, 1);
    if (this.#isDone) root.unmount();
    else this.#released.push(root);
  }

  /** Whether the source has ended and every batch has been unmounted, so that `close` has nothing to do. */
  get isIdle(): boolean {
    return this.#isDone && this.#mounted.length === 0 && this.#released.length === 0;
  }

  async close(): Promise<void> {
    for (const root of [...this.#mounted.splice(0), ...this.#released.splice(0)]) root.unmount();
    if (this.#isDone) return;
    this.#isDone = true;
    // A stalled Node stream is not closed by its iterator's `return`, so it is destroyed directly.
    if ('pipe' in this.#source) this.#source.destroy?.();
    // An error from closing is ignored, because the render has already failed for another reason.
    const closing = (async () => (this.#iterator ?? this.#source).return?.())().catch(() => {});
    // A generator handles `return` only after its pending `next` has settled, which may never happen.
    if (!this.#isPulling) await closing;
  }

  async #pull(size: number): Promise<ReactNode[]> {
    const items: ReactNode[] = [];
    if (this.#isDone) return items;
    this.#iterator ??= this.#open();
    this.#isPulling = true;
    try {
      while (items.length < size && !this.#isDone) {
        const answer = this.#iterator.next();
        const { done, value } = this.#checked(isPromise(answer) ? await answer : answer);
        if (this.#isDone) return [];
        if (done) this.#isDone = true;
        else items.push(this.#element(value));
      }
    } finally {
      this.#isPulling = false;
    }
    return items;
  }

  #checked(result: IteratorResult<unknown>): IteratorResult<unknown> {
    if (typeof result === 'object' && result !== null) return result;
    const message = 'The next() of its source gave no result. Return { done, value } from it.';
    throw new PlatenError('invalid-prop', message, { origin: this.#node });
  }

  #element(item: unknown): ReactNode {
    const index = this.#count++;
    return React.createElement(Item, { render: this.#render, item, index });
  }

  #open(): AnyIterator {
    const source = this.#source;
    if (spent.has(source)) {
      this.#isDone = true;
      const message =
        'Its source has been read already, and cannot start again. Make a new one for each render.';
      throw new PlatenError('invalid-prop', message, { origin: this.#node });
    }
    const iterator = (source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.()) as AnyIterator;
    const isByteStream = 'pipe' in source || 'pipeTo' in source;
    if (iterator === source || isByteStream) spent.add(source);
    return iterator;
  }
}
