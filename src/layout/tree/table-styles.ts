import type { HostNode } from '../../react/host-node.js';
import { mapSides } from '../../style/box-model.js';
import { flattenStyle } from '../../style/flatten.js';
import type { Length } from '../../style/length.js';
import type { StyleResolver } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import type { TextStyle } from '../../style/text-style.js';
import type { Borders } from '../table/row.js';
import { type BuildContext, givenStyle } from './build-context.js';

/** The style of a row or a cell, less the borders that its table draws for it. */
export interface PartStyle {
  readonly style: Style;
  readonly borders: Borders | undefined;
  /** The `verticalAlign` that a row passes on to its cells. It is `undefined` unless the row's style states one. */
  readonly statedAlign?: Style['verticalAlign'];
}

const IN_PLACE = { margin: 0, position: 'relative', float: 'none' };
const ROW = {
  ...IN_PLACE,
  borderWidth: 0,
  padding: 0,
  flexDirection: 'row',
  flexWrap: 'nowrap',
  alignItems: 'stretch',
  gap: 0,
};
const JUSTIFICATIONS: Partial<Record<Style['verticalAlign'], string>> = {
  middle: 'center',
  bottom: 'flex-end',
};

export const DEFAULT_CELL_STYLE = { padding: '2 4', verticalAlign: 'top' };

/** The kinds of part of a table. A `separate` cell keeps its own borders. */
type PartKind = 'row' | 'cell' | 'separate';

const derived: Record<PartKind, WeakMap<Style, PartStyle>> = {
  row: new WeakMap(),
  cell: new WeakMap(),
  separate: new WeakMap(),
};
const wholeCellStyles = new WeakMap<Style, Style>();

/** Returns the style of a table's box, which differs from the declared `style` in what its layout needs. */
export function tableStyle(node: HostNode, style: Style, context: BuildContext): Style {
  const { borderSpacing, tableLayout, padding } = style;
  // Row backgrounds would cover rounded corners. A table with a height is not clipped, which could cut rows off.
  const clips = style.radii && !borderSpacing?.x && (style.height ?? style.maxHeight) === undefined;
  if (!clips && !borderSpacing && !tableLayout) return style;
  const spaced = (length: Length, spacing: number): number | undefined =>
    typeof length === 'number' ? length + spacing : undefined;
  const layers = [
    clips && { overflow: 'hidden' },
    givenStyle(node),
    borderSpacing && {
      paddingTop: spaced(padding.top, borderSpacing.y),
      paddingRight: spaced(padding.right, borderSpacing.x),
      paddingBottom: spaced(padding.bottom, borderSpacing.y),
      paddingLeft: spaced(padding.left, borderSpacing.x),
    },
    // In CSS a table grows with its content, so `CssTracks` applies a width in points.
    tableLayout && typeof style.width === 'number' && { width: 'auto' },
    tableLayout && heightAsMinimum(style),
  ];
  return context.styles.resolve(layers, context.inherited, node);
}

/** As in CSS, the `height` of a table, a row or a cell is only a minimum. */
function heightAsMinimum({ height, minHeight }: Style): object {
  return { height: 'auto', maxHeight: 'none', minHeight: toProp(height ?? minHeight) };
}

export function partStyle(
  kind: PartKind,
  given: unknown,
  inherited: TextStyle,
  styles: StyleResolver,
  node: HostNode,
): PartStyle {
  const declared = styles.resolve(given, inherited, node);
  let part = derived[kind].get(declared);
  if (!part) {
    const layers = [given, heightAsMinimum(declared), kind === 'row' ? ROW : cellOverrides(declared, kind)];
    const style = styles.resolve(layers, inherited, node);
    if (kind !== 'row' && canAlignAsWhole(declared, style)) {
      const alignment = { justifyContent: 'flex-start', alignSelf: style.justifyContent };
      wholeCellStyles.set(style, styles.resolve([layers, alignment], inherited, node));
    }
    const borders = mapSides((side) => (declared.border[side].width > 0 ? declared.border[side] : undefined));
    // `baseline` is also the initial value, so the given style must be checked to see whether it was stated.
    const isStated =
      declared.verticalAlign !== 'baseline' || flattenStyle(given).verticalAlign === 'baseline';
    part = {
      style,
      borders: kind !== 'separate' && Object.values(borders).some(Boolean) ? borders : undefined,
      statedAlign: isStated ? declared.verticalAlign : undefined,
    };
    derived[kind].set(declared, part);
  }
  return part;
}

/**
 * For a cell whose content stands at the middle or the bottom of its row, returns a style that aligns the cell
 * itself instead, so that a plain text needs no container. Returns `undefined` if that would look different.
 */
export function alignedAsWhole(cell: Style): Style | undefined {
  return wholeCellStyles.get(cell);
}

function canAlignAsWhole({ verticalAlign }: Style, style: Style): boolean {
  const isLowered =
    JUSTIFICATIONS[verticalAlign] === style.justifyContent && style.flexDirection === 'column';
  const showsItsHeight =
    style.isDecorated || style.transform || style.minHeight || style.overflow === 'hidden';
  return isLowered && !showsItsHeight && style.alignItems === 'stretch';
}

function toProp(length: Style['height']): number | string | undefined {
  return typeof length === 'object' ? `${length.percent}%` : length;
}

/**
 * Returns the style properties that a table forces on a cell. The table draws collapsed borders, so half the width of
 * each side border is added to the cell's padding.
 */
function cellOverrides({ padding, border, verticalAlign, flexDirection }: Style, kind: PartKind): object {
  const padded = (side: 'left' | 'right'): number | undefined =>
    typeof padding[side] === 'number' ? padding[side] + border[side].width / 2 : undefined;
  const alignsBy = flexDirection.startsWith('row') ? 'alignItems' : 'justifyContent';
  return {
    ...IN_PLACE,
    ...(kind === 'cell' && { borderWidth: 0, paddingLeft: padded('left'), paddingRight: padded('right') }),
    alignSelf: verticalAlign === 'baseline' ? 'baseline' : 'stretch',
    [alignsBy]: JUSTIFICATIONS[verticalAlign],
  };
}
