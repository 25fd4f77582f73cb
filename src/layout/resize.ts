import type { Box } from './box.js';
import type { LayoutContext } from './context.js';
import { type Frame, isWhole } from './frame.js';
import { EPSILON, isSameResume } from './space.js';

/** The frame of `box` at the height that its parent stretches or flexes it to. */
export function resize(box: Box, frame: Frame, height: number, context: LayoutContext): Frame {
  if (Math.abs(height - frame.height) < EPSILON && !hasPercentChildren(frame)) return frame;
  if (frame.box.kind === 'text') {
    const resized = frame.copy();
    resized.height = height;
    return resized;
  }
  const space = { ...frame.space, height, room: isWhole(frame) ? undefined : frame.space.room };
  const resized = context.layout(box, space, frame.from);
  // The parent has counted on where the box ends.
  return resized && isSameResume(resized.resume, frame.resume) ? resized : frame;
}

/** A percentage that counted as `auto` has something to refer to once the parent is given a height. */
function hasPercentChildren({ box, children }: Frame): boolean {
  return (
    box.style.height === undefined && children.some(({ frame }) => typeof frame.box.style.height === 'object')
  );
}
