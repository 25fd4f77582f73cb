import { openType } from '../../font/font-file.js';
import { Pending } from '../../pending.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';

/** How many children are built before the clock is checked again. */
const CHUNK = 32;
/**
 * Lists deeper than this are not sliced. Long lists lie near the top of a document, and searching deeper costs
 * more than it saves.
 */
const MAX_DEPTH = 8;
/**
 * How often one list may be interrupted. Each new attempt passes over the whole list, so with no limit the cost
 * would be quadratic.
 */
const MAX_SLICES_PER_LIST = 100;

interface Progress<Part> {
  /**
   * The build function of the first attempt. Later attempts reuse it, so that all parts share one build context.
   */
  readonly buildSome: (nodes: readonly TreeNode[]) => Part[];
  readonly parts: Part[];
  next: number;
}

function isSliceable(node: TreeNode): node is HostNode {
  return node.type !== 'TEXT_INSTANCE' && node.primitive.isSliceable === true;
}

/**
 * Interrupts the building of a long document, so that the event loop can have a turn. It throws `Pending`
 * between two children. The next attempt builds the elements around them again, and goes on from there.
 */
export class Slices {
  /** The only element whose children may be interrupted now. */
  private current: object | undefined = undefined;
  private depth = 0;
  private isTurnDue: () => boolean = () => false;
  private progress = new Map<object, Progress<unknown>>();
  private kept = new Map<object, unknown>();

  /** Starts a new document, and forgets the progress of any earlier attempts. */
  start(isTurnDue: () => boolean): void {
    this.isTurnDue = isTurnDue;
    this.progress = new Map();
    this.kept = new Map();
  }

  /** Makes one attempt at building the children of the document. It throws `Pending` if it is interrupted. */
  buildTop<Part>(parent: object, nodes: readonly TreeNode[], buildSome: Progress<Part>['buildSome']): Part[] {
    this.depth = 0;
    try {
      const parts = this.build(parent, nodes, buildSome);
      this.kept.clear();
      return parts;
    } finally {
      this.current = undefined;
    }
  }

  isSlicing(parent: object): boolean {
    return parent === this.current;
  }

  /**
   * Returns the `value` that the first attempt passed for `parent`, because the children built so far refer to
   * that object.
   */
  keep<Value>(parent: object, value: Value): Value {
    if (!this.isSlicing(parent)) return value;
    if (!this.kept.has(parent)) this.kept.set(parent, value);
    return this.kept.get(parent) as Value;
  }

  build<Part>(parent: object, nodes: readonly TreeNode[], buildSome: Progress<Part>['buildSome']): Part[] {
    const progress = (this.progress.get(parent) as Progress<Part>) ?? { buildSome, parts: [], next: 0 };
    this.progress.set(parent, progress);
    this.depth++;
    const earliestStop = progress.next + nodes.length / MAX_SLICES_PER_LIST;
    while (progress.next < nodes.length) {
      const { next } = progress;
      const isSliced = this.isWorthSlicing(nodes[next], nodes);
      const end = isSliced ? next + 1 : this.endOfChunk(nodes, next);
      this.current = isSliced ? nodes[next] : undefined;
      for (const part of progress.buildSome(nodes.slice(next, end))) progress.parts.push(part);
      progress.next = end;
      const mayStop = nodes.length > CHUNK && end >= earliestStop && end < nodes.length;
      // Wait for the font parser if it is loading. That takes a whole turn of the event loop, which a slice should
      // not lengthen.
      if (mayStop && this.isTurnDue()) throw new Pending(openType.idle());
    }
    this.depth--;
    this.progress.delete(parent);
    return progress.parts;
  }

  /**
   * Returns the end index of the chunk that begins at `start`. A chunk ends early before a node whose own children
   * are sliced.
   */
  private endOfChunk(nodes: readonly TreeNode[], start: number): number {
    const limit = Math.min(nodes.length, start + CHUNK);
    let end = start + 1;
    while (end < limit && !this.isWorthSlicing(nodes[end], nodes)) end++;
    return end;
  }

  /**
   * Whether a node's children should be built in slices. A node with a bookmark or a template is never sliced,
   * because each attempt would make a new bookmark or template that the earlier children do not belong to.
   */
  private isWorthSlicing(node: TreeNode, siblings: readonly TreeNode[]): boolean {
    if (!isSliceable(node) || this.depth > MAX_DEPTH) return false;
    if (node.props.bookmark || node.props.template) return false;
    const { children } = node;
    return children.length > CHUNK || (siblings.length <= CHUNK && children.some(isSliceable));
  }
}
