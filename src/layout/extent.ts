import { type Frame, Trait } from './frame.js';
import { boxModelOf, isRow } from './sizing.js';
import { EPSILON } from './space.js';

export function heightOfLines(lines: Frame['lines']): number {
  let height = 0;
  for (const line of lines) height += line.height;
  return height;
}

export function isInFlow({ box, rules }: Frame): boolean {
  return !rules && box.style.position !== 'absolute';
}

/** Whether a child visibly overflows the bottom of a frame. */
export function spills({ box, children, height }: Frame): boolean {
  if (box.style.overflow === 'hidden') return false;
  return children.some(
    ({ frame, y }) => y + Math.max(frame.height, heightOfLines(frame.lines)) * frame.scale > height + EPSILON,
  );
}

/** Returns the distance from the top of a frame to its lowest point, including content that overflows it. */
export function overflowBottom(frame: Frame): number {
  if (frame.box.style.overflow === 'hidden') return frame.height;
  let bottom = frame.lines.length > 0 ? Math.max(frame.height, heightOfLines(frame.lines)) : frame.height;
  for (const child of frame.children) {
    if (isInFlow(child.frame))
      bottom = Math.max(bottom, child.y + overflowBottom(child.frame) * child.frame.scale);
  }
  return bottom;
}

/** Returns the smallest height at which no text overflows the frame, or 0 if the frame has no text. */
export function textMinHeight(frame: Frame): number {
  const { style, hasText } = frame.box;
  if (!hasText || style.overflow === 'hidden') return 0;
  if (frame.box.kind !== 'container' || frame.box.formatting || style.flexWrap !== 'nowrap')
    return style.height === undefined ? frame.height : 0;

  let content = 0;
  for (const { frame: child } of frame.children) {
    if (!isInFlow(child)) continue;
    const { marginHeight } = boxModelOf(child.box.style, child.space.parentWidth);
    const isRigid = child.box.style.flexShrink === 0 && !isRow(style);
    const height = marginHeight + (isRigid ? child.height : textMinHeight(child));
    const gap = content > 0 && typeof style.rowGap === 'number' ? style.rowGap : 0;
    content = isRow(style) ? Math.max(content, height) : content + gap + height;
  }
  return Math.min(frame.height, content + boxModelOf(style, frame.space.parentWidth).edgeHeight);
}

/** Returns the distance from the top of a frame to the baseline of its first line of text. */
export function firstBaseline(frame: Frame): number | undefined {
  if (frame.lines.length > 0)
    return boxModelOf(frame.box.style, frame.space.parentWidth).edge.top + frame.lines[0].baseline;
  if (frame.artwork && 'baseline' in frame.artwork) return frame.artwork.baseline;
  for (const child of frame.children) {
    const baseline = isInFlow(child.frame) ? firstBaseline(child.frame) : undefined;
    if (baseline !== undefined) return child.y + baseline;
  }
  return undefined;
}

/** Returns the distance from the top of a frame to the line that `alignItems: 'baseline'` aligns. */
export function baselineOf(frame: Frame): number {
  return firstBaseline(frame) ?? bottomOfFirstBox(frame);
}

/**
 * Returns the baseline of a box with no text. As in Yoga, it is the bottom of the first child, or of the box.
 */
function bottomOfFirstBox(frame: Frame): number {
  const first = frame.children.find((child) => isInFlow(child.frame));
  return first ? first.y + bottomOfFirstBox(first.frame) : frame.height;
}

/** Whether a frame has anything visible or any link target, not counting `fixed` boxes. */
export function hasSubstance(frame: Frame): boolean {
  const { style, behavior } = frame.box;
  if (behavior.fixed || frame.rules) return false;
  const isVisible = style.isDecorated && frame.height > 0;
  const isTarget = behavior.extras !== undefined && !frame.from;
  if (isVisible || isTarget || frame.lines.length > 0 || frame.artwork) return true;
  if (frame.children.length === 0) return (frame.traits & Trait.IsProvisional) !== 0;
  return frame.children.some((child) => hasSubstance(child.frame));
}
