// The columns of a grid, and the place of an item within its columns.
import { sum } from '../../geometry.js';
import type { Origin } from '../../errors.js';
import type { GridStyle } from '../../style/flow-style.js';
import type { TrackSize } from '../../style/grid.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { crossShare, spaceLines } from '../flex/alignment.js';
import type { Track } from '../flex/row-line.js';
import { boxModelOf, clampWidth, fitWidth } from '../sizing.js';
import { EPSILON } from '../space.js';
import { type Cell, Row } from '../table/row.js';
import { areaOf, Tracks } from '../table/tracks.js';

/** A width in which any column can have all that its content asks for. */
const UNLIMITED_WIDTH = 1e7;

/** Columns that are sized like a table's, and then share the free space as the grid's style says. */
export class GridColumns extends Tracks {
  readonly style: Style;
  readonly #origin: Origin;
  readonly #sizes: readonly TrackSize[];
  /** The same columns with `auto` in place of `fr`. */
  #natural: Tracks | undefined;

  constructor({ origin, style }: ContainerBox, sizes: readonly TrackSize[]) {
    super({
      origin,
      sizes: style.flow.webDisplay ? sizes.map(withAutomaticMinimum) : sizes,
      gap: style.columnGap,
      stretches: false,
      isMirrored: style.text.direction === 'rtl',
    });
    this.style = style;
    this.#origin = origin;
    this.#sizes = sizes;
  }

  /** In a browser, `fr` columns ask for no more than their content needs, in the ratio of their fractions. */
  override measure(available: number, context: LayoutContext): ContentWidths {
    const widths = super.measure(available, context);
    const fractions = this.#sizes.map(({ fr }) => fr ?? 0);
    if (!this.style.flow.webDisplay || sum(fractions) === 0) return widths;
    if (!this.#natural) {
      const sizes = this.#sizes.map((size) => (size.fr ? { min: size.min } : size));
      this.#natural = new Tracks({
        origin: this.#origin,
        sizes,
        gap: 0,
        stretches: false,
        isMirrored: false,
      });
      this.#natural.sample = this.sample;
    }
    const columns = this.#natural.columnsIn(UNLIMITED_WIDTH, context);
    const unit = Math.max(
      ...columns.map(({ width }, index) => (fractions[index] ? width / fractions[index] : 0)),
    );
    const gaps = resolveLength(this.style.columnGap, available) * (columns.length - 1);
    const max = gaps + sum(columns.map(({ width }, index) => unit * fractions[index] || width));
    return { min: widths.min, max: Math.min(max, available) };
  }

  override columnsIn(width: number, context: LayoutContext): readonly Track[] {
    const columns = super.columnsIn(width, context);
    const gap = resolveLength(this.style.columnGap, width);
    const free = width + gap - sum(columns.map((column) => column.width + gap));
    if (free < EPSILON) return columns;

    const { stretchesColumns } = this.style.flow.grid as GridStyle;
    const grows = this.#sizes.map((size) => stretchesColumns && size.length === undefined && !size.isTight);
    const growth = free / grows.filter(Boolean).length;
    const spacing = spaceLines(this.style.justifyContent, free, columns.length);
    let start = spacing.before;
    return columns.map((column, index) => {
      const size = column.width + (grows[index] ? growth : 0);
      const x = this.isMirrored ? width - start - size : start;
      start += size + gap + spacing.between;
      return { x, width: size, isSizedByContent: false };
    });
  }
}

/**
 * In a browser, `1fr` is at least as wide as its longest word, and `minmax()` of two lengths narrows when space
 * is short.
 */
function withAutomaticMinimum(size: TrackSize): TrackSize {
  const followsContent = size.fr
    ? size.min === undefined
    : size.length !== undefined && size.min !== undefined;
  return followsContent ? { ...size, fitsContent: true } : size;
}

/** A row of a grid, whose items keep their own margins, widths and alignment. */
export class GridRow extends Row {
  readonly #columns: GridColumns;

  constructor(columns: GridColumns, cells: readonly Cell[]) {
    super(columns, cells, { borders: undefined, startsGroup: false, hasLooseCells: true });
    this.#columns = columns;
  }

  override trackOf(cell: Cell, columns: readonly Track[], context: LayoutContext): Track {
    return trackOfItem(cell, columns, this.#columns.style, context);
  }
}

/** Returns the horizontal position and width of an item's border box. */
export function trackOfItem(
  cell: Cell,
  columns: readonly Track[],
  grid: Style,
  context: LayoutContext,
): Track {
  const area = areaOf(cell, columns);
  const { style } = cell.box;
  const { margin, marginWidth } = boxModelOf(style, area.width);
  const { left, right } = style.margin;
  const justification = style.flow.justifySelf ?? (grid.flow.grid as GridStyle).justifyItems;
  const isStretched = justification === 'stretch' && left !== 'auto' && right !== 'auto';
  const available = area.width - marginWidth;
  const width = isStretched
    ? clampWidth(style, resolveLength(style.width, area.width) ?? available, area.width)
    : fitWidth(cell.box, { available, parentWidth: area.width, parentHeight: undefined }, context);
  const free = available - width;
  const offset =
    grid.text.direction === 'rtl'
      ? free - crossShare(justification, right, left, free)
      : crossShare(justification, left, right, free);
  return { x: area.x + margin.left + offset, width, isSizedByContent: false };
}
