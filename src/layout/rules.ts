import type { Rect } from '../geometry.js';
import type { Color } from '../style/color.js';
import type { BorderSide } from '../style/style.js';
import type { Box } from './box.js';
import { Frame, type Placed } from './frame.js';
import { wholeSpace } from './space.js';

/** A line or a band that layout adds, and that belongs to no one box: a collapsed border, a stripe. */
export interface Rule extends Rect {
  readonly color: Color;
  readonly style: BorderSide['style'];
  /** Which way its dashes run. */
  readonly isVertical?: boolean;
}

/** Rules, to be painted in their turn among the children of `owner`. */
export function placeRules(owner: Box, rules: readonly Rule[]): Placed {
  const frame = new Frame(owner, wholeSpace(0), undefined, 0);
  frame.traits = 0;
  frame.rules = rules;
  return { frame, x: 0, y: 0 };
}
