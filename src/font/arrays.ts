/** Having held fractions, this array and its slices store them unboxed and need no conversion. */
const ZEROS: readonly number[] = Array.from({ length: 256 }, () => 0.5).fill(0);

/** An array with no spare capacity, which matters for the thousands that the word cache keeps. */
export function zeros(length: number): number[] {
  return length <= ZEROS.length ? ZEROS.slice(0, length) : Array.from({ length }, () => 0);
}

/** An array to be filled by index. `map` makes another kind of array once it is optimised, which undoes its readers. */
export function unfilled<T>(length: number): T[] {
  // oxlint-disable-next-line unicorn/no-new-array -- Array.from is far slower.
  return new Array<T>(length);
}

export function emptySlots<T>(count: number): (T | undefined)[] {
  return unfilled<T | undefined>(count).fill(undefined);
}
