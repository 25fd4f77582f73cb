import type { BorderSide } from '../style/style.js';
import type { ContentWidths } from '../text/line-breaking.js';
import { type Box, type ContainerBox, isFigureAnchor } from './box.js';
import type { Formatting } from './container.js';
import type { LayoutContext } from './context.js';
import { breakBeforeOf } from './flex/breaks.js';
import { layoutColumn } from './flex/column.js';
import { type Content, type Placed, placeRules, type Rule, Trait } from './frame.js';
import { withoutLeadingMargin } from './leading-margin.js';
import type { FloatingFigure } from './page/figures.js';
import {
  clearOfFigures,
  type FigureHost,
  figuresOf,
  fitFigures,
  queueFigures,
  textOf,
  withoutFigures,
} from './page/insertions.js';
import {
  type Area,
  EPSILON,
  FINISHED,
  flowArea,
  forcedBreakOf,
  heightOfArea,
  type Resume,
  type Region,
  regionBelow,
} from './space.js';

/** In ems. Columns are not squeezed below this to stand beside a float, since few words would fit them. */
const NARROWEST_COLUMN = 4;

const staysInColumn = (box: Box): boolean => !isSpanner(box);

/**
 * Multi-column layout. A column acts as a small page, so the usual resume token leads from column to column.
 */
export class Multicol implements Formatting {
  readonly #setup: ColumnsSetup;

  constructor(setup: ColumnsSetup) {
    this.#setup = setup;
  }

  measure(available: number): ContentWidths {
    const { count, gap, leastWidth, fontSize } = this.#setup;
    const fewest = leastWidth ? 1 : count;
    const min = fewest * NARROWEST_COLUMN * fontSize + (fewest - 1) * gap;
    return { min: Math.min(min, available), max: available };
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    // Without a page end, no figure can be left for later, so the last ones go below the columns.
    const host: FigureHost = {
      takes: (figure) => !area.region || (isSpanner(figure.box) && !isHeld(box, area)),
      startsPage: area.region?.isAtTop === true,
    };
    const content = fitFigures(host, area, from, context, (between, above) =>
      this.#layoutRows(box, between, from, above, context),
    );
    return content && clearOfFigures(content, area);
  }

  /** Lays out what stands below the figures in `above`, which span the columns. */
  #layoutRows(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    above: readonly FloatingFigure[],
    context: LayoutContext,
  ): Content | undefined {
    const children: Placed[] = [];
    let traits = 0;
    let y = 0;
    let resume = from;
    /** The state before a spanning heading. It is restored if nothing fits below the heading on this page. */
    let heading: { count: number; y: number; resume: Resume | undefined } | undefined;

    // Rows of columns alternate with runs of boxes that span all the columns.
    for (;;) {
      const first = textOf(resume) === FINISHED ? undefined : box.children.at(resume?.position ?? 0);
      if (!first && !resume) break;
      const spans = first !== undefined && isSpanner(first);
      const region = area.region && regionBelow(area.region, y, y === 0, true);
      if (region && first && breakBeforeOf(first) === 'page' && (y > 0 || !(from || region.isAtTop))) break;
      const across = { ...flowArea(area.width, region), holdsStream: area.holdsStream };
      const part = spans
        ? queueFigures(box.origin, resume, above, context, (text) =>
            layoutColumn(box, across, text, context, staysInColumn),
          )
        : new SetLayout(this.#setup, box, { ...area, region }, resume, above, context).layOut();
      if (!part) {
        if (heading && !(area.region?.mustProgress && heading.y === 0)) {
          children.length = heading.count;
          ({ y, resume } = heading);
        }
        if (y === 0) return undefined;
        break;
      }
      heading = part.presenceAhead > 0 ? { count: children.length, y, resume } : undefined;
      for (const child of part.children) children.push({ ...child, y: child.y + y });
      traits |= part.traits;
      y += clearOfFigures(part, across).height;
      resume = part.resume;
      const hasOnlyFigures = spans && textOf(resume) === FINISHED;
      if (!resume || !(hasOnlyFigures || isAtStartOf(spans ? staysInColumn : isSpanner, box, resume))) break;
    }
    if (children.length === 0 && resume === from && (from || box.children.at(0))) return undefined;
    const height = heightOfArea(area, y);
    return { children, height, resume, traits, presenceAhead: 0 };
  }
}

export interface ColumnsSetup {
  readonly count: number;
  /** The `column-width` of HTML. There are fewer columns than `count` if they would be narrower than this. */
  readonly leastWidth: number | undefined;
  readonly gap: number;
  readonly fontSize: number;
  readonly isBalanced: boolean;
  readonly rule: BorderSide | undefined;
}

/** One row of columns. A row ends at the end of the page, or at a box that spans all the columns. */
interface ColumnSet {
  readonly columns: readonly Content[];
  readonly height: number;
  readonly resume: Resume | undefined;
}

/** Balancing stops when it is within this many points of the shortest possible column height. */
const PRECISION = 0.5;

const isSpanner = (box: Box): boolean => box.style.flow.spansColumns;

/** Whether the figures of these columns must wait, because an earlier figure outside them has yet to appear. */
function isHeld({ origin }: Box, { region }: Area): boolean {
  return region?.heldColumns?.includes(origin) === true;
}

function isAtStartOf(
  isKind: (box: Box) => boolean,
  box: ContainerBox,
  { position, children }: Resume,
): boolean {
  return position !== FINISHED.position && children.length === 0 && isKind(box.children.at(position) as Box);
}

function countWaitingFigures({ resume }: ColumnSet): number {
  return figuresOf(resume).insertions.length;
}

/** Fills, balances and arranges one set of columns. */
class SetLayout {
  readonly #setup: ColumnsSetup;
  readonly #box: ContainerBox;
  readonly #area: Area;
  readonly #from: Resume | undefined;
  readonly #above: readonly FloatingFigure[];
  readonly #context: LayoutContext;
  readonly #columnWidth: number;

  constructor(
    setup: ColumnsSetup,
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    above: readonly FloatingFigure[],
    context: LayoutContext,
  ) {
    const { gap, leastWidth } = setup;
    const fitting = leastWidth ? Math.floor((area.width + gap) / (leastWidth + gap)) : setup.count;
    const count = Math.max(1, Math.min(setup.count, fitting));
    this.#setup = { ...setup, count };
    this.#box = box;
    this.#area = area;
    this.#from = from;
    this.#above = above;
    this.#context = context;
    this.#columnWidth = Math.max(1, (area.width - gap * (count - 1)) / count);
  }

  layOut(): Content | undefined {
    const { isBalanced } = this.#setup;
    const { region } = this.#area;
    this.#checkWidth();
    const stated = isBalanced ? undefined : this.#area.height;
    const filled = this.#fill(region?.remaining ?? stated ?? Infinity, region?.mustProgress === true);
    if (filled.columns.length === 0) return undefined;
    // Without a page end or a stated height, all content would stay in the first column unless it is
    // balanced.
    const hasEnd = region !== undefined || (stated !== undefined && filled.height <= stated + EPSILON);
    const balances =
      this.#isComplete(filled) &&
      !figuresOf(filled.resume).from &&
      (isBalanced || !hasEnd || this.#endsAtSpanner(filled.resume));
    return this.#arrange(balances && this.#setup.count > 1 ? this.#balance(filled) : filled);
  }

  #checkWidth(): void {
    const { count, gap } = this.#setup;
    if (gap * (count - 1) <= this.#area.width || this.#area.isSizedByContent) return;
    const message = `The gaps between its ${count} columns are wider than it is. Give a smaller count or gap.`;
    this.#context.resources.warn('content-overflow', message, this.#box.origin);
  }

  #endsAtSpanner(resume: Resume | undefined): boolean {
    return resume !== undefined && isAtStartOf(isSpanner, this.#box, resume);
  }

  /**
   * Whether the columns hold all the text up to the end of the box, a spanning box or a forced page break.
   */
  #isComplete({ resume }: ColumnSet): boolean {
    return !resume || textOf(resume) === FINISHED || this.#endsAtSpanner(resume) || this.#endsPage(resume);
  }

  /** Where there is no next page, a forced page break ends only the current column. */
  #endsPage(resume: Resume): boolean {
    return this.#area.region !== undefined && forcedBreakOf(resume) === 'page';
  }

  /**
   * Fills the columns one after another to `height`. With no page end, the last column takes all that is
   * left.
   */
  #fill(height: number, mustProgress: boolean): ColumnSet {
    const { count } = this.#setup;
    const outer = this.#area.region;
    const columns: Content[] = [];
    let resume = this.#from;
    while (columns.length < count) {
      const isFirst = columns.length === 0;
      const region: Region = {
        remaining: height,
        // Space that the parent needs below the columns is first taken from what the page has left below them.
        reserve: outer ? Math.max(0, outer.reserve - (outer.remaining - height)) : 0,
        fresh: outer?.fresh ?? Infinity,
        isAtTop: !isFirst || (outer?.isAtTop ?? true),
        mustProgress: mustProgress && isFirst,
        heldColumns: outer?.heldColumns,
      };
      const isEndless = !outer && (height === Infinity || columns.length === count - 1);
      const column = this.#layoutColumn(isEndless ? undefined : region, resume, isFirst);
      const isLoneHeading =
        column?.resume &&
        column.children.every(
          ({ frame: { box } }) => box.behavior.minPresenceAhead > 0 || isFigureAnchor(box),
        );
      if (!column || (isLoneHeading && outer && !isFirst && !this.#endsAtSpanner(column.resume))) {
        const rest = outer ? undefined : this.#layoutColumn(undefined, resume, false);
        if (!rest) break;
        columns.push(rest);
        resume = rest.resume;
        break;
      }
      columns.push(column);
      resume = column.resume;
      // Figures that are left when the text ends go on into the next columns.
      const hasFigures = resume && figuresOf(resume).insertions.length > 0 && !this.#endsPage(resume);
      if (!hasFigures && this.#isComplete({ columns, height, resume })) break;
    }
    return { columns, height: Math.max(0, ...columns.map((column) => column.height)), resume };
  }

  /** Lays out one column, with the figures that float to its top and bottom. */
  #layoutColumn(region: Region | undefined, from: Resume | undefined, isFirst: boolean): Content | undefined {
    const { holdsStream, percentHeight } = this.#area;
    const area = { ...flowArea(this.#columnWidth, region), holdsStream, percentHeight };
    const host: FigureHost = {
      takes: (figure) => !isSpanner(figure.box) && !isHeld(this.#box, this.#area),
      startsPage: isFirst && this.#above.length === 0 && this.#area.region?.isAtTop === true,
      endsAt: (text) => this.#endsAtSpanner(text),
    };
    const context = this.#context;
    const start = withoutFigures(from, this.#above);
    if (from && !start) return undefined;
    return fitFigures(host, area, start, context, (between, above) =>
      queueFigures(this.#box.origin, start, [...this.#above, ...above], context, (text) =>
        this.#layoutText(between, text),
      ),
    );
  }

  #layoutText(area: Area, from: Resume | undefined): Content | undefined {
    if (this.#endsAtSpanner(from)) return undefined;
    const layOut = (within: Area) => layoutColumn(this.#box, within, from, this.#context, isSpanner);
    // A browser keeps the margin at the head of the first column, and pages from HTML should match it.
    return this.#box.style.flow.webDisplay ? layOut(area) : withoutLeadingMargin(area, layOut);
  }

  /** Finds, by bisection, the shortest columns that hold the same content as `filled`. */
  #balance(filled: ColumnSet): ColumnSet {
    let best = filled;
    let tooShort = 0;
    for (let enough = filled.height; enough - tooShort > PRECISION; ) {
      const height = (enough + tooShort) / 2;
      const set = this.#fill(height, false);
      const holdsFigures = countWaitingFigures(set) <= countWaitingFigures(filled);
      const holdsAll =
        set.columns.length > 0 && this.#isComplete(set) && holdsFigures && set.height <= height + EPSILON;
      if (holdsAll) [best, enough] = [set, set.height];
      else tooShort = height;
    }
    return best;
  }

  #arrange({ columns, height, resume }: ColumnSet): Content {
    const { gap, rule } = this.#setup;
    const width = this.#columnWidth;
    const isMirrored = this.#box.style.text.direction === 'rtl';
    const children: Placed[] = [];
    const rules: Rule[] = [];
    // The result is marked as adapted because, without a page end, the content would break at other points.
    let traits: number = this.#area.region && columns.length > 1 ? Trait.Adapted : 0;
    for (const [index, column] of columns.entries()) {
      const start = index * (width + gap);
      const left = isMirrored ? this.#area.width - start - width : start;
      for (const child of column.children) children.push({ ...child, x: child.x + left });
      traits |= column.traits;
      if (!rule || index === 0) continue;
      const x = (isMirrored ? left + width + gap / 2 : left - gap / 2) - rule.width / 2;
      rules.push({
        x,
        y: 0,
        width: rule.width,
        height,
        color: rule.color,
        style: rule.style,
        isVertical: true,
      });
    }
    if (rules.length > 0) children.push(placeRules(this.#box, rules));
    return { children, height, resume, traits, presenceAhead: 0 };
  }
}
