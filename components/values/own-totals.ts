// An export from a spreadsheet often holds its own totals and subtotals, which a table or a pie would count twice.
// Such a record is known by two signs together: amounts that repeat a sum, and a label such as "Subtotal" or no text at all.
import { isBlank } from './column.js';
import type { Refuse } from './keys.js';
import { type TotalLabel, totalLabelIn } from './labels.js';
import type { Numeric } from './numerals.js';

/** The parts of a record that are needed to tell whether it is a total of other records. */
export interface Entry {
  /** The position of the record in the data, from 1. */
  readonly row: number;
  /** The record's value in each column that is summed. */
  readonly amounts: readonly (Numeric | undefined)[];
  /** The values of the columns that are not summed. A label such as "Total" may be among them. */
  readonly cells: readonly unknown[];
  /** The whole record, because a label such as "Total" may be in a property that no column shows. */
  readonly record?: unknown;
}

/**
 * A subtotal row fills at most this many cells besides its amounts. To save time, fuller records are searched
 * for a label only if an amount equals a running sum.
 */
const SUBTOTAL_CELLS = 2;
/** How many records above a label such as "Subtotal" are searched for those that it sums. It bounds a stream's memory. */
const RECENT_RECORDS = 1000;

/**
 * The running sum of each column over consecutive records. Floating point is enough, because the sums are only
 * compared with a tolerance.
 */
class Run {
  readonly sums: number[] = [];
  count = 0;

  add(amounts: Entry['amounts']): void {
    this.count++;
    for (let at = 0; at < amounts.length; at++)
      this.sums[at] = (this.sums[at] ?? 0) + Number(amounts[at] ?? 0);
  }
}

/**
 * Throws if a record is a total of other records. Pass the records to `add` in the order of the data, then call
 * `finish`.
 */
export class OwnTotalsGuard {
  readonly #refuse: Refuse;
  readonly #all = new Run();
  /** All but the first record, which may be an opening balance that no subtotal includes, or a total on top. */
  readonly #afterFirst = new Run();
  #sinceLabel = new Run();
  /** The amounts of the last records since a label. */
  #recent: Entry['amounts'][] = [];
  #first: Entry | undefined;
  #previous: Entry | undefined;

  constructor(refuse: Refuse) {
    this.#refuse = refuse;
  }

  add(entry: Entry): void {
    const { amounts, cells } = entry;
    if (amounts.every((amount) => amount === undefined)) return;
    this.#check(entry, this.#all, 'above');
    if (this.#sinceLabel.count < this.#all.count) this.#check(entry, this.#sinceLabel, 'above');
    this.#check(entry, this.#afterFirst, 'above');
    const label = countFilled(cells) <= SUBTOTAL_CELLS ? totalLabelIn(cells) : undefined;
    if (label?.isBare) this.#checkRecent(entry);

    this.#all.add(amounts);
    if (this.#first) this.#afterFirst.add(amounts);
    else this.#first = entry;
    if (label) {
      this.#sinceLabel = new Run();
      this.#recent = [];
    } else {
      this.#sinceLabel.add(amounts);
      if (this.#recent.push(amounts) > RECENT_RECORDS) this.#recent.shift();
    }
    this.#previous = entry;
  }

  /** Checks whether the first record is the total of all the others, as in reports that put the total on top. */
  finish(): void {
    if (this.#first) this.#check(this.#first, this.#afterFirst, 'below');
  }

  /**
   * Checks whether a record sums only the last few records, as a subtotal does below balances or below a section with
   * no subtotal. So many sums are tried that one could match by chance, so every amount of the record must match.
   */
  #checkRecent(entry: Entry): void {
    const run = new Run();
    for (const amounts of this.#recent.toReversed()) {
      run.add(amounts);
      if (run.count > 1 && repeatsAll(entry, run)) this.#check(entry, run, 'above');
    }
  }

  #check(entry: Entry, run: Run, where: 'above' | 'below'): void {
    const { row, amounts, cells, record } = entry;
    if (run.count === 0 || !amounts.some((amount, at) => repeats(amount, run.sums[at], run.count))) return;
    const label = totalLabelIn([...cells, ...Object.values(record ?? {})]);
    const isTotal = label ? this.#isLabelledTotal(label, entry, run) : this.#isUnlabelledTotal(entry, run);
    if (!isTotal) return;
    const sign = label ? `is labelled "${label.text}"` : 'has nothing but amounts';
    const cause = `The record in row ${row} ${sign} and equals the sum ${where} it`;
    throw this.#refuse(`${cause}, so it would be counted twice. Remove the data's own totals and subtotals.`);
  }

  /**
   * Whether a record with a word like "total" really is a total. A name such as "Total Energies" may equal the
   * previous amount by chance, so a label with other words needs more evidence: all amounts match, and they sum
   * several records or the label names the previous record.
   */
  #isLabelledTotal({ text, isBare }: TotalLabel, entry: Entry, run: Run): boolean {
    if (isBare) return true;
    const isNamed = (cell: unknown): boolean =>
      typeof cell === 'string' && totalLabelIn([text.replace(cell, '')])?.isBare === true;
    return repeatsAll(entry, run) && (run.count > 1 || (this.#previous?.cells.some(isNamed) ?? false));
  }

  /**
   * Whether a record is a total with no label, as a spreadsheet's sum button makes: it has only amounts, all
   * equal to the running sums, while the record before it has other cells too.
   */
  #isUnlabelledTotal(entry: Entry, run: Run): boolean {
    const { amounts, cells, record } = entry;
    const hasMore = countFilled(cells) > 0 || countFilled(Object.values(record ?? {})) > countFilled(amounts);
    const standsOut = entry !== this.#first && countFilled(this.#previous?.cells ?? []) > 0;
    return !hasMore && standsOut && run.count > 1 && repeatsAll(entry, run);
  }
}

function countFilled(values: readonly unknown[]): number {
  return values.reduce<number>((count, value) => (isBlank(value) ? count : count + 1), 0);
}

function repeatsAll({ amounts }: Entry, { sums, count }: Run): boolean {
  return amounts.every((amount, at) => !Number(amount ?? 0) || repeats(amount, sums[at], count));
}

/**
 * Whether an amount equals the sum of `count` values, allowing for rounding. A spreadsheet adds before it
 * rounds, so its total may differ by a few cents or be a whole number.
 */
function repeats(amount: Numeric | undefined, sum: number, count: number): boolean {
  const value = Number(amount ?? 0);
  const difference = Math.abs(value - sum);
  if (value === 0 || difference > Math.abs(value) / 100) return false;
  const decimals = /\.(\d+)/.exec(String(amount))?.[1].length ?? 0;
  const rounding = decimals === 0 ? 0.5 : Math.sqrt(count) * 10 ** -Math.max(2, decimals);
  return difference <= rounding + Math.abs(value) * 1e-12;
}
