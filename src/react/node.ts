import type { Origin } from '../errors.js';

export type Props = Readonly<Record<string, unknown>>;

export interface TextNode {
  readonly type: 'TEXT_INSTANCE';
  value: string;
  /** @internal */
  isHidden: boolean;
}

export interface ElementNode extends Origin {
  /** A primitive, such as `'VIEW'` or `'LINEAR_GRADIENT'`. */
  readonly type: string;
  props: Props;
  readonly children: Node[];
}

export type Node = ElementNode | TextNode;

export function createTextNode(value: string): TextNode {
  return { type: 'TEXT_INSTANCE', value, isHidden: false };
}

/** The text of children that are one string or number. */
export function loneText(children: unknown): string | undefined {
  if (typeof children === 'string') return children;
  return typeof children === 'number' ? String(children) : undefined;
}

export function isTextNode(node: Node): node is TextNode {
  return node.type === 'TEXT_INSTANCE';
}

/** React hides what a `Suspense` or an `Activity` holds back. */
export function isShown(node: Node): boolean {
  return !(node as { isHidden?: boolean }).isHidden;
}

/** All the text in an element, but for its footnotes. */
export function textOf(node: Node): string {
  if (node.type === 'FOOTNOTE') return '';
  return isTextNode(node) ? node.value : node.children.filter(isShown).map(textOf).join('');
}

/** The value of an `id` prop as text, if it is one. */
export function parseId(id: unknown): string | undefined {
  return typeof id === 'number' || (typeof id === 'string' && id !== '') ? String(id) : undefined;
}
