import type { Origin } from '../errors.js';

export type Props = Readonly<Record<string, unknown>>;

export interface TextNode {
  readonly type: 'TEXT_INSTANCE';
  value: string;
}

export interface ElementNode extends Origin {
  /** A primitive, such as `'VIEW'` or `'LINEAR_GRADIENT'`. */
  readonly type: string;
  props: Props;
  readonly children: Node[];
}

export type Node = ElementNode | TextNode;

export function isTextNode(node: Node): node is TextNode {
  return node.type === 'TEXT_INSTANCE';
}
