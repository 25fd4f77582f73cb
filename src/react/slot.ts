import React, { type ReactNode } from 'react';
import { Pending } from '../pending.js';
import type { ErrorBoundary, Scope } from './fiber.js';
import type { Container, HostNode, TreeNode } from './host-node.js';
import { createTextNode, loneText } from './node.js';
import { PageContext } from './page-context.js';
import type { RenderProps } from './props.js';
import { renderer } from './renderer.js';
import { Root, withProviders } from './root.js';
import { callWithoutHooks } from './without-hooks.js';

export type SlotValues = Readonly<Record<string, unknown>>;

interface SlotContent {
  /** The rendered nodes. They are valid until the slot renders again. */
  readonly nodes: readonly TreeNode[];
  /** The names of the page values, such as `totalPages`, that the content has read. */
  readonly reads: ReadonlySet<string>;
}

/** Thrown when an error boundary has replaced part of the body, so that layout must start over. */
export class BodyChanged {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

type RenderContent = (values: RenderProps) => ReactNode;

class SlotRoot extends Root {
  /** The slot and the page values that this root last rendered, and the names of the values that were read. */
  request: { slot: Slot; values: SlotValues; reads: Set<string> } | undefined;
  /**
   * The error boundaries that have already been given this slot's error. If it recurs, it goes to the next one
   * out.
   */
  readonly triedBoundaries = new Set<ErrorBoundary>();
}

function Content({ render, getValues }: { render: RenderContent; getValues: () => RenderProps }): ReactNode {
  return render(getValues());
}
Content.isPlatenInternal = true;

/**
 * The page-dependent children of one element. They render in a small React root of their own, under
 * the providers that surround the element. An update of the main tree would visit every sibling on the
 * way down, for every page, which is quadratic in a batch of many `Page`s.
 */
export class Slot {
  readonly #node: HostNode;
  readonly #scope: Scope | undefined;
  readonly #render: RenderContent;
  /**
   * The result of calling the `render` prop outside React. It is passed to the root, so the function runs only
   * once.
   */
  #called: { values: SlotValues; reads: Set<string>; result: ReactNode } | undefined;

  constructor(node: HostNode, render?: RenderContent) {
    const { render: ownRender, children } = node.props;
    this.#node = node;
    this.#scope = node.scope;
    this.#render =
      render ??
      (typeof ownRender === 'function' ? (ownRender as RenderContent) : () => children as ReactNode);
  }

  /**
   * Renders the content for one page. Throws `Pending` while the content suspends; the caller must then call again
   * with the same `values` object.
   */
  render(values: SlotValues): SlotContent {
    return this.#renderWithoutRoot(values) ?? this.#renderInRoot(values);
  }

  /**
   * Calls the `render` prop directly, since most return plain text. Returns `undefined` if the content needs a
   * React root.
   */
  #renderWithoutRoot(values: SlotValues): SlotContent | undefined {
    if (this.#render !== this.#node.props.render || this.#roots.has(this.#node)) return undefined;
    const reads = new Set<string>();
    const call = callWithoutHooks(() => this.#render(watched(values, reads)));
    const nodes = call && textNodesOf(call.result);
    if (call && !nodes) this.#called = { values, reads, result: call.result };
    return nodes && { nodes, reads };
  }

  #renderInRoot(values: SlotValues): SlotContent {
    const root = this.#root();
    if (!root.isSettled) throw new Pending(root.settled());
    let { request } = root;
    if (request?.slot !== this || request.values !== values) {
      waitForReact();
      const called = this.#called?.values === values ? this.#called : undefined;
      this.#called = undefined;
      request = { slot: this, values, reads: called?.reads ?? new Set() };
      root.request = request;
      root.render(this.#tree(called ? () => called.result : this.#render, watched(values, request.reads)));
      waitForReact();
      if (!root.isSettled) throw new Pending(root.settled());
    }
    if (root.failure) throw this.#passToBoundary(root, root.failure.error);
    root.count();
    return { nodes: root.children, reads: request.reads };
  }

  get #roots(): Container['slotRoots'] {
    // Deferred content may be rendered after the `Stream` batch that held its element has been unmounted.
    const { container, topContainer } = this.#node;
    return (container.isUnmounted ? topContainer : container).slotRoots;
  }

  #root(): SlotRoot {
    const root = this.#roots.get(this.#node) ?? new SlotRoot(this.#node);
    this.#roots.set(this.#node, root);
    return root as SlotRoot;
  }

  #tree(render: RenderContent, values: RenderProps): ReactNode {
    const getValues = (): RenderProps => values;
    const content = React.createElement(Content, { render, getValues });
    return withProviders(
      React.createElement(PageContext.Provider, { value: getValues }, content),
      this.#scope,
    );
  }

  /**
   * Hands an error to the nearest error boundary around the element, which React cannot do across roots. Returns
   * what the caller should throw: `BodyChanged`, or the error itself if there is no boundary.
   */
  #passToBoundary(root: SlotRoot, error: unknown): unknown {
    for (let node: HostNode | undefined = this.#node; node; node = node.container.owner) {
      for (let scope = node.scope; scope; scope = scope.outer) {
        const { boundary } = scope;
        if (!boundary || root.triedBoundaries.has(boundary)) continue;
        root.triedBoundaries.add(boundary);
        const state = boundary.constructor.getDerivedStateFromError?.(error);
        if (state) boundary.setState(state);
        boundary.componentDidCatch?.(error, { componentStack: this.#node.componentStack() });
        renderer().flush();
        return new BodyChanged(error);
      }
    }
    return error;
  }
}

function waitForReact(): void {
  const { slicedRender } = renderer();
  if (slicedRender) throw new Pending(slicedRender);
}

/** Returns the nodes for a result that is plain text or empty, and `undefined` for any other result. */
function textNodesOf(result: ReactNode): TreeNode[] | undefined {
  if (result === null || result === undefined || result === '' || typeof result === 'boolean') return [];
  const text = loneText(result);
  return text === undefined ? undefined : [createTextNode(text)];
}

/** Returns a proxy of `values` that adds the name of each value that is read to `reads`. */
function watched(values: SlotValues, reads: Set<string>): RenderProps {
  return new Proxy(values, {
    get(target, key: string) {
      if (Object.hasOwn(target, key)) reads.add(key);
      return target[key];
    },
  }) as unknown as RenderProps;
}
