/** Counts the entries of a stream that take a marker. React may render one again, or one that suspends late. */
export class Places {
  /** The indexes of those that take none, in order. */
  readonly #gaps: number[] = [];
  #length = 0;

  get count(): number {
    return this.#length - this.#gaps.length;
  }

  /** Gives the number of markers before the entry. */
  enter(index: number, takesMarker: boolean): number {
    this.#length = Math.max(this.#length, index + 1);
    const before = this.#gaps.findLastIndex((gap) => gap < index) + 1;
    const wasGap = this.#gaps[before] === index;
    if (takesMarker && wasGap) this.#gaps.splice(before, 1);
    if (!takesMarker && !wasGap) this.#gaps.splice(before, 0, index);
    return index - before;
  }
}
