// Builds the sheets of `stampPdf`. This file loads with the first stamp.
import { getOrCreate } from '../../font/bounded-cache.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isTextNode, textOf } from '../../react/node.js';
import type { PageFormat, StampTarget } from '../../read/stamp/target.js';
import type { Section } from '../section.js';
import { continued } from './pdf-sections.js';
import type { SectionBuilder } from './section.js';

/** The elements that only draw. They can read their page, or annotate it, only through one of `PAGE_PROPS`. */
const PLAIN_TYPES = new Set(['VIEW', 'TEXT', 'IMAGE', 'SVG']);
const PAGE_PROPS = ['render', 'fixed', 'page'];

export function buildStamp(node: HostNode, builder: SectionBuilder, target: StampTarget): Section[] {
  if (target.isAnnotation) target.text = paragraphsOf(node).join(' ');
  const build = ({ width, height }: PageFormat, role: string | undefined): Section =>
    builder.build(node.withProps({ role, size: [width, height] }, node.children));
  const isConstant = node.children.every(isSameOnEveryPage);
  const repeats = new Map<PageFormat, Section>();
  const sections: Section[] = [];
  for (const stamped of target.pages) {
    const { format } = stamped;
    if (isConstant && repeats.has(format)) continue;
    // As with a `fixed` box, a screen reader reads the stamp only where it first appears.
    const isRead = sections.length === 0 && !target.isAnnotation;
    const section = isRead
      ? build(format, undefined)
      : getOrCreate(repeats, format, () => build(format, 'Artifact'));
    sections.push({ ...(stamped === target.pages.at(-1) ? section : continued(section)), stamped });
  }
  return sections;
}

/** Whether a node is sure to draw the same on all pages of one format, so that it need be laid out only once. */
function isSameOnEveryPage(node: TreeNode): boolean {
  if (isTextNode(node)) return true;
  const { type, props, children } = node;
  if (!PLAIN_TYPES.has(type) || PAGE_PROPS.some((prop) => props[prop])) return false;
  return type === 'SVG' || children.every(isSameOnEveryPage);
}

function paragraphsOf(node: TreeNode): string[] {
  return isTextNode(node) || node.type === 'TEXT' ? [textOf(node)] : node.children.flatMap(paragraphsOf);
}
