import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, BoxSequence, ContainerBox, DynamicBox, Extras } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext, PageState } from '../context.js';
import { type Content, Trait } from '../frame.js';
import { finalMarks, marksInForce } from '../page/marks.js';
import type { Area, Resume } from '../space.js';
import { type Edge, edgeOf } from './borders.js';
import { composeRows } from './compose.js';
import { type Cell, rowOf } from './row.js';
import { RowFlow, type RowsResume, type RowsSetup } from './row-flow.js';

/** The rows of a table's head or foot on one page. The group is split only if it is too tall to repeat. */
export class RowGroup implements Formatting {
  readonly clonesEdges = true;
  readonly #setup: RowsSetup & { readonly rows: readonly Box[] };

  constructor(rows: readonly Box[], setup: Omit<RowsSetup, 'rows'>) {
    this.#setup = { rows, ...setup };
  }

  get cells(): Cell[] {
    return this.#setup.rows.flatMap((row) => rowOf(row).cells);
  }

  /** Returns the same group with each row replaced, for other columns. */
  withRows(replace: (row: Box) => Box, tracks: RowsSetup['tracks']): RowGroup {
    const { rows, ...setup } = this.#setup;
    return new RowGroup(rows.map(replace), { ...setup, tracks });
  }

  /** Returns the borders that the group draws along its top or bottom. */
  edge(side: 'top' | 'bottom', columnCount: number): Edge {
    const { rows } = this.#setup;
    const index = side === 'top' ? 0 : rows.length - 1;
    const spans = rows.flatMap((row, at) =>
      rowOf(row)
        .spanning.filter(({ rowSpan }) => at <= index && at + rowSpan > index)
        .map((cell) => ({ cell, lastRow: index })),
    );
    return rows[index] && edgeOf(rowOf(rows[index]), side, columnCount, spans, []);
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    return this.#setup.tracks.measure(available, context);
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const setup = this.#setup;
    const flow = new RowFlow(setup, area, setup.outer.top, undefined, context);
    const resume = flow.fill(from as RowsResume | undefined);
    if (resume && flow.parts.length === 0) return undefined;
    const { children, borders, height, traits } = composeRows(box, flow, setup, setup.outer.bottom, context);
    return { children: [...children, ...borders], height, resume, traits, presenceAhead: 0 };
  }
}

/**
 * The renderings of a table's head or foot that the columns are sized for. A group that reads marks, such as
 * a balance carried forward, is empty on the first page. It is therefore also rendered with the rows' widest
 * marks.
 */
export class GroupSamples {
  readonly #group: DynamicBox;
  // These fields survive a `Pending`, so that suspended content is retried with the same values.
  readonly #boxes: Box[] = [];
  #readsMarks = false;
  #pages: PageState[] | undefined;

  constructor(group: DynamicBox) {
    this.#group = group;
  }

  /** Returns the sample boxes, using the marks in the first `count` of `rows`. May throw `Pending`. */
  resolve(rows: BoxSequence, count: number, { page, pageWidth }: LayoutContext): readonly Box[] {
    const { content } = this.#group;
    if (this.#boxes.length === 0) {
      const { box, traits } = content.resolve(page, pageWidth, undefined);
      this.#boxes.push(box);
      this.#readsMarks = (traits & Trait.AwaitsPage) !== 0;
    }
    if (!this.#readsMarks) return this.#boxes;
    this.#pages ??= widestMarks(rows, count).flatMap((found) => {
      const marks = finalMarks(page.marks, found);
      // The group is rendered as on the page that sets the marks, and as on the following page.
      return [
        { ...page, marks },
        { ...page, marks: marksInForce(marks) },
      ];
    });
    for (const later of this.#pages.slice(this.#boxes.length - 1)) {
      this.#boxes.push(content.resolve(later, pageWidth, undefined).box);
    }
    return this.#boxes;
  }
}

/**
 * Returns three sets of marks from the first `count` rows: the last, the greatest and the least value of each
 * key.
 */
function widestMarks(rows: BoxSequence, count: number): Pick<Extras, 'marks'>[][] {
  const last = new Map<string, unknown>();
  const greatest = new Map<string, unknown>();
  const least = new Map<string, unknown>();
  for (let index = 0; index < count; index++) {
    const row = rows.at(index);
    if (!row) break;
    const { carried } = rowOf(row);
    for (const [key, value] of carried === undefined ? marksIn(row) : [['carried', carried]]) {
      last.set(key, value);
      if (!greatest.has(key) || sizeOf(value) > sizeOf(greatest.get(key))) greatest.set(key, value);
      if (!least.has(key) || sizeOf(value) < sizeOf(least.get(key))) least.set(key, value);
    }
  }
  if (last.size === 0) return [];
  return [last, greatest, least].map((values) => [{ marks: Object.fromEntries(values) }]);
}

/** Returns a rough measure of a mark's size: the value of a number, or the length of other text. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return Number.isFinite(Number(value)) ? Number(value) : value.length;
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : 0;
}

function* marksIn(box: Box): Iterable<[string, unknown]> {
  const inlines = box.kind === 'text' && typeof box.content !== 'string' ? box.content : [];
  for (const extras of [box.behavior.extras, ...inlines.flatMap(({ targets }) => targets ?? [])]) {
    yield* Object.entries(extras?.marks ?? {}).filter(([, value]) => value !== undefined);
  }
  if (box.kind !== 'container' || !Array.isArray(box.children)) return;
  for (const child of box.children as Box[]) yield* marksIn(child);
}
