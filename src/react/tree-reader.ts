// Some components need more than their children's props. CSS selectors, for example, must see the whole tree that
// the children render. Such a component places a `TreeReader`, which its root runs once React has finished and
// before layout starts.
import React, { type ReactNode, type ReactPortal } from 'react';
import type { Container, HostNode, TreeNode, UnknownProp, Unmountable } from './host-node.js';
import { isShown, isTextNode } from './node.js';

/** A reader is either the instance of a class component or the value of a context provider. */
export abstract class TreeReader {
  /** Whether it makes React render more. Such readers run first, so that the others see the final tree. */
  abstract readonly rendersMore: boolean;
  /** Whether there is anything to do. `nodes` are the outermost elements below the reader. */
  abstract isStale(nodes: readonly HostNode[]): boolean;
  /** Does the slow part of the work. It resolves to a function that applies the result once React is idle. */
  abstract read(nodes: readonly HostNode[]): Promise<() => void>;
}

/** The container of a portal, whose nodes belong to React's tree but are not laid out. */
export class Offstage implements Container {
  readonly type = 'ROOT';
  readonly children: TreeNode[] = [];
  readonly owner = undefined;
  readonly slotRoots = new Map<HostNode, Unmountable>();
  readonly unknownProps = new Map<string, UnknownProp>();
  readonly isUnmounted = false;

  onCommit(): void {}
}

interface ReplaceNodesProps {
  children?: ReactNode;
  /** Gives what to show in place of the nodes that the children have rendered. */
  replace(nodes: readonly TreeNode[]): Promise<ReactNode>;
}

interface Replacement {
  readonly content?: ReactNode;
  readonly failure?: { error: unknown };
}

/**
 * Renders its children off stage, and shows what `replace` makes of their nodes. The children stay mounted, so they
 * keep their state, context and error boundaries. It does not extend `Component`, which the `react-server` build of
 * React lacks.
 */
class NodeReplacer extends TreeReader {
  static readonly isPlatenInternal = true;
  declare readonly props: ReplaceNodesProps;
  declare readonly updater: { enqueueSetState(instance: object, state: Replacement): void };
  readonly rendersMore = true;
  state: Replacement = {};
  readonly #offstage = new Offstage();
  #lastRead: readonly unknown[] = [];

  get isReactComponent(): boolean {
    return true;
  }

  isStale(): boolean {
    const now = this.#fingerprint();
    return now.length !== this.#lastRead.length || now.some((part, at) => part !== this.#lastRead[at]);
  }

  async read(): Promise<() => void> {
    const fingerprint = this.#fingerprint();
    let state: Replacement;
    try {
      state = { content: await this.props.replace(this.#offstage.children), failure: undefined };
    } catch (error) {
      state = { failure: { error } };
    }
    return () => {
      this.#lastRead = fingerprint;
      this.updater.enqueueSetState(this, state);
    };
  }

  render(): ReactNode {
    // The error is thrown while React renders, so that an error boundary can catch it.
    if (this.state.failure) throw this.state.failure.error;
    const portal = portalOf(this.props.children, this.#offstage);
    return React.createElement(React.Fragment, null, portal, this.state.content);
  }

  #fingerprint(): unknown[] {
    return addFingerprint(this.#offstage.children, [this.props]);
  }
}

export const ReplaceNodes = NodeReplacer as unknown as (props: ReplaceNodesProps) => ReactNode;

function portalOf(children: ReactNode, containerInfo: Offstage): ReactPortal {
  const portal = { $$typeof: Symbol.for('react.portal'), key: null, children, containerInfo };
  return portal as unknown as ReactPortal;
}

/** Appends the nodes' texts, props and child counts to `parts`. Any change to the tree changes that list. */
function addFingerprint(nodes: readonly TreeNode[], parts: unknown[]): unknown[] {
  for (const node of nodes.filter(isShown)) {
    if (isTextNode(node)) {
      parts.push(node.value);
    } else {
      parts.push(node.props, node.children.length);
      addFingerprint(node.children, parts);
    }
  }
  return parts;
}
