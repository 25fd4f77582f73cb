// The host config: the functions that React's reconciler calls to create and change Platen's tree of nodes.
import { PlatenError } from '../errors.js';
import { ChildEdits, type Parent } from './child-edits.js';
import type { Fiber } from './fiber.js';
import { type Container, HostNode, isPageDependent, type TreeNode } from './host-node.js';
import { createTextNode, loneText, type Props, type TextNode } from './node.js';
import { type ElementType, primitiveOf } from './primitive-table.js';
import { componentToCall, forgetPromises, keepPromise } from './promises.js';
import { describeReactError } from './reconcilers/error-messages.js';
import { Offstage } from './tree-reader.js';

/**
 * Is copied for each element. V8 may decide to make all the arrays of a literal in its old heap, where the dead ones
 * would keep the finished batches of a `Stream` until a full collection.
 */
const NO_CHILDREN: readonly TreeNode[] = [];

/**
 * The lanes (React's priority bits) of a `sync` update, which renders at once, and of a `sliced` update, which
 * renders a few milliseconds at a time. They are keyed by React's major version.
 */
export const LANES = {
  // React 18 gives the updates of effects a lane of their own.
  18: { sync: 1, sliced: 1 << 29, effects: 16 },
  19: { sync: 2, sliced: 1 << 28 },
};

export interface Host {
  major: 18 | 19;
  /** The lane of the update that is being queued, or 0 if none is. */
  lane: number;
  onRenderStart(container: Container): void;
  onCommit(): void;
}

/** React commits a tree by recursion, and a stack overflow during a commit would break every later render. */
const MAX_DEPTH = 1500;

/**
 * Returns the nesting depth of an element's children. React passes this number down the tree as the host context.
 */
function depthInside(depth: number): number {
  if (depth <= MAX_DEPTH) return depth + 1;
  const message = `Elements are nested more than ${MAX_DEPTH} deep, which is too deep whatever limits.depth allows.`;
  throw new PlatenError('limit-exceeded', message);
}

function hide(node: TreeNode): void {
  node.isHidden = true;
}

function unhide(node: TreeNode): void {
  node.isHidden = false;
}

function doNothing(): void {}

export function createHostConfig(host: Host): object {
  const currentLane = (): number => host.lane || LANES[host.major].sync;
  const edits = new ChildEdits();
  const insert = (parent: Parent, child: TreeNode, before?: TreeNode): void =>
    edits.of(parent).insert(child, before);
  const remove = (parent: Parent, child: TreeNode): void => edits.of(parent).remove(child);
  const clear = (parent: Parent): void => edits.clear(parent);
  return {
    rendererPackageName: 'platen-pdf',
    supportsMutation: true,
    // React keeps separate context values for a secondary renderer, so Platen can share contexts with react-dom.
    isPrimaryRenderer: false,

    createInstance(type: ElementType, props: Props, container: Container, _depth: number, fiber: Fiber) {
      const children = fiber.child ? NO_CHILDREN.slice() : undefined;
      return new HostNode(type, props, container, fiber, children).noteUnknownProps().noteCounting();
    },
    componentToCall,
    keepPromise,
    forgetPromises,
    describeReactError,
    createTextInstance: createTextNode,
    // When this returns true, React makes no fibers for the element's children, and Platen handles them itself.
    shouldSetTextContent: (type: ElementType, props: Props) =>
      loneText(props.children) !== undefined || isPageDependent(primitiveOf(type), props),
    resetTextContent: clear,
    finalizeInitialChildren: () => false,
    getPublicInstance: (node: TreeNode) => node,
    getChildHostContext: depthInside,
    getRootHostContext(container: Container) {
      if (!(container instanceof Offstage)) host.onRenderStart(container);
      return 1;
    },

    appendInitialChild: (parent: Parent, child: TreeNode) => parent.children.push(child),
    appendChild: insert,
    appendChildToContainer: insert,
    insertBefore: insert,
    insertInContainerBefore: insert,
    removeChild: remove,
    removeChildFromContainer: remove,
    clearContainer: clear,
    hideInstance: hide,
    hideTextInstance: hide,
    unhideInstance: unhide,
    unhideTextInstance: unhide,
    prepareUpdate: () => true,
    commitUpdate: (node: HostNode, ...rest: unknown[]) =>
      node.update(rest[host.major === 18 ? 3 : 2] as Props),
    commitTextUpdate(node: TextNode, _old: string, value: string) {
      node.value = value;
    },
    detachDeletedInstance(node: HostNode) {
      const { slotRoots } = node.container;
      slotRoots.get(node)?.unmount();
      slotRoots.delete(node);
      node.forgetUnknownProps();
    },
    prepareForCommit: () => null,
    resetAfterCommit(container: Container) {
      edits.apply();
      host.onCommit();
      container.onCommit();
    },
    preparePortalMount: doNothing,

    // React delays a Suspense retry so that a screen does not flicker. A file has no such worry.
    scheduleTimeout(callback: () => void) {
      const timeout = { isCancelled: false };
      void Promise.resolve().then(() => timeout.isCancelled || callback());
      return timeout;
    },
    cancelTimeout(timeout: { isCancelled: boolean }) {
      timeout.isCancelled = true;
    },
    noTimeout: -1,
    supportsMicrotasks: true,
    scheduleMicrotask: (callback: () => void) => Promise.resolve().then(callback),

    getCurrentEventPriority: currentLane,
    resolveUpdatePriority: currentLane,
    getCurrentUpdatePriority: () => 0,
    setCurrentUpdatePriority: doNothing,
    trackSchedulerEvent: doNothing,
    resolveEventType: () => null,
    resolveEventTimeStamp: () => -1.1,
    shouldAttemptEagerTransition: () => false,
    requestPostPaintCallback: doNothing,

    maySuspendCommit: () => false,
    maySuspendCommitOnUpdate: () => false,
    maySuspendCommitInSyncRender: () => false,
    preloadInstance: () => true,
    startSuspendingCommit: doNothing,
    suspendInstance: doNothing,
    suspendOnActiveViewTransition: doNothing,
    waitForCommitToBeReady: () => null,
    getSuspendedCommitReason: () => null,
    NotPendingTransition: null,
    HostTransitionContext: {
      $$typeof: Symbol.for('react.context'),
      _currentValue: null,
      _currentValue2: null,
    },
    resetFormInstance: doNothing,
    bindToConsole: (method: 'error', args: unknown[]) => () => console[method](...args),
  };
}
