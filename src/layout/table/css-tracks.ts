import { sum } from '../../geometry.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { LayoutContext } from '../context.js';
import {
  type Column,
  distribute,
  distributeFixed,
  measureAutomatic,
  measureFixed,
  totalOf,
} from './css-columns.js';
import { Tracks, type TracksSetup, warnOfNarrowing } from './tracks.js';

interface CssTracksSetup extends TracksSetup {
  readonly gap: number;
  readonly isFixed: boolean;
  /** The width of the table's content box, if its style gives one in points. The columns may need more. */
  readonly statedWidth: number | undefined;
}

/** The columns of a table that has a `tableLayout`, which are sized as in a browser. */
export class CssTracks extends Tracks {
  readonly #setup: CssTracksSetup;
  #columns: readonly Column[] | undefined;

  constructor(setup: CssTracksSetup) {
    super(setup);
    this.#setup = setup;
  }

  override get count(): number {
    return this.#columns?.length ?? 0;
  }

  override measure(available: number, context: LayoutContext): ContentWidths {
    const { isFixed, statedWidth } = this.#setup;
    const columns = this.#measure(context);
    const { min, max } = totalOf(columns);
    const rigid = isFixed ? sum(columns.map((column) => column.max)) : min;
    const least = Math.max(rigid + this.#gaps, statedWidth ?? 0);
    return { min: least, max: Math.min(available, statedWidth === undefined ? max + this.#gaps : least) };
  }

  override isUnmeasuredShare(column: number): boolean {
    return this.#setup.isFixed && !this.#columns?.[column].isConstrained;
  }

  override widthsIn(width: number, context: LayoutContext): number[] {
    const columns = this.#measure(context);
    const total = Math.max(0, width - this.#gaps);
    return this.#setup.isFixed ? distributeFixed(columns, total) : distribute(columns, total);
  }

  protected override checkNarrowing(widths: readonly number[], total: number, context: LayoutContext): void {
    const columns = this.#measure(context);
    // One narrowed column is no fault: it holds a long address that wraps, or a box that was made for a screen.
    if (columns.filter(({ min }, index) => widths[index] < min).length > 1)
      warnOfNarrowing(totalOf(columns).min, total, this.#setup.origin, context);
  }

  get #gaps(): number {
    return this.#setup.gap * Math.max(0, this.count - 1);
  }

  #measure(context: LayoutContext): readonly Column[] {
    if (this.#columns) return this.#columns;
    const { gap, isFixed } = this.#setup;
    const cells = [...(this.sample?.(context) ?? [])];
    const count = cells.reduce((most, cell) => Math.max(most, cell.column + cell.colSpan), 0);
    const sizes = this.#setup.sizes ?? Array.from({ length: count }, () => ({}));
    if (isFixed) {
      const secondRow = cells.findIndex(({ column }, index) => column <= cells[index - 1]?.column);
      this.#columns = measureFixed(sizes, secondRow < 0 ? cells : cells.slice(0, secondRow), gap);
    } else {
      cells.sort((a, b) => a.colSpan - b.colSpan);
      this.#columns = measureAutomatic(sizes, cells, gap, context);
    }
    return this.#columns;
  }
}
