// A fiber is React's internal record of one element. React offers no public way to ask what surrounds an element,
// so this file reads the fibers. The reconcilers are bundled, which keeps these private fields from changing.
import type { HostNode } from './host-node.js';
import { TreeReader } from './tree-reader.js';

/** The fields of a fiber that are needed to name an element and its ancestors in a message. */
export interface Lineage {
  readonly type: unknown;
  readonly return: Lineage | null;
  readonly pendingProps?: Readonly<Record<string, unknown>>;
  /** The stack at the element's JSX. Only the development build of React 19 records it. */
  readonly _debugStack?: Error | null;
  /** The fiber of the same element in the previous render. */
  readonly alternate?: Lineage | null;
}

export interface Fiber extends Lineage {
  readonly tag: number;
  readonly stateNode: unknown;
  readonly memoizedProps: { value?: unknown } | null;
  readonly memoizedState: unknown;
  readonly ref: unknown;
  readonly child: Fiber | null;
  readonly sibling: Fiber | null;
}

export interface ErrorBoundary {
  constructor: { getDerivedStateFromError?(error: unknown): object };
  setState(state: object): void;
  componentDidCatch?(error: unknown, info: { componentStack: string }): void;
}

/** A linked list of the context providers and error boundaries around an element, innermost first. */
export interface Scope {
  readonly provider?: { type: unknown; value: unknown };
  readonly boundary?: ErrorBoundary;
  readonly outer: Scope | undefined;
}

export const CLASS_COMPONENT = 1;
const HOST_ROOT = 3;
const HOST_PORTAL = 4;
const HOST_COMPONENT = 5;
const CONTEXT_PROVIDER = 10;
const SUSPENSE = 13;
/** The fiber that React 19 puts in the place of a child that it cannot render. Its props are the error. */
const THROW = 29;

/** A reader, with the outermost elements below it. */
export interface PlacedReader {
  readonly reader: TreeReader;
  readonly nodes: readonly HostNode[];
}

/**
 * Stores on each node of a committed tree the providers and error boundaries around the node, and adds the tree's
 * readers to `readers`. Returns whether any `Suspense` in the tree shows its fallback.
 */
export function assignScopes(top: Fiber, topScope: Scope | undefined, readers: PlacedReader[]): boolean {
  let isSuspended = false;
  // The walk uses a loop and not recursion, because React accepts trees that are deeper than the call stack.
  const fibers = [top];
  const scopes = [topScope];
  for (let fiber = fibers.pop(); fiber; fiber = fibers.pop()) {
    const scope = scopes.pop();
    if (fiber.tag === HOST_COMPONENT) (fiber.stateNode as { scope?: Scope }).scope = scope;
    else if (fiber.tag === SUSPENSE && fiber.memoizedState !== null) isSuspended = true;
    else if (fiber.tag === CLASS_COMPONENT) addReader(fiber.stateNode, fiber, readers);
    else if (fiber.tag === CONTEXT_PROVIDER) addReader(fiber.memoizedProps?.value, fiber, readers);
    if (fiber.sibling) {
      fibers.push(fiber.sibling);
      scopes.push(scope);
    }
    if (fiber.child) {
      fibers.push(fiber.child);
      scopes.push(scopeInside(fiber, scope));
    }
  }
  return isSuspended;
}

function addReader(reader: unknown, { child }: Fiber, readers: PlacedReader[]): void {
  if (!(reader instanceof TreeReader)) return;
  const nodes: HostNode[] = [];
  const fibers = [child];
  while (fibers.length > 0) {
    const fiber = fibers.pop();
    if (!fiber) continue;
    fibers.push(fiber.sibling);
    if (fiber.tag === HOST_COMPONENT) nodes.push(fiber.stateNode as HostNode);
    else if (fiber.tag !== HOST_PORTAL) fibers.push(fiber.child);
  }
  readers.push({ reader, nodes });
}

/**
 * Whether a committed tree can be dropped without unmounting it. That holds if it has no state, effect, class
 * component or ref, since only those would notice an unmount.
 */
export function isInert(top: Fiber): boolean {
  const fibers = [top];
  for (let fiber = fibers.pop(); fiber; fiber = fibers.pop()) {
    const isStateful =
      fiber.tag === CLASS_COMPONENT
        ? !isInternal(fiber.type)
        : fiber.memoizedState !== null && fiber.tag !== HOST_ROOT;
    if (isStateful || fiber.ref !== null) return false;
    if (fiber.sibling) fibers.push(fiber.sibling);
    if (fiber.child) fibers.push(fiber.child);
  }
  return true;
}

function scopeInside(fiber: Fiber, outer: Scope | undefined): Scope | undefined {
  if (fiber.tag === CONTEXT_PROVIDER) {
    return { provider: { type: fiber.type, value: fiber.memoizedProps?.value }, outer };
  }
  if (fiber.tag !== CLASS_COMPONENT || isInternal(fiber.type)) return outer;
  const instance = fiber.stateNode as ErrorBoundary;
  const catchesErrors = instance.constructor.getDerivedStateFromError || instance.componentDidCatch;
  return catchesErrors ? { boundary: instance, outer } : outer;
}

interface ComponentType {
  displayName?: string;
  name?: string;
  render?: ComponentType;
  isPlatenInternal?: boolean;
}

function isInternal(type: unknown): boolean {
  return (type as ComponentType).isPlatenInternal === true;
}

/** Returns the component name of an element type, such as `LinearGradient` for `LINEAR_GRADIENT`. */
export function primitiveName(type: string): string {
  if (type !== type.toUpperCase()) return type;
  return type.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Whether a name was made up by the minifier of the user's bundle, which then has shortened this function's too. */
function isMinified(name: string): boolean {
  return name.length <= 3 && isMinified.name.length <= 3;
}

/** Lists the primitives and the user's components from `start` up to the root, innermost first. */
export function ancestry(start: Lineage): { name: string; isPrimitive: boolean }[] {
  const found = [];
  for (let fiber: Lineage | null = start; fiber; fiber = fiber.return) {
    const type = fiber.type as ComponentType | string | null;
    if (typeof type === 'string') {
      found.push({ name: primitiveName(type), isPrimitive: true });
    } else if (type && (typeof type === 'function' || type.render) && !isInternal(type)) {
      const { displayName, name, render } = type as ComponentType;
      const ownName = name || render?.name || 'Anonymous';
      if (displayName || !isMinified(ownName))
        found.push({ name: displayName || ownName, isPrimitive: false });
    }
  }
  return found;
}

const MAX_SITES = 12;

/** The frame in each recorded stack that created the element. The preview asks for it again for each descendant. */
const callers = new WeakMap<Error, string>();

function callerOf(recorded: Error): string {
  // The first frame of the stack is React's own `jsx` function, and the second is the user's code.
  const caller = callers.get(recorded) ?? recorded.stack?.match(/\n +at .*/g)?.[1] ?? '';
  callers.set(recorded, caller);
  return caller;
}

/** Returns stack frames for the source lines where an element and its ancestors were written, innermost first. */
export function elementSites(start: Lineage): string {
  const frames: string[] = [];
  for (let fiber: Lineage | null = start; fiber && frames.length < MAX_SITES; fiber = fiber.return) {
    const recorded = fiber._debugStack ?? fiber.alternate?._debugStack;
    const caller = recorded && callerOf(recorded);
    if (caller) frames.push(caller);
  }
  return frames.join('');
}

/**
 * If `error` is React's own for an invalid child, such as a plain object, returns the sites of the element that holds
 * the child. `boundary` is the error boundary that has just caught the error.
 */
export function sitesOfInvalidChild(error: unknown, boundary: Fiber): string | undefined {
  if (!('_debugStack' in boundary)) return undefined;
  // The failed tree hangs below one of the boundary's two fibers until the boundary has rendered again.
  const fibers = [boundary.child, (boundary.alternate as Fiber | null)?.child];
  while (fibers.length > 0) {
    const fiber = fibers.pop();
    if (!fiber) continue;
    if (fiber.tag === THROW && (fiber.pendingProps as unknown) === error) return elementSites(fiber);
    fibers.push(fiber.sibling, fiber.child);
  }
  return undefined;
}
