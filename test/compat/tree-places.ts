// Questions about a box of a random tree, and what it is laid out in.
import type { Style } from 'platen-pdf';
import type { Tree } from './flex-trees.js';

export interface Place {
  tree: Tree;
  style: Style;
  parent: Tree;
  inRow: boolean;
  /** Whether the parent's height is stated. */
  parentHasHeight: boolean;
  /** Whether the parent's width is known without its content. */
  parentHasWidth: boolean;
}

export function isRow({ flexDirection }: Style): boolean {
  return flexDirection === 'row' || flexDirection === 'row-reverse';
}

export function isAbsolute({ position }: Style): boolean {
  return position === 'absolute';
}

export function hasText({ text, children }: Tree): boolean {
  return text !== undefined || children.some(hasText);
}

export function hasWrap({ style, children }: Tree): boolean {
  return 'flexWrap' in style || children.some(hasWrap);
}

export function hasBaseline({ style, children }: Tree): boolean {
  const alignments = [style.alignItems, ...children.map((child) => child.style.alignSelf)];
  return isRow(style) && alignments.includes('baseline');
}

export function alignmentOf(child: Style, parent: Style): string {
  return child.alignSelf ?? parent.alignItems ?? 'stretch';
}

/** Whether any child takes its size across the main axis from its line. */
export function stretchesChildren({ style, tree }: Place): boolean {
  const size = isRow(style) ? 'height' : 'width';
  return tree.children.some(
    (child) => child.style[size] === undefined && alignmentOf(child.style, style) === 'stretch',
  );
}

/** Whether the box's own width is known without its content. */
export function hasWidth({ style, parent, inRow, parentHasWidth }: Place): boolean {
  if (style.width !== undefined) return true;
  if (!parentHasWidth || inRow || parent.style.flexWrap || isAbsolute(style)) return false;
  const hasAutoMargin = style.marginLeft === 'auto' || style.marginRight === 'auto';
  return alignmentOf(style, parent.style) === 'stretch' && !hasAutoMargin;
}

export function flexesAlone({ tree, parent }: Place): boolean {
  const isRigid = ({ style }: Tree) => isAbsolute(style) || (style.flexShrink === 0 && !style.flexGrow);
  return parent.children.every((child) => child === tree || isRigid(child));
}
