// A table that is too wide for its space. This file decides whether it is, and scales it down or has it split
// into bands of columns (`bands.ts`, `split-table.ts`). A plain box then stands in for the table's own, and holds
// the scaled table, or an ordinary table for each band.
import { sum } from '../../geometry.js';
import type { Origin } from '../../errors.js';
import type { TrackSize } from '../../style/grid.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import { type Box, ContainerBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext } from '../context.js';
import type { Content } from '../frame.js';
import { boxModelOf } from '../sizing.js';
import { type Area, childSpace, type Resume, type Space } from '../space.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';
import { planBands, type WideColumn } from './bands.js';
import { SplitTable, type StandInResume } from './split-table.js';
import { MEASURED_ROWS, Table, type TableSetup } from './table.js';
import { TOLERANCE } from './tracks.js';

export interface Overflow {
  readonly mode: 'split' | 'shrink' | undefined;
  readonly keyColumns: number;
  /** Returns a style with nothing but the table's text properties. */
  readonly plainStyle: () => Style;
}

interface ColumnContent {
  min: number;
  max: number;
  staysWithPrevious: boolean;
  /** Whether its `min` is that of a table in a cell. */
  holdsTable?: boolean;
}

// These widths are multiples of the font size.
/** A longer word is an address or a key. It is cut, since splitting the table for its sake would help nobody. */
const LONGEST_WORD = 22;
/** Text up to this width stays on one line, and longer text wraps to it. */
const TEXT_WIDTH = 12;
/** A column that is a share of the table is not measured, unless it turns out narrower than this. */
const NARROW_SHARE = 6;
/** What a column of a stream keeps free for larger numbers than were measured, such as its total. */
const STREAM_SLACK = 1.5;
/** In points. */
const LEGIBLE_FONT_SIZE = 4;

/** A `Table` element, which unlike a grid or a list may be split or scaled if it is too wide. */
export class FittedTable extends Table {
  readonly #setup: TableSetup;
  readonly #overflow: Overflow;
  #decided: { width: number; standIn: ContainerBox | undefined } | undefined;

  constructor(setup: TableSetup, overflow: Overflow) {
    super(setup);
    this.#setup = setup;
    this.#overflow = overflow;
  }

  standIn(
    box: ContainerBox,
    space: Space,
    from: Resume | undefined,
    context: LayoutContext,
  ): ContainerBox | undefined {
    // A table goes on as it began, even on a page of another width.
    if (from) return (from.children[0] as StandInResume | undefined)?.standIn;
    const width = this.#overflow.mode ? Math.min(space.width, space.parentWidth) : space.width;
    if (this.#decided?.width !== width) {
      const formatting = this.#fit(box, width, boxModelOf(box.style, space.parentWidth).edgeWidth, context);
      const standIn =
        formatting && new ContainerBox(originBeside(box.origin), this.#overflow.plainStyle(), box.behavior);
      if (standIn)
        Object.assign(standIn, { formatting, hasText: true, hasStream: box.hasStream, order: box.order });
      this.#decided = { width, standIn };
    }
    return this.#decided.standIn;
  }

  /** Returns the layout that makes the table fit `outerWidth`, or `undefined` if it fits as it is. */
  #fit(box: ContainerBox, outerWidth: number, edges: number, context: LayoutContext): Formatting | undefined {
    const { tracks } = this.#setup;
    const { mode, keyColumns } = this.#overflow;
    const { fontSize } = box.style.text;
    const width = outerWidth - edges;
    if (width < fontSize) return undefined;
    this.awaitDecimals();
    const widths = tracks.widthsIn(width, context);
    const isNarrowed = tracks.measure(width, context).min > width + TOLERANCE;
    const hasNarrowShare = widths.some(
      (own, at) => own < NARROW_SHARE * fontSize && tracks.isUnmeasuredShare(at),
    );
    if (!mode && !isNarrowed && !hasNarrowShare) return undefined;

    const gaps = tracks.gapIn(width) * (widths.length - 1);
    const longest = Math.min(LONGEST_WORD * fontSize, width);
    const rowCount = mode || isNarrowed ? undefined : MEASURED_ROWS;
    const content = this.#measureColumns(widths.length, rowCount, longest, context);
    const slack = box.hasStream ? STREAM_SLACK * fontSize : 0;
    const columns = columnsOf(content, tracks.sizes, { longest, fontSize, slack });
    const needed = gaps + sum(columns.map((column) => (mode ? column.max : column.min)));
    const cutsWords = columns.some(({ word }, at) => widths[at] + TOLERANCE < word);
    const isTooWide = mode ? needed > width + TOLERANCE : cutsWords && (isNarrowed || needed > width);
    if (!isTooWide) {
      // A table in a cell fits itself into a narrowed column, so that needs no warning.
      const narrowsOnlyTables = content.every(
        ({ min, holdsTable }, at) => holdsTable || min <= widths[at] + TOLERANCE,
      );
      if (isNarrowed && narrowsOnlyTables && content.some(({ holdsTable }) => holdsTable))
        tracks.fix(width, widths);
      if (cutsWords && !isNarrowed && !box.style.tableLayout)
        tracks.fix(width, widenedForWords(widths, columns, tracks.sizes, width - gaps));
      return undefined;
    }

    if (mode === 'shrink') return this.#shrink(box, columns, outerWidth, needed + edges, context);
    // By default there are as few bands as wrapping allows. The rows of a stream that were not measured need more.
    const packing = mode || box.hasStream ? 'max' : 'min';
    const bands = planBands(box, this.#setup, columns, { keyColumns, width, packing });
    return columns.length > 1
      ? new SplitTable(box, this.#setup, bands, outerWidth, mode === 'split')
      : undefined;
  }

  #shrink(
    box: ContainerBox,
    columns: readonly WideColumn[],
    width: number,
    fullWidth: number,
    context: LayoutContext,
  ): Formatting {
    const scale = width / fullWidth;
    const fontSize = box.style.text.fontSize * scale;
    if (fontSize < LEGIBLE_FONT_SIZE) {
      const message = `To fit, its text shrinks to ${fontSize.toFixed(1)} pt. Take overflow="split" or a wider page.`;
      context.resources.warn('content-overflow', message, box.origin);
    }
    this.#setup.tracks.fix(
      fullWidth - boxModelOf(box.style, width).edgeWidth,
      columns.map(({ max }) => max),
    );
    const table = new ContainerBox(box.origin, box.style, DEFAULT_BEHAVIOR);
    Object.assign(table, { formatting: new Table(this.#setup), hasText: true, hasStream: box.hasStream });
    return new ShrunkTable(table, fullWidth, scale);
  }

  /** Measures the content of every column, also where the stated widths made that needless so far. */
  #measureColumns(
    count: number,
    rowCount: number | undefined,
    longest: number,
    context: LayoutContext,
  ): ColumnContent[] {
    const content = Array.from(
      { length: count },
      (): ColumnContent => ({ min: 0, max: 0, staysWithPrevious: false }),
    );
    const query = { available: context.pageWidth, parentWidth: context.pageWidth, parentHeight: undefined };
    const cells = [...this.sampleCells(context, rowCount)].sort((a, b) => a.colSpan - b.colSpan);
    for (const { box, column, colSpan } of cells) {
      const { min, max } = context.measure(box, query);
      const known = content[column];
      if (colSpan === 1) {
        if (min > known.min) known.holdsTable = min > longest && containsTable(box);
        known.min = Math.max(known.min, min);
        known.max = Math.max(known.max, max);
      } else if (min <= longest) {
        // A label such as "Total" that starts in the key columns has only those in the later bands.
        const { keyColumns } = this.#overflow;
        const isKeyLabel = column < keyColumns && column + colSpan < count;
        holdWord(content.slice(column, Math.min(column + colSpan, isKeyLabel ? keyColumns : count)), min);
      }
    }
    return content;
  }
}

function containsTable(box: Box): boolean {
  if (!(box instanceof ContainerBox)) return false;
  if (box.formatting instanceof FittedTable) return true;
  for (let at = 0; !box.hasStream && box.children.at(at); at++)
    if (containsTable(box.children.at(at) as Box)) return true;
  return false;
}

/**
 * Widens the shares of `total` that would cut a word, unless they state their own minimum. The other columns give up
 * what they can spare.
 */
function widenedForWords(
  widths: readonly number[],
  columns: readonly WideColumn[],
  sizes: readonly TrackSize[] | undefined,
  total: number,
): number[] {
  const widened = widths.map((width, at) =>
    sizes?.[at].min === undefined ? Math.max(width, columns[at].word) : width,
  );
  const spares = widened.map((width, at) => Math.max(0, width - columns[at].min));
  const excess = sum(widened) - total;
  const share = excess > 0 ? Math.min(1, excess / sum(spares)) : 0;
  return widened.map((width, at) => width - spares[at] * share);
}

/** Makes sure that a cell which spans `columns` has the `width` of its longest word in the band where it starts. */
function holdWord(columns: readonly ColumnContent[], width: number): void {
  const growth = Math.max(0, width - sum(columns.map(({ min }) => min))) / columns.length;
  let held = 0;
  for (const column of columns) {
    if (held > 0 && held < width) column.staysWithPrevious = true;
    column.min += growth;
    held += column.min;
  }
}

/** `slack` is added to a column that asks for more than its content, as for the later rows of a stream. */
function columnsOf(
  content: readonly ColumnContent[],
  sizes: readonly TrackSize[] | undefined,
  { longest, fontSize, slack }: Record<'longest' | 'fontSize' | 'slack', number>,
): WideColumn[] {
  const textWidth = Math.min(TEXT_WIDTH * fontSize, longest);
  return content.map(({ min, max, staysWithPrevious }, at) => {
    const size = sizes?.[at] ?? {};
    const stated = typeof size.length === 'number' ? size.length : undefined;
    if (stated !== undefined && !size.fitsContent) {
      const word = min > stated ? 0 : min;
      return { word, min: stated, max: stated, natural: stated, isStated: true, staysWithPrevious };
    }
    const word = min > longest ? NARROW_SHARE * fontSize : min;
    const least = Math.max(word, resolveLength(size.min, undefined) ?? 0);
    const wanted = Math.max(least, Math.min(max, textWidth), Math.min(stated ?? 0, max + slack));
    return {
      word,
      min: least,
      max: wanted,
      natural: Math.max(max, wanted),
      isStated: false,
      staysWithPrevious,
    };
  });
}

/** Returns an origin that reads as the table's in messages, but gives its box no meaning in a tagged file. */
function originBeside(origin: Origin): Origin {
  return {
    describe: () => origin.describe(),
    componentStack: () => origin.componentStack(),
    sites: () => origin.sites?.() ?? '',
  };
}

/** Lays a table out at its full width, on pages that are larger by as much, and paints it scaled down. */
class ShrunkTable implements Formatting {
  readonly clonesEdges = true;
  readonly #table: ContainerBox;
  readonly #width: number;
  readonly #scale: number;

  constructor(table: ContainerBox, width: number, scale: number) {
    this.#table = table;
    this.#width = width;
    this.#scale = scale;
  }

  measure(available: number): ContentWidths {
    return { min: 0, max: available };
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const scale = this.#scale;
    const region = area.region && {
      ...area.region,
      remaining: area.region.remaining / scale,
      reserve: area.region.reserve / scale,
      fresh: area.region.fresh / scale,
    };
    const natural = context.layout(
      this.#table,
      childSpace(area, this.#width, false, region),
      from?.children[0],
    );
    if (!natural) return undefined;
    const placed = { frame: natural.copy(), x: 0, y: 0 };
    placed.frame.scale = scale;
    const resume: StandInResume | undefined = natural.resume && {
      position: 0,
      children: [natural.resume],
      standIn: box,
    };
    return {
      children: [placed],
      height: natural.height * scale,
      resume,
      traits: natural.traits,
      presenceAhead: natural.presenceAhead * scale,
    };
  }
}
