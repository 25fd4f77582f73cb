import type { Box } from '../box.js';
import { isRow } from '../sizing.js';
import type { ForcedBreak } from '../space.js';

/** A break before a box's first child is a break before the box, as in CSS. */
export function breakBeforeOf(box: Box): ForcedBreak | false {
  const { breakBefore } = box.behavior;
  if (breakBefore || !box.hasBreak || box.kind !== 'container') return breakBefore;
  const first = box.formatting || box.hasStream || isRow(box.style) ? undefined : box.children.at(0);
  return first ? breakBeforeOf(first) : false;
}
