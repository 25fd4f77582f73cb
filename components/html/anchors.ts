import { SIDES } from '../../src/css/shorthands.js';
import type { Computed } from './cascade.js';
import { textOf } from './dom.js';

/** The most characters of an inline element that is kept on one line, so that it can anchor an absolute box. */
const MAX_ANCHOR_LENGTH = 48;

interface Child extends Computed {
  readonly children: readonly (Child | string)[];
}

/** Whether an absolute box is a short label with no offsets, which stands where it would in its line. */
export function staysInLine(element: Child): boolean {
  const { css } = element;
  const hasOffset = SIDES.some((side) => (css.get(side) ?? 'auto') !== 'auto');
  const isRelative = `${css.get('width')} ${css.get('height')}`.includes('%');
  return !hasOffset && !isRelative && textOf(element).trim().length <= MAX_ANCHOR_LENGTH;
}

/** Whether an inline element is the containing block of an absolute child, for which it needs a box of its own. */
export function anchorsAbsolute({ css }: Computed, children: Child['children']): boolean {
  if (css.get('position') !== 'relative') return false;
  const isAbsolute = (child: Child | string): boolean =>
    typeof child !== 'string' && child.css.get('position') === 'absolute';
  const inFlow = children.filter((child) => !isAbsolute(child));
  return inFlow.length < children.length && inFlow.map(textOf).join('').length <= MAX_ANCHOR_LENGTH;
}
