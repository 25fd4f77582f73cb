import { Pending } from '../pending.js';
import type { Box } from './box.js';
import type { Space } from './space.js';

/** In characters: about thirty pages of a book. */
const FIRST_ALLOWANCE = 100_000;
const PARAGRAPH_COST = 40;
const RICH_PARAGRAPH_COST = 200;
/** Layout starts again after a pause. If it remembers nothing, a growing allowance still lets it end. */
const GROWTH = 1.1;
const WARMING = 4;

/** Code that has never run is many times slower, so the first pages of a process pause sooner. */
let coldAllowance = 50;

/** Interrupts a page that measures many pages' worth of text, so that the event loop can have a turn. */
export class Pace {
  #allowance = FIRST_ALLOWANCE;
  #spent = 0;

  reset(): void {
    this.#allowance = FIRST_ALLOWANCE;
    this.#spent = 0;
  }

  /** May throw `Pending`. */
  beforeLayout(box: Box, { room }: Space): void {
    const isPlainRow = box.kind === 'container' && box.isPlainRow;
    if (box.lastFrame || !(isPlainRow || (box.kind === 'text' && !room))) return;
    if (this.#spent > Math.min(this.#allowance, coldAllowance)) {
      if (this.#spent > this.#allowance) this.#allowance *= GROWTH;
      coldAllowance *= WARMING;
      this.#spent = 0;
      throw new Pending(Promise.resolve());
    }
    if (box.kind === 'container') this.#spent += (box.children as readonly Box[]).length * PARAGRAPH_COST;
    else if (typeof box.content === 'string') this.#spent += box.content.length + PARAGRAPH_COST;
    else this.#spent += RICH_PARAGRAPH_COST;
  }
}
