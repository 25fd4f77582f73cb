/** Repeatable chance: a linear congruential generator, of which only the high bits are used. */
export class Random {
  #state = 0;

  constructor(seed: string) {
    for (const character of seed)
      this.#state = Math.imul(this.#state ^ character.charCodeAt(0), 0x9e3779b1) ^ (this.#state >>> 15);
  }

  below(count: number): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Applies `change` once as a rule, since most inputs are refused after a few changes. */
  repeat<Value>(value: Value, change: (value: Value) => Value): Value {
    let changed = value;
    for (let times = this.pick([1, 1, 1, 2, 2, 3, 6]); times > 0; times--) changed = change(changed);
    return changed;
  }
}
