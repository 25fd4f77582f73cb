import { type DataColumn, invalid, isEmpty, valueOf } from './columns.js';

/** The total of one column, over the records that it is shown. */
export class Total {
  readonly #column: DataColumn;
  readonly #values: unknown[] = [];
  #count = 0;
  #sum = 0;
  /** What rounding has taken from the sum (Neumaier, 1974). */
  #error = 0;
  /** The exact sum, for as long as every value is a `bigint`. */
  #bigSum: bigint | undefined = 0n;
  /** The values themselves, so that the earliest date is a date. */
  #least: unknown;
  #greatest: unknown;

  constructor(column: DataColumn) {
    this.#column = column;
  }

  add(record: unknown): void {
    const { total, key } = this.#column;
    const value = total ? valueOf(this.#column, record) : undefined;
    if (typeof total === 'function') this.#values.push(value);
    if (isEmpty(value) || typeof total === 'function') return;
    this.#count++;
    if (total === 'count') return;
    const number = Number(value);
    if (!Number.isFinite(number)) {
      throw invalid(
        `The column "${key}" has a total, and "${String(value)}" is no number. Give numbers, or a value function that reads them.`,
      );
    }
    this.#addToSum(number);
    this.#bigSum = typeof value === 'bigint' && this.#bigSum !== undefined ? this.#bigSum + value : undefined;
    if (this.#count === 1 || number < Number(this.#least)) this.#least = value;
    if (this.#count === 1 || number > Number(this.#greatest)) this.#greatest = value;
  }

  get value(): unknown {
    const { total } = this.#column;
    if (typeof total === 'function') return total(this.#values);
    if (total === 'count') return this.#count;
    // Fifteen digits are all that a double has, and dropping the rest makes 0.1 + 0.2 print as 0.3.
    const exact = this.#sum + this.#error;
    const sum = Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
    if (total === true || total === 'sum') return this.#count > 0 ? (this.#bigSum ?? sum) : 0;
    if (!total || this.#count === 0) return undefined;
    return { average: sum / this.#count, min: this.#least, max: this.#greatest }[total];
  }

  #addToSum(number: number): void {
    const sum = this.#sum + number;
    this.#error +=
      Math.abs(this.#sum) >= Math.abs(number) ? this.#sum - sum + number : number - sum + this.#sum;
    this.#sum = sum;
  }
}
