import { PlatenError } from 'platen-pdf';

const BASE_CHARACTERS = 5_000_000;
const TIMES_THE_SOURCE = 20;
/** An element takes far more memory than its few characters of markup do as text. */
const ELEMENT_CHARACTERS = 25;

/** Counts what a source makes of itself by copies and references, which multiply. */
export class Expansion {
  #left: number;

  constructor(source: string) {
    this.#left = BASE_CHARACTERS + TIMES_THE_SOURCE * source.length;
  }

  /** `cause` ends a sentence that starts with "Look for". */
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
