import { isFigureAnchor } from './box.js';
import { isInFlow } from './extent.js';
import type { Content, Frame, Placed } from './frame.js';
import { boxModelOf, isRow } from './sizing.js';
import type { Area } from './space.js';

/**
 * Lays out a column without the margin above its first box, so that all columns start level. The margin is known
 * only after layout, since it may belong to a box that is nested in the first, or is rendered for the page.
 */
export function withoutLeadingMargin(
  area: Area,
  layOut: (area: Area) => Content | undefined,
): Content | undefined {
  const { region } = area;
  let content = layOut(area);
  const margin = content ? leadingMargin(content.children) : 0;
  if (!content || margin <= 0) return content;
  if (region && content.resume) {
    const taller = layOut({ ...area, region: { ...region, remaining: region.remaining + margin } });
    if (taller && leadingMargin(taller.children) === margin) content = taller;
  }
  const children = content.children.map((child) => ({ ...child, y: child.y - margin }));
  return { ...content, children, height: Math.max(0, content.height - margin) };
}

/** Returns the height at the top of a stack that only top margins take. */
function leadingMargin(children: readonly Placed[]): number {
  const [first, ...others] = children.filter(({ frame }) => !isFigureAnchor(frame.box));
  if (!first || !isInFlow(first.frame)) return 0;
  const { frame, y } = first;
  const { margin, edge } = boxModelOf(frame.box.style, frame.space.parentWidth);
  const inner = y <= margin.top && edge.top === 0 && isPlainStack(frame) ? leadingMargin(frame.children) : 0;
  return others.reduce((least, other) => Math.min(least, other.y), Math.min(y, margin.top) + inner);
}

/** Whether a frame shows nothing but its children, so that its own top may lie above the column unseen. */
function isPlainStack({ box, artwork }: Frame): boolean {
  return (
    box.kind === 'container' && !box.formatting && !box.style.isDecorated && !isRow(box.style) && !artwork
  );
}
