import { Pending } from '../../pending.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import type { Root } from '../../react/root.js';
import { StreamReader } from '../../react/stream-reader.js';
import { type Batch, LazySequence, type Part, Producer, SequenceTracker } from '../lazy-sequence.js';

type Build<T> = (nodes: readonly TreeNode[]) => readonly Part<T>[];

/** The `Stream`s of one render. */
export class Streams extends SequenceTracker {
  /** Whether any `Stream` has been opened. If so, the document cannot be laid out a second time. */
  isUsed = false;
  readonly #readers = new Set<StreamReader>();

  /** Opens a `Stream` element. `build` turns the nodes of each batch of its items into boxes, rows or sections. */
  open<T>(node: HostNode, build: Build<T>): Producer<T> {
    const reader = new StreamReader(node);
    this.isUsed = true;
    this.#readers.add(reader);
    return new Feed(reader, build, () => reader.isIdle && this.#readers.delete(reader));
  }

  sequenceOf<T>(parts: readonly Part<T>[]): { at(index: number): T | undefined } {
    return parts.some((part) => part instanceof Producer) ? new LazySequence(parts, this) : (parts as T[]);
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.#readers, (reader) => reader.close()));
  }
}

class Feed<T> extends Producer<T> {
  readonly #reader: StreamReader;
  readonly #build: Build<T>;
  readonly #onProgress: () => void;
  #loading: Promise<void> | undefined;
  #loaded: { root: Root | undefined } | undefined;

  constructor(reader: StreamReader, build: Build<T>, onProgress: () => void) {
    super();
    this.#reader = reader;
    this.#build = build;
    this.#onProgress = onProgress;
  }

  take(count: number): Batch<T> | undefined {
    if (!this.#loaded) {
      this.#loading ??= this.#reader.next(count).then((root) => {
        this.#loaded = { root };
      });
      throw new Pending(this.#loading);
    }
    const { root } = this.#loaded;
    this.#onProgress();
    if (!root) return undefined;
    // Building throws `Pending` while code loads on demand, so the batch is given up only once it is built.
    const parts = this.#build(root.children);
    this.#loading = undefined;
    this.#loaded = undefined;
    const release = (): void => {
      this.#reader.release(root);
      this.#onProgress();
    };
    return { parts, release };
  }
}
