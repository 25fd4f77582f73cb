import React from 'react';
import { PlatenError, type ProblemCode } from '../errors.js';
import { ancestry, elementSites, type Lineage, primitiveName, type Scope } from './fiber.js';
import { describeUnknownProp, hasUnknownProps, isInSvg, unknownPropsOf } from './known-props.js';
import {
  createTextNode,
  type ElementNode,
  isDomType,
  loneText,
  parseId,
  type Props,
  type TextNode,
} from './node.js';
import { type ElementType, type Primitive, primitiveOf } from './primitive-table.js';

/** A node of a rendered tree. Comparing its `type` narrows it, and a misspelt type does not compile. */
export type TreeNode = HostNode | TextNode;

/** A React root that renders the page-dependent children of one node, as far as that node needs to know it. */
export interface Unmountable {
  unmount(isSliced?: boolean, onCommitted?: () => void): void;
}

export interface UnknownProp {
  readonly name: string;
  /** The warning to give, or `undefined` for a prop that is ignored without a warning. */
  readonly message: string | undefined;
  readonly node: HostNode;
  /** The warning's code, if it is not `invalid-prop`. */
  readonly code?: ProblemCode;
}

/** How many unknown props a document remembers. Props that are spread from data could have any number of names. */
const MAX_UNKNOWN_PROPS = 200;

/** The top of one React tree. The body of a document has one, and so has each piece of page-dependent content. */
export interface Container {
  readonly type: 'ROOT';
  readonly children: TreeNode[];
  /** The element whose page-dependent children this container holds, or `undefined` for the document's body. */
  readonly owner: HostNode | undefined;
  /** The React roots of the page-dependent elements in this container. */
  readonly slotRoots: Map<HostNode, Unmountable>;
  /** The first use of each unknown prop, by element type and prop name. All roots of a document share this map. */
  readonly unknownProps: Map<string, UnknownProp>;
  readonly isUnmounted: boolean;
  /** Set on the document's body once any of its roots has had an element that needs `counters`. */
  needsCounters?: boolean;
  onCommit(): void;
}

/** React's development build freezes the props of each element. */
const FREEZES_PROPS = Object.isFrozen(React.createElement('VIEW').props);

/**
 * Whether props are slow to read. In development, the frozen props of each element with a `key` have a hidden class of
 * their own, so that V8 looks up every prop anew, and leaves garbage in the old heap for each that is missing.
 */
function areSlow(props: Props): boolean {
  return FREEZES_PROPS && Object.hasOwn(props, 'key');
}

/** Returns props that are quick to read. */
function readable(props: Props): Props {
  if (!areSlow(props)) return props;
  // A spread of such props takes three times as long.
  const copy: Record<string, unknown> = {};
  for (const name of Object.keys(props)) if (name !== '__proto__') copy[name] = props[name];
  return copy;
}

/** The node that the reconciler creates for one primitive element, as react-dom creates a DOM element. */
export class HostNode implements ElementNode {
  readonly type: ElementType;
  readonly primitive: Primitive;
  props: Props;
  isHidden = false;
  scope: Scope | undefined = undefined;
  /**
   * This stays `undefined` while the only child is a string or a number, because most such text never needs a
   * node.
   */
  #children: TreeNode[] | undefined;
  readonly #container: Container;
  readonly #fiber: Lineage;

  constructor(
    type: ElementType,
    props: Props,
    container: Container,
    fiber: Lineage,
    children: TreeNode[] | undefined,
  ) {
    this.type = type;
    this.primitive = primitiveOf(type);
    this.props = readable(props);
    // A lone string or number gets its node only when it is asked for, unless the element depends on the page.
    this.#children = children ?? (isPageDependent(this.primitive, this.props) ? [] : undefined);
    this.#container = container;
    this.#fiber = fiber;
  }

  get children(): TreeNode[] {
    return (this.#children ??= this.loneText ? [createTextNode(this.loneText)] : []);
  }

  /** The element's text, if that is its only child and no text node has been made for it by reading `children`. */
  get loneText(): string | undefined {
    return this.#children ? undefined : loneText(this.props.children);
  }

  update(props: Props): void {
    this.props = readable(props);
    this.forgetUnknownProps();
    this.noteUnknownProps().noteCounting();
    if (isPageDependent(this.primitive, props)) this.#children = [];
    else if (loneText(props.children) !== undefined) this.#children = undefined;
  }

  /**
   * Forgets the unknown props of this node, so that a later render does not warn of a prop that has been removed.
   */
  forgetUnknownProps(): void {
    const { unknownProps } = this.#container;
    if (unknownProps.size === 0 || this.#container.owner) return;
    for (const [key, { node }] of unknownProps) if (node === this) unknownProps.delete(key);
  }

  /**
   * Records this node's unknown props for a warning. It is not called for the copies that layout makes, whose
   * props do not come from the user.
   */
  noteUnknownProps(): this {
    if (!hasUnknownProps(this.primitive, this.props) || isDomType(this.type)) return this;
    const { unknownProps } = this.#container;
    for (const name of unknownPropsOf(this.primitive, this.props, this.#fiber)) {
      const key = `${this.type} ${name} ${isInSvg(this.#fiber)}`;
      if (unknownProps.has(key) || unknownProps.size === MAX_UNKNOWN_PROPS) continue;
      unknownProps.set(key, {
        name,
        message: describeUnknownProp(this.primitive, name, this.#fiber),
        node: this,
      });
    }
    return this;
  }

  /** Tells the document if this node needs the counters, whose code is loaded only then. */
  noteCounting(): this {
    const { type, props } = this;
    const counts = type === 'COUNTER' || type === 'INDEX_ENTRY' || props.headingNumbers;
    if (counts || isStreamedTarget(this, this.#container)) this.topContainer.needsCounters = true;
    return this;
  }

  /** The node's place in React's tree, through which its ancestors can be found. */
  get lineage(): Lineage {
    return this.#fiber;
  }

  get container(): Container {
    return this.#container;
  }

  /** The container of the document's body, even if this node is in a root for page-dependent content. */
  get topContainer(): Container {
    return this.#container.owner?.topContainer ?? this.#container;
  }

  get style(): unknown {
    return this.props.style ?? {};
  }

  /** Returns a copy of this node that has other props, and by default no children. */
  withProps(props: Props, children: readonly TreeNode[] = []): HostNode {
    return this.generate(this.type, props, children);
  }

  /** Returns a node that React has not made, for content that Platen adds. Errors name this node's components. */
  generate(type: ElementType, props: Props, children: readonly TreeNode[] = []): HostNode {
    const node = new HostNode(type, props, this.#container, this.#fiber, [...children]);
    node.scope = this.scope;
    return node;
  }

  describe(): string {
    const component = ancestryOf(this).find(({ isPrimitive }) => !isPrimitive);
    const element = `<${primitiveName(this.type)}>`;
    // A warning from a `Warn` element is about the component that rendered it, so only that component is named.
    if (component && this.type === 'WARN') return `<${component.name}>`;
    return component ? `${element} in <${component.name}>` : element;
  }

  componentStack(): string {
    return ancestryOf(this)
      .map(({ name }) => `\n    at ${name}`)
      .join('');
  }

  sites(): string {
    return elementSites(this.#fiber) + (this.#container.owner?.sites() ?? '');
  }
}

/** Lists the elements around a node, from the innermost out, through all the roots that it lies in. */
function ancestryOf({ lineage, container: { owner } }: HostNode): ReturnType<typeof ancestry> {
  return [...ancestry(lineage), ...(owner ? ancestryOf(owner) : [])];
}

/**
 * Whether a `Ref` in a later batch of a `Stream` could name this node, which is gone by then. A list item is a
 * cell. The ids that Platen makes up start with an underscore.
 */
function isStreamedTarget({ type, props }: HostNode, { owner }: Container): boolean {
  if (owner?.type !== 'STREAM') return false;
  const mayBeCited = type === 'TABLE_CELL' || type === 'FOOTNOTE' || type === 'HEADING';
  return mayBeCited && parseId(props.id)?.startsWith('_') === false;
}

/** Whether an element's children are rendered as pages are laid out (see `Slot`), and not with the body. */
export function isPageDependent({ rendersInLayout }: Primitive, props: Props): boolean {
  if (rendersInLayout !== 'ifAsked') return rendersInLayout === 'always';
  if (areSlow(props) && !Object.hasOwn(props, 'render') && !Object.hasOwn(props, 'fixed')) return false;
  return typeof props.render === 'function' || (Boolean(props.fixed) && !isStatic(props.children, 0));
}

const STATIC_TYPES: ReadonlySet<unknown> = new Set<ElementType>(['VIEW', 'TEXT']);
const MAX_STATIC_DEPTH = 4;

/** Whether children are plain boxes and text, in which no component could ask for the page. */
function isStatic(children: unknown, depth: number): boolean {
  if (typeof children !== 'object' || children === null) return true;
  if (depth > MAX_STATIC_DEPTH) return false;
  if (Array.isArray(children)) return children.every((child) => isStatic(child, depth + 1));
  if (!React.isValidElement<Props>(children)) return false;
  const { type, props } = children;
  return STATIC_TYPES.has(type) && props.render === undefined && isStatic(props.children, depth + 1);
}

/** Returns the error for an element in the wrong place. `fix` is the advice if the element's row gives none. */
export function misplaced(node: HostNode, fix = 'Check its name and its place.'): PlatenError {
  const name = primitiveName(node.type);
  const message =
    isDomType(node.type) && name !== 'svg'
      ? `<${name}> is not one of Platen's elements. Put HTML inside <Html>, from platen-pdf/components, ` +
        'and the shapes of SVG inside an <svg>.'
      : `<${name}> cannot stand here. ${node.primitive.belongs ?? fix}`;
  return new PlatenError('invalid-nesting', message, { origin: node });
}
