import { SIDES } from '../css/properties.js';
import { componentValues } from '../css/tokens.js';
import type { Declarations } from './declarations.js';
import { parsePoints } from './length.js';

/** The properties that only a `Table` reads. */
export interface TableStyle {
  /** The space between cells that keep their own borders. It is `undefined` if the borders collapse. */
  readonly borderSpacing: Spacing | undefined;
  /** The algorithm of CSS that sizes the columns. It is `undefined` for Platen's own. */
  readonly tableLayout: 'auto' | 'fixed' | undefined;
  /** The sides whose border style is `hidden`, which also hides the collapsed borders of the cells there. */
  readonly hiddenSides: readonly string[] | undefined;
}

export interface Spacing {
  readonly x: number;
  readonly y: number;
}

const NO_SPACING: Spacing = { x: 0, y: 0 };

export function computeTableStyle(declared: Declarations): TableStyle {
  const isSeparate = declared.raw('borderCollapse') === 'separate';
  const tableLayout = declared.keyword('tableLayout', ['auto', 'fixed']);
  const isHidden = (side: (typeof SIDES)[number]): boolean => declared.raw(`border${side}Style`) === 'hidden';
  return {
    borderSpacing: isSeparate ? (readSpacing(declared) ?? NO_SPACING) : undefined,
    tableLayout,
    hiddenSides: tableLayout && SIDES.filter(isHidden).map((side) => side.toLowerCase()),
  };
}

function readSpacing(declared: Declarations): Spacing | undefined {
  return declared.read('borderSpacing', 'one or two lengths of 0 or more', (value) => {
    const [x, y = x, extra] = componentValues(value).map((part) => parsePoints(part, declared.units) ?? -1);
    return x >= 0 && y >= 0 && extra === undefined ? { x, y } : undefined;
  });
}
