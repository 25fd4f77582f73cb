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

/** Returns `children` as text if they are a single string or number, and otherwise `undefined`. */
export function loneText(children: unknown): string | undefined {
  if (typeof children === 'string') return children;
  return typeof children === 'number' ? String(children) : undefined;
}

/** Whether a type is one of React DOM's, such as `div` or `path`. The types of primitives are in upper case. */
export function isDomType(type: string): boolean {
  return type[0] >= 'a';
}

export function isTextNode(node: Node): node is TextNode {
  return node.type === 'TEXT_INSTANCE';
}

/** Whether a node is visible. React hides the nodes inside a waiting `Suspense` or a hidden `Activity`. */
export function isShown(node: Node): boolean {
  return !(node as { isHidden?: boolean }).isHidden;
}

/** Returns the text that stands for a formula, given the props of its drawing. */
type FormulaWriter = (props: Props) => string;

const asSource: FormulaWriter = (props) => props['data-text'] as string;

/** Returns all the text in an element, except that of its footnotes and ruby annotations. */
export function textOf(node: Node, write = asSource): string {
  if (isTextNode(node)) return node.value;
  if (node.type === 'FOOTNOTE' || node.props.role === 'RT') return '';
  if (node.props['data-formula']) return write(node.props);
  return node.children
    .filter(isShown)
    .map((child) => textOf(child, write))
    .join('');
}

/** Returns the text in an element as one line. */
export function lineOf(node: Node, write?: FormulaWriter): string {
  return textOf(node, write)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
}

/** A piece of a heading or a caption, to be printed elsewhere: text, or the props of a formula's `Canvas`. */
export type TitlePart = string | Props;

const FORMULA_MARK = '\uffff';

/** Returns the line of an element with its formulas kept as drawings. */
export function titlePartsOf(node: Node): TitlePart[] {
  const formulas: Props[] = [];
  const line = lineOf(node, ({ 'data-formula': formula, 'data-text': text, role, alt }) => {
    formulas.push({ 'data-formula': formula, 'data-text': text, role, alt, style: { maxWidth: '100%' } });
    return FORMULA_MARK;
  });
  return line.split(FORMULA_MARK).flatMap((text, at) => (at < formulas.length ? [text, formulas[at]] : text));
}

/** Whether an element is shown by React, and is not hidden by `display: 'none'` in its own style. */
export function isDisplayed(node: ElementNode): boolean {
  return isShown(node) && displayIn(node.props.style) !== 'none';
}

function displayIn(style: unknown): string | undefined {
  if (!Array.isArray(style)) return (style as { display?: string } | undefined)?.display;
  return displayIn(style.findLast(displayIn));
}

/** Returns an `id` prop as a string, or `undefined` unless it is a number or a non-empty string. */
export function parseId(id: unknown): string | undefined {
  return typeof id === 'number' || (typeof id === 'string' && id !== '') ? String(id) : undefined;
}
