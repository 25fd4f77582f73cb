import type { Sides } from '../../geometry.js';
import type { Color } from '../../style/color.js';
import type { Alignment } from '../../style/style.js';
import type { Box, BoxSequence } from '../box.js';
import type { LayoutContext } from '../context.js';
import { crossShare } from '../flex/alignment.js';
import { MAX_CHAIN } from '../flex/breaks.js';
import type { Track } from '../flex/row-line.js';
import { Frame, type Placed } from '../frame.js';
import { boxModelOf, resize } from '../sizing.js';
import {
  type Area,
  childSpace,
  EPSILON,
  FINISHED,
  type ForcedBreak,
  type Region,
  type Resume,
} from '../space.js';
import { beyond, collapse, type Edge, edgeOf, widestOf } from './borders.js';
import { type Row, rowOf, type Span } from './row.js';
import type { Tracks } from './tracks.js';

export interface RowsSetup {
  readonly rows: BoxSequence;
  readonly tracks: Tracks;
  readonly gap: number;
  readonly stripe: Color | undefined;
  /** The widths of the table's own border, which the outermost cell borders collapse with. */
  readonly outer: Sides;
  /**
   * Whether rows that share a spanning cell move to the next page together, if they take at most half a page.
   */
  readonly keepsSpans: boolean;
}

/**
 * The resume token of a table's rows. `children` holds the token of the row at `position`, then one for each
 * span.
 */
export interface RowsResume extends Resume {
  readonly spans: readonly Span[];
}

export interface RowPart extends Placed {
  readonly box: Box;
  readonly row: Row;
  readonly index: number;
  /** The row's frame before any stretching. */
  readonly natural: Frame;
  /** The collapsed border above the row, and the y at which that border begins. */
  readonly lineAbove: Edge;
  readonly lineTop: number;
  /** The row-spanning cells that cover the row. */
  readonly spans: readonly SpanPart[];
}

type Growth = ReadonlyMap<number, number>;

const NO_SPANS: readonly SpanPart[] = [];

/** Stacks rows until they or the page end. */
export class RowFlow {
  readonly parts: RowPart[] = [];
  readonly columns: readonly Track[];
  readonly #setup: RowsSetup;
  readonly #area: Area;
  readonly #context: LayoutContext;
  /**
   * The border that is already drawn above the first row: the head's bottom edge, or the width of the table's
   * border.
   */
  readonly #drawnAbove: Edge | number;
  /** The height that is added to a row, by its index, so that the rows fill the table's stated height. */
  readonly #growth: Growth | undefined;

  constructor(
    setup: RowsSetup,
    area: Area,
    drawnAbove: Edge | number,
    growth: Growth | undefined,
    context: LayoutContext,
  ) {
    this.#setup = setup;
    this.#area = area;
    this.#drawnAbove = drawnAbove;
    this.#growth = growth;
    this.#context = context;
    this.columns = setup.tracks.columnsIn(area.width, context);
  }

  /** Places rows, and returns the token for the next page, or `undefined` if all of them were placed. */
  fill(from: RowsResume | undefined, start = 0): RowsResume | undefined {
    const { rows } = this.#setup;
    const { region } = this.#area;
    let index = from?.position ?? start;
    let open = NO_SPANS;
    for (let box = rows.at(index); box; index++) {
      const next = rows.at(index + 1);
      const token = index === from?.position ? from : undefined;
      const breakBefore = box.behavior.breakBefore || this.parts.at(-1)?.box.behavior.breakAfter;
      if (region && breakBefore && !token && (this.parts.length > 0 || !region.isAtTop)) {
        return this.#stop(index, undefined, open, breakBefore);
      }
      const part = this.#place(box, index, token, open, !next);
      if (!part) return this.#stopBefore(index, open);
      this.parts.push(part);

      const { spans } = part;
      const endsAll = !next || rowOf(next).startsGroup;
      const ending = spans.length > 0 ? spans.filter(({ lastRow }) => endsAll || lastRow <= index) : NO_SPANS;
      if (part.frame.resume || ending.some(({ natural }) => natural.resume)) {
        return this.#stop(index, part.frame.resume ?? FINISHED, spans, undefined);
      }
      if (ending.length > 0) this.#reachDownTo(ending);
      open = ending.length > 0 ? spans.filter((span) => !ending.includes(span)) : spans;
      box = next;
    }
    return undefined;
  }

  /** The bottom borders of the last row placed, including those of spanning cells that reach that row. */
  get lastEdge(): Edge {
    const last = this.parts.at(-1);
    return last && edgeOf(last.row, 'bottom', this.columns.length, last.spans, NO_SPANS);
  }

  get bottom(): number {
    const last = this.parts.at(-1);
    return last ? last.y + last.frame.height : 0;
  }

  #place(
    box: Box,
    index: number,
    from: RowsResume | undefined,
    open: readonly SpanPart[],
    isLast: boolean,
  ): RowPart | undefined {
    const row = rowOf(box);
    const token = from?.children[0];
    const starting = this.#spansStartingAt(row, index, from);
    const { lineAbove, lineTop, y } = this.#lineAbove(row, starting, open);
    const covering = starting.length > 0 ? [...open, ...starting] : open;
    const region = this.#regionAt(y, edgeOf(row, 'bottom', this.columns.length, covering, NO_SPANS), isLast);

    let spans = open;
    for (const [at, span] of starting.entries()) {
      const track = row.trackOf(span.cell, this.columns, this.#context);
      const part = layoutSpan(span, track, y, this.#area, region, from?.children[at + 1], this.#context);
      if (!part) return undefined;
      spans = [...spans, part];
    }

    const space = childSpace(this.#area, this.#area.width, false, region);
    const natural =
      token === FINISHED ? new Frame(box, space, FINISHED, 0) : this.#context.layout(box, space, token);
    if (!natural) return undefined;
    const growth = this.#growth?.get(index);
    const frame = growth ? resize(box, natural, natural.height + growth, this.#context) : natural;
    return { frame, x: 0, y, box, row, index, natural, lineAbove, lineTop, spans };
  }

  /**
   * Returns the spanning cells that begin at this row: first those continued from the previous page, then the
   * row's own.
   */
  #spansStartingAt({ spanning }: Row, index: number, from: RowsResume | undefined): readonly Span[] {
    const carried = from?.spans ?? NO_SPANS;
    if (spanning.length === 0 || from?.children[0]) return carried;
    return [...carried, ...spanning.map((cell) => ({ cell, lastRow: index + cell.rowSpan - 1 }))];
  }

  #lineAbove(
    row: Row,
    starting: readonly Span[],
    open: readonly SpanPart[],
  ): Pick<RowPart, 'lineAbove' | 'lineTop' | 'y'> {
    const count = this.columns.length;
    const own = edgeOf(row, 'top', count, starting, open);
    const previous = this.parts.at(-1);
    if (!previous) {
      const drawn = this.#drawnAbove;
      const lineAbove = beyond(own, drawn);
      const overlap = Math.min(widestOf(lineAbove), typeof drawn === 'number' ? drawn : widestOf(drawn));
      return { lineAbove, lineTop: -overlap, y: widestOf(lineAbove) - overlap };
    }
    const ended =
      previous.spans.length > 0 ? previous.spans.filter((span) => !open.includes(span)) : NO_SPANS;
    const lineAbove = collapse(edgeOf(previous.row, 'bottom', count, ended, open), own);
    const lineTop = this.bottom;
    return { lineAbove, lineTop, y: lineTop + widestOf(lineAbove) + this.#setup.gap };
  }

  #regionAt(y: number, lineBelow: Edge, isLast: boolean): Region | undefined {
    const { region } = this.#area;
    if (!region) return undefined;
    const isFirst = this.parts.length === 0;
    const lineWidth = widestOf(lineBelow);
    return {
      remaining: region.remaining - y - lineWidth,
      reserve: isLast ? region.reserve : 0,
      fresh: region.fresh - 2 * lineWidth,
      isAtTop: region.isAtTop && isFirst,
      mustProgress: region.mustProgress && isFirst,
      heldColumns: region.heldColumns,
    };
  }

  /** Makes the last row tall enough for the content of `spans`, which end with it on this page. */
  #reachDownTo(spans: readonly SpanPart[]): void {
    const last = this.parts[this.parts.length - 1];
    const height = Math.max(...spans.map(({ bottom }) => bottom)) - last.y;
    if (height <= last.frame.height + EPSILON || last.frame.resume) return;
    last.frame =
      last.frame.from === FINISHED
        ? new Frame(last.box, last.frame.space, FINISHED, height)
        : resize(last.box, last.frame, height, this.#context);
    if (last.frame.height < height - EPSILON) last.frame = last.frame.withHeight(height);
  }

  /** Ends the page before the row at `index`, or earlier if the rows above must stay with that row. */
  #stopBefore(index: number, open: readonly SpanPart[]): RowsResume {
    const { parts } = this;
    const region = this.#area.region as Region;
    // A row is clean if no cell spans into it from above, so a break before that row splits no cell.
    const isClean = ({ index: row, spans }: RowPart): boolean =>
      spans.every(({ cell, lastRow, natural }) => lastRow - cell.rowSpan + 1 === row && !natural.from);
    let keep = parts.length;
    if (open.length > 0 && this.#setup.keepsSpans) {
      const start = parts.findLastIndex(isClean);
      if (start >= 0 && region.remaining - parts[start].y <= region.fresh / 2) keep = start;
    }
    keep = this.#keepWithNext(keep, isClean);
    const gainsNothing = keep === 0 && (region.isAtTop || region.mustProgress);
    if (keep === parts.length || gainsNothing || parts[keep].natural.from) {
      return this.#stop(index, undefined, open, undefined);
    }
    const [first] = parts.splice(keep);
    return { position: first.index, children: [], spans: [] };
  }

  /**
   * Returns how many of the first `count` rows stay, after rows with a `minPresenceAhead` have moved with the
   * next row.
   */
  #keepWithNext(count: number, mayMove: (part: RowPart) => boolean): number {
    const { parts } = this;
    const { remaining, fresh } = this.#area.region as Region;
    const wantedAfter = (part: RowPart): number => (mayMove(part) ? part.box.behavior.minPresenceAhead : 0);
    let keep = count;
    while (keep > 0 && wantedAfter(parts[keep - 1]) > 0) keep--;
    if (count - keep <= 1) return keep;
    if (count - keep <= MAX_CHAIN && parts[count - 1].y - parts[keep].y <= fresh / 4) return keep;

    // A long run of such rows is not a stack of headings, so a row moves only if it lacks the space that it
    // asks for.
    const lacksSpace = (part: RowPart): boolean =>
      remaining - part.y - part.frame.height < wantedAfter(part) - EPSILON;
    keep = count;
    while (keep > 0 && lacksSpace(parts[keep - 1])) keep--;
    return keep;
  }

  #stop(
    position: number,
    token: Resume | undefined,
    open: readonly SpanPart[],
    forced: ForcedBreak | undefined,
  ): RowsResume {
    if (open.length > 0) this.#reachDownTo(open);
    for (const span of open) span.goesOn = true;
    const tokens = open.map(({ natural }) => natural.resume ?? FINISHED);
    const spans = open.map(({ cell, lastRow }) => ({ cell, lastRow }));
    return { position, children: [token, ...tokens], spans, forced };
  }
}

/** The part of a row-spanning cell that is on one page. */
export interface SpanPart extends Span {
  readonly x: number;
  readonly y: number;
  /** The cell's frame before it is stretched down to its last row. */
  readonly natural: Frame;
  /** The y at which the cell's content and bottom margin end. */
  readonly bottom: number;
  /** Whether the cell covers more rows on the next page. */
  goesOn: boolean;
}

/**
 * Lays out a row-spanning cell that starts at `top`. Returns `undefined` if its row should start on the next
 * page.
 */
function layoutSpan(
  { cell, lastRow }: Span,
  { x, width }: Track,
  top: number,
  area: Area,
  region: Region | undefined,
  from: Resume | undefined,
  context: LayoutContext,
): SpanPart | undefined {
  const { box } = cell;
  const { margin } = boxModelOf(box.style, area.width);
  const marginTop = from || (region?.mustProgress && margin.top > region.remaining / 2) ? 0 : margin.top;
  const space = childSpace(
    area,
    width,
    false,
    region && { ...region, remaining: region.remaining - marginTop, reserve: 0 },
  );
  const natural = from === FINISHED ? new Frame(box, space, FINISHED, 0) : context.layout(box, space, from);
  if (!natural) return undefined;
  // Like a row, a cell that would fit on a fresh page moves there and is not split.
  const movesWhole =
    natural.resume && !from && region && !region.mustProgress && !region.isAtTop && !box.hasStream;
  if (movesWhole && context.layoutWhole(box, space).height <= region.fresh) return undefined;
  const height = Math.min(
    marginTop + natural.height + (from === FINISHED ? 0 : margin.bottom),
    region?.remaining ?? Infinity,
  );
  return { cell, lastRow, x, y: top + marginTop, natural, bottom: top + height, goesOn: false };
}

/** Positions a row-spanning cell, stretched down to `bottom`, where its last row on this page ends. */
export function placeSpan(
  { cell: { box }, x, y, natural, goesOn }: SpanPart,
  bottom: number,
  alignItems: Alignment,
  context: LayoutContext,
): Placed {
  const { style } = box;
  const marginBottom = goesOn ? 0 : boxModelOf(style, natural.space.parentWidth).margin.bottom;
  const height = Math.max(natural.height, bottom - y - marginBottom);
  const { alignSelf = alignItems } = style;
  const isStretched = alignSelf === 'stretch' || alignSelf === 'baseline';
  const keepsHeight = style.height !== undefined || box.kind === 'replaced' || !isStretched;
  if (natural.resume) return { frame: natural, x, y };
  if (keepsHeight) {
    const free = natural.from ? 0 : height - natural.height;
    return { frame: natural, x, y: y + crossShare(alignSelf, style.margin.top, style.margin.bottom, free) };
  }
  const frame = natural.from === FINISHED ? natural : resize(box, natural, height, context);
  return { frame: frame.withHeight(height, goesOn), x, y };
}

/**
 * Shares `free` points among rows. As in CSS, a table from HTML gives them to the rows that ask to grow, or else to
 * those with no stated height.
 */
export function shareHeight(parts: readonly RowPart[], free: number, isFromHtml: boolean): Growth {
  const isAuto = ({ box, row }: RowPart): boolean =>
    [box, ...row.boxes].every(({ style }) => !style.minHeight);
  const preferred = isFromHtml
    ? [parts.filter(({ box }) => box.style.flexGrow > 0), parts.filter(isAuto)]
    : [];
  const growing = preferred.find(({ length }) => length > 0) ?? parts;
  return new Map(growing.map(({ index }) => [index, free / growing.length]));
}
