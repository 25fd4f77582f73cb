// Lays out a table whose columns are split into bands. It takes as many rows as fit the page in every band,
// prints those rows once for each band as an ordinary table, and goes on with the next rows. So the parts of a
// row are on neighbouring pages, and a stream is read only once.
import type { ContentWidths } from '../../text/line-breaking.js';
import { type Box, ContainerBox, DynamicBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext, PageState } from '../context.js';
import { type Content, type Frame, type Placed, Trait } from '../frame.js';
import { finalMarks, type PageMarks } from '../page/marks.js';
import { redrawInPlace } from '../redraw.js';
import { type Area, childSpace, type Region, regionBelow, type Resume, wholeSpace } from '../space.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';
import type { Band } from './bands.js';
import { rowOf } from './row.js';
import { MOST_FOR_ONE, Table, type TableGroup, type TableSetup } from './table.js';

/** The rows that all bands show before the table goes on. */
interface Slice {
  readonly start: number;
  readonly end: number;
  /** The running total that is brought forward from the row before `start`. */
  readonly brought: string | undefined;
  /** The page on which the first band begins. */
  readonly page: PageState;
}

/** Where a wide table continues on the next page. `standIn` is the box that is laid out in the table's place. */
export interface StandInResume extends Resume {
  readonly standIn: ContainerBox;
}

/** `position` is the first row of the slice. The one child has the index of the band, and that band's token. */
interface SplitResume extends StandInResume {
  readonly brought?: string;
  /** It is `undefined` if the slice has not begun. */
  readonly slice?: Slice;
}

/** The distance between two bands on one page, as a multiple of the font size. */
const BAND_GAP = 1.5;
/** A long table does not begin in less than this share of a page, or each band would get a page for a few rows. */
const LEAST_SHARE = 0.3;

export class SplitTable implements Formatting {
  readonly clonesEdges = true;
  readonly #table: ContainerBox;
  readonly #setup: TableSetup;
  readonly #bands: readonly Band[];
  readonly #width: number;
  /** Whether each band starts a page. Otherwise it stands below the band before it, if it fits there. */
  readonly #startsPages: boolean;

  constructor(
    table: ContainerBox,
    setup: TableSetup,
    bands: readonly Band[],
    width: number,
    startsPages: boolean,
  ) {
    this.#table = table;
    this.#setup = setup;
    this.#bands = bands;
    this.#width = width;
    this.#startsPages = startsPages;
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
    const token = from as SplitResume | undefined;
    const start = token?.position ?? 0;
    // A stream discards the rows before the first one that a page asks for. Ask for the slice's first row, so that
    // the later bands still find all of its rows.
    this.#setup.rows.at(start);
    const slice = token?.slice ?? this.#sliceFrom(start, token?.brought, area, context);
    if (!slice) return undefined;

    const { style } = this.#table;
    const children: Placed[] = [];
    let [height, traits] = [0, 0];
    const endingAt = (resume: SplitResume | undefined): Content | undefined =>
      children.length > 0 ? { children, height, resume, traits, presenceAhead: 0 } : undefined;
    const continuingInBand = (band: number, inner?: Resume): Content | undefined =>
      endingAt({ position: start, children: [{ position: band, children: [inner] }], slice, standIn: box });

    for (let index = token?.children[0]?.position ?? 0; index < this.#bands.length; index++) {
      const isFirst = children.length === 0;
      if (!isFirst && this.#startsPages && area.region) return continuingInBand(index);
      const y = isFirst ? 0 : height + BAND_GAP * style.text.fontSize;
      const region = area.region && regionBelow(area.region, y, isFirst, true);
      const inner = isFirst ? token?.children[0]?.children[0] : undefined;
      const frame = this.#layoutBand(this.#bands[index], slice, area, region, inner, context);
      if (!frame || (frame.resume && !isFirst)) return continuingInBand(index);
      const placed = { frame, x: style.text.direction === 'rtl' ? this.#width - frame.width : 0, y };
      traits |= frame.traits & Trait.NeedsRedraw ? redrawInPlace(frame.box, placed, frame) : frame.traits;
      children.push(placed);
      height = y + frame.height;
      if (frame.resume) return continuingInBand(index, frame.resume);
    }
    if (slice.end === Infinity) return endingAt(undefined);
    const brought = rowOf(this.#setup.rows.at(slice.end - 1) as Box).carried;
    const rest = { position: slice.end, children: [], brought, standIn: box };
    if (area.region) return endingAt(rest);

    // With no page end, the remaining rows must follow at once.
    const below = this.layout(box, area, rest, context) as Content;
    const top = height + BAND_GAP * style.text.fontSize;
    children.push(...below.children.map((child) => Object.assign(child, { y: child.y + top })));
    [height, traits] = [top + below.height, traits | below.traits];
    return endingAt(undefined);
  }

  /** Returns the rows from `start` that fit the area in every band, or `undefined` if they should start a page. */
  #sliceFrom(
    start: number,
    brought: string | undefined,
    area: Area,
    context: LayoutContext,
  ): Slice | undefined {
    const { region } = area;
    const all = { start, end: Infinity, brought, page: context.page };
    if (!region) return all;
    let end = Infinity;
    for (const band of this.#bands) {
      const frame = this.#layoutBand(band, all, area, region, undefined, context);
      if (!frame) return undefined;
      end = Math.min(end, frame.resume?.children[0]?.position ?? Infinity);
    }
    if (end === Infinity) return all;
    const hasLittleSpace =
      !region.mustProgress && !region.isAtTop && region.remaining < region.fresh * LEAST_SHARE;
    return hasLittleSpace ? undefined : { ...all, end: this.#boundaryNear(start, end) };
  }

  /**
   * Returns the last row up to `wanted` that no cell spans into, or else the first such row after it. Returns
   * `Infinity` if the slice takes all remaining rows.
   */
  #boundaryNear(start: number, wanted: number): number {
    const { rows } = this.#setup;
    let found: number | undefined;
    let reach = start;
    for (let index = start; index <= wanted || found === undefined; index++) {
      const box = rows.at(index);
      if (!box) return Infinity;
      const { spanning, startsGroup } = rowOf(box);
      if (startsGroup) reach = index;
      if (index > start && reach <= index) found = index;
      for (const { rowSpan } of spanning) reach = Math.max(reach, index + rowSpan);
    }
    return found;
  }

  #layoutBand(
    band: Band,
    slice: Slice,
    area: Area,
    region: Region | undefined,
    from: Resume | undefined,
    context: LayoutContext,
  ): Frame | undefined {
    const { rows, head, foot, carrier } = this.#setup;
    const { start, end, brought } = slice;
    const width = this.#width - band.unusedWidth;
    const earlierMarks = carrier || band === this.#bands[0] ? undefined : slice.page.marks;
    const ownHead = head && groupIn(band, head, earlierMarks);
    // A head that is too tall to repeat is shown with the first rows only.
    const isShort = ({ box }: TableGroup): boolean =>
      context.layoutWhole(box, wholeSpace(width)).height <= (region?.fresh ?? Infinity) * MOST_FOR_ONE;
    const showsHead = ownHead && (start === 0 || (ownHead.repeats && isShort(ownHead)));
    const box = new ContainerBox(this.#table.origin, this.#table.style, DEFAULT_BEHAVIOR);
    box.hasText = true;
    box.hasStream = this.#table.hasStream;
    box.formatting = new Table({
      ...this.#setup,
      tracks: band.tracks,
      rows: {
        at: (index) => {
          const row = index < end ? rows.at(index) : undefined;
          return row && band.rowOf(row);
        },
      },
      head: showsHead ? ownHead : undefined,
      foot: foot && (foot.repeats || end === Infinity) ? groupIn(band, foot, earlierMarks) : undefined,
      alignsDecimals: () => false,
      slice: { start, brought, goesOn: end !== Infinity },
    });
    return context.layout(box, childSpace(area, width, false, region), from);
  }
}

/**
 * Returns a head or a foot with the cells of one band. A later band repeats the rows of the first, so the marks
 * that came before its rows are the `earlierMarks` of the first band's page, and not those of its own page.
 */
function groupIn(band: Band, { box, repeats }: TableGroup, earlierMarks: PageMarks | undefined): TableGroup {
  const resolve: DynamicBox['content']['resolve'] = (page, width, height) => {
    const whole = box.content.resolve(earlierMarks ? pageAfter(earlierMarks, page) : page, width, height);
    return { box: band.groupOf(whole.box), traits: whole.traits };
  };
  return {
    repeats,
    box: new DynamicBox(box.origin, box.style, box.behavior, { followsPage: true, resolve }),
  };
}

/** Content is rendered again for each new page object, so the same one is kept for the same inputs. */
const pagesAfter = new WeakMap<PageState, WeakMap<PageMarks, PageState>>();

function pageAfter(earlier: PageMarks, page: PageState): PageState {
  const known = pagesAfter.get(page) ?? new WeakMap<PageMarks, PageState>();
  pagesAfter.set(page, known);
  if (!known.has(earlier)) {
    const found = (['first', 'last'] as const).map((which) => ({
      marks: Object.fromEntries(Object.entries(page.marks).map(([key, mark]) => [key, mark[which]])),
    }));
    known.set(earlier, { ...page, marks: finalMarks(earlier, found) });
  }
  return known.get(earlier) as PageState;
}
