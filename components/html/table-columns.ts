import type { ColumnWidth, Style } from 'platen-pdf';
import { parseLength, toStyleValue } from '../../src/css/lengths.js';
import { SIDES } from '../../src/css/shorthands.js';
import { toCamelCase } from '../../src/css/tokens.js';
import type { Context } from './context.js';
import { integerOf } from './counters.js';
import { childElements } from './dom.js';
import type { StyledElement } from './styled-tree.js';
import { toStyle } from './to-style.js';

/** Returns the widths that a table's `col` elements give. The table's layout reads those of the cells itself. */
export function columnsOf(table: StyledElement, count: number): ColumnWidth[] {
  const declared = declaredColumns(table, count);
  return Array.from({ length: count }, (_, at) => (declared[at] && widthOf(declared[at])) ?? 'auto');
}

export function declaredColumns(table: StyledElement, count: number): StyledElement[] {
  return childElements(table)
    .filter(({ display }) => display.startsWith('table-column'))
    .flatMap((group) => (childElements(group).length > 0 ? childElements(group) : group))
    .slice(0, count)
    .flatMap((column) => {
      const length = Math.min(count, Math.max(1, integerOf(column.attributes.span) ?? 1));
      return Array.from({ length }, () => column);
    });
}

function widthOf({ css, fonts }: StyledElement): ColumnWidth | undefined {
  const value = css.get('width');
  if (value?.endsWith('%')) return parseFloat(value) > 0 ? `${parseFloat(value)}%` : undefined;
  const points = parseLength(value, fonts)?.points ?? 0;
  return points > 0 ? points : undefined;
}

/** Returns the style that makes a `Table` size its columns and draw its borders as the CSS of `table` asks. */
export function tableLayoutOf(table: StyledElement, { warnings, isPage }: Context): Style {
  const { css, fonts } = table;
  const { width = 'auto', maxWidth = '100%' } = toStyle(table, warnings);
  const spacing = css.get('border-spacing') ?? '0';
  // The borders of a fragment's tables collapse unless it asks for space between them.
  const isSeparate = css.has('border-collapse')
    ? css.get('border-collapse') === 'separate'
    : isPage || /[1-9]/.test(spacing);
  const hidden = SIDES.filter((side) => css.get(`border-${side}-style`) === 'hidden');
  return {
    ...Object.fromEntries(hidden.map((side) => [toCamelCase(`border-${side}-style`), 'hidden'])),
    width,
    maxWidth,
    tableLayout: css.get('table-layout') === 'fixed' && width !== 'auto' ? 'fixed' : 'auto',
    ...(isSeparate
      ? { borderCollapse: 'separate', borderSpacing: toStyleValue(spacing, fonts) }
      : css.has('border-collapse') && { padding: 0 }),
  };
}
