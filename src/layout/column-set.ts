import type { BorderSide } from '../style/style.js';
import type { Box, ContainerBox } from './box.js';
import type { LayoutContext } from './context.js';
import { layoutColumn } from './flex/column.js';
import { type Content, type Placed, Trait } from './frame.js';
import { placeRules, type Rule } from './rules.js';
import { type Area, EPSILON, flowArea, forcedBreakOf, type Resume, type Room } from './space.js';

export interface ColumnsSetup {
  readonly count: number;
  readonly gap: number;
  readonly isBalanced: boolean;
  readonly rule: BorderSide | undefined;
}

/** Columns side by side, between two boxes that span them. */
interface ColumnSet {
  readonly columns: readonly Content[];
  readonly height: number;
  readonly resume: Resume | undefined;
}

/** How near to the least height balancing comes. */
const PRECISION = 0.5;

export const isSpanner = (box: Box): boolean => box.style.flow.spansColumns;

export function isAtStartOf(
  isKind: (box: Box) => boolean,
  box: ContainerBox,
  { position, children }: Resume,
): boolean {
  return children.length === 0 && isKind(box.children.at(position) as Box);
}

/** Fills, balances and arranges one set of columns. */
export class SetLayout {
  readonly #setup: ColumnsSetup;
  readonly #box: ContainerBox;
  readonly #area: Area;
  readonly #room: Room | undefined;
  readonly #from: Resume | undefined;
  readonly #context: LayoutContext;
  readonly #columnWidth: number;

  constructor(
    setup: ColumnsSetup,
    box: ContainerBox,
    area: Area,
    room: Room | undefined,
    from: Resume | undefined,
    context: LayoutContext,
  ) {
    this.#setup = setup;
    this.#box = box;
    this.#area = area;
    this.#room = room;
    this.#from = from;
    this.#context = context;
    this.#columnWidth = Math.max(1, (area.width - setup.gap * (setup.count - 1)) / setup.count);
  }

  layOut(): Content | undefined {
    const { isBalanced } = this.#setup;
    const room = this.#room;
    this.#checkWidth();
    const stated = isBalanced ? undefined : this.#area.height;
    const filled = this.#fill(room?.remaining ?? stated ?? Infinity, room?.mustProgress === true);
    if (filled.columns.length === 0) return undefined;
    // With no page end and no height to fill, balancing is the only way to use the columns.
    const hasEnd = room !== undefined || (stated !== undefined && filled.height <= stated + EPSILON);
    const balances =
      this.#isComplete(filled) && (isBalanced || !hasEnd || this.#endsAtSpanner(filled.resume));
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

  #isComplete({ resume }: ColumnSet): boolean {
    // With no page to go on to, a page break ends only its column.
    const endsPage = this.#room !== undefined && forcedBreakOf(resume) === 'page';
    return !resume || this.#endsAtSpanner(resume) || endsPage;
  }

  /** Fills one column after another. With no page end, the last takes all that is left. */
  #fill(height: number, mustProgress: boolean): ColumnSet {
    const { count } = this.#setup;
    const outer = this.#room;
    const columns: Content[] = [];
    let resume = this.#from;
    while (columns.length < count) {
      const isFirst = columns.length === 0;
      const room: Room = {
        remaining: height,
        reserve: outer?.reserve ?? 0,
        fresh: outer?.fresh ?? Infinity,
        isAtTop: !isFirst || (outer?.isAtTop ?? true),
        mustProgress: mustProgress && isFirst,
      };
      const isEndless = !outer && (height === Infinity || columns.length === count - 1);
      const column = this.#layoutColumn(isEndless ? undefined : room, resume);
      const isLoneHeading =
        column?.resume && column.children.every(({ frame }) => frame.box.behavior.minPresenceAhead > 0);
      if (!column || (isLoneHeading && outer && !isFirst && !this.#endsAtSpanner(column.resume))) {
        if (outer) break;
        columns.push(this.#layoutColumn(undefined, resume) as Content);
        resume = columns.at(-1)?.resume;
        break;
      }
      columns.push(column);
      resume = column.resume;
      if (this.#isComplete({ columns, height, resume })) break;
    }
    return { columns, height: Math.max(0, ...columns.map((column) => column.height)), resume };
  }

  #layoutColumn(room: Room | undefined, from: Resume | undefined): Content | undefined {
    const { holdsStream, percentHeight } = this.#area;
    const area = { ...flowArea(this.#columnWidth, room), holdsStream, percentHeight };
    return layoutColumn(this.#box, area, from, this.#context, isSpanner);
  }

  /** The shortest columns that hold the same content, by bisection. */
  #balance(filled: ColumnSet): ColumnSet {
    let best = filled;
    let tooShort = 0;
    for (let enough = filled.height; enough - tooShort > PRECISION; ) {
      const height = (enough + tooShort) / 2;
      const set = this.#fill(height, false);
      const holdsAll = set.columns.length > 0 && this.#isComplete(set) && set.height <= height + EPSILON;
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
    // With no page end the columns would break elsewhere, since a box that is taller than a page would stay whole.
    let traits: number = this.#room && columns.length > 1 ? Trait.Adapted : 0;
    for (const [index, column] of columns.entries()) {
      const start = index * (width + gap);
      const left = isMirrored ? this.#area.width - start - width : start;
      for (const child of column.children) children.push({ ...child, x: child.x + left });
      traits |= column.traits;
      if (!rule || index === 0) continue;
      const x = (isMirrored ? left + width + gap / 2 : left - gap / 2) - rule.width / 2;
      rules.push({ ...rule, x, y: 0, height, isVertical: true });
    }
    if (rules.length > 0) children.push(placeRules(this.#box, rules));
    return { children, height, resume, traits, presenceAhead: 0 };
  }
}
