import type { DataColumn } from './columns.js';
import { Total } from './totals.js';

/** One row of a data table. */
export type Line<Item> =
  | { readonly kind: 'record'; readonly record: Item; readonly index: number; staysWithNext?: boolean }
  | { readonly kind: 'group'; readonly group: unknown }
  | { readonly kind: 'subtotal' | 'total'; readonly values: readonly unknown[]; staysWithNext?: boolean };

export type GroupOf<Item> = (record: Item) => unknown;

/** Turns records into rows: a title where a group starts, and totals where it and the table end. */
export class LineMaker<Item> {
  readonly #columns: readonly DataColumn[];
  readonly #groupOf: GroupOf<Item> | undefined;
  readonly #totals: Total[];
  #group: { identity: unknown; totals: Total[] } | undefined;
  #count = 0;
  /** The last record waits, to learn whether a total follows that must not be alone on a page. */
  #held: Line<Item>[] = [];

  constructor(columns: readonly DataColumn[], groupOf: GroupOf<Item> | undefined) {
    this.#columns = columns;
    this.#groupOf = groupOf;
    this.#totals = this.#newTotals();
  }

  *add(record: Item): Iterable<Line<Item>> {
    const group = this.#groupOf?.(record);
    if (this.#groupOf && (!this.#group || !Object.is(this.#group.identity, identityOf(group)))) {
      yield* this.#release(totalLine('subtotal', this.#group?.totals));
      this.#group = { identity: identityOf(group), totals: this.#newTotals() };
      yield { kind: 'group', group };
    }
    for (const total of this.#totals) total.add(record);
    for (const total of this.#group?.totals ?? []) total.add(record);
    yield* this.#release([]);
    this.#held = [{ kind: 'record', record, index: this.#count++ }];
  }

  finish(): Line<Item>[] {
    return this.#release([
      ...totalLine('subtotal', this.#group?.totals),
      ...totalLine('total', this.#totals),
    ]);
  }

  #release(totals: Line<Item>[]): Line<Item>[] {
    const lines = [...this.#held.splice(0), ...totals];
    return lines.map((line, index) => (index < lines.length - 1 ? { ...line, staysWithNext: true } : line));
  }

  #newTotals(): Total[] {
    return this.#columns.some(({ total }) => total) ? this.#columns.map((column) => new Total(column)) : [];
  }
}

function totalLine(kind: 'subtotal' | 'total', totals: readonly Total[] = []): Line<never>[] {
  return totals.length > 0 ? [{ kind, values: totals.map(({ value }) => value) }] : [];
}

/** Equal dates are one group. */
function identityOf(group: unknown): unknown {
  return group instanceof Date ? group.getTime() : group;
}

/** The records of a group are brought together, in the order in which the groups first appear. */
export function linesOfArray<Item>(
  records: readonly Item[],
  columns: readonly DataColumn[],
  groupOf?: GroupOf<Item>,
): Line<Item>[] {
  const groups = new Map<unknown, Item[]>();
  for (const record of records) {
    const identity = identityOf(groupOf?.(record));
    const members = groups.get(identity) ?? [];
    groups.set(identity, members);
    members.push(record);
  }
  const maker = new LineMaker(columns, groupOf);
  const lines = [...groups.values()].flatMap((members) =>
    members.flatMap((record) => [...maker.add(record)]),
  );
  return [...lines, ...maker.finish()];
}
