import { PlatenError } from 'platen-pdf';

const BASE_CHARACTERS = 5_000_000;
const TIMES_THE_SOURCE = 20;
/**
 * How many characters one generated element counts as. An element takes far more memory than its markup does.
 */
const ELEMENT_CHARACTERS = 25;

/**
 * Limits how much content a source may generate through copies and references, which can multiply
 * exponentially.
 */
export class Expansion {
  #left: number;

  constructor(source: { readonly length: number }) {
    this.#left = BASE_CHARACTERS + TIMES_THE_SOURCE * source.length;
  }

  /**
   * Counts generated characters, and throws once the limit is passed. `cause` completes the error's advice,
   * "Look for …".
   */
  addText(characters: number, cause: string): void {
    this.#left -= characters;
    if (this.#left >= 0) return;
    const message = `The markup expands to far more content than its source holds. Look for ${cause}.`;
    throw new PlatenError('limit-exceeded', message);
  }

  addElement(cause: string): void {
    this.addText(ELEMENT_CHARACTERS, cause);
  }
}
