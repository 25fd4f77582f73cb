const TAB_SIZE = 8;
const NEEDS_COLLAPSING = /[\t\n\r\f]| {2}/;

/**
 * A piece of a paragraph's text. It is mutable, because its trailing space is removed if the line turns out
 * to end there.
 */
export interface Piece {
  text: string;
}

/** Turns each run of white space into one space. Single spaces, which are most runs, are left alone. */
function collapse(text: string): string {
  return NEEDS_COLLAPSING.test(text) ? text.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, ' ') : text;
}

/** Collapses the white space of one paragraph, across the elements in it. */
export class WhiteSpace {
  /** The last piece, if it ends in a space or line feed that must be removed should no content follow. */
  #open: Piece | undefined;
  #isAtLineStart = true;
  #endsEmptyLine = false;
  #column = 0;
  #hasContent = false;
  #length = 0;

  /** The number of characters so far, but for a space at the end. A box counts as one. */
  get length(): number {
    return this.#length - (this.#open?.text.endsWith(' ') ? 1 : 0);
  }

  get isAtLineStart(): boolean {
    return this.#isAtLineStart;
  }

  get hasContent(): boolean {
    return this.#hasContent;
  }

  add(text: string, mode: string): Piece {
    if (mode === 'pre' || mode === 'pre-wrap' || mode === 'break-spaces') return this.#addPreserved(text);
    let collapsed =
      mode === 'pre-line'
        ? text
            .split('\n')
            .map(collapse)
            .join('\n')
            .replace(/ ?\n ?/g, '\n')
        : collapse(text);
    if ((this.#isAtLineStart || this.#open) && collapsed[0] === ' ') collapsed = collapsed.slice(1);
    const piece = { text: collapsed };
    if (collapsed !== '') this.#advance(piece, collapsed.endsWith(' ') || collapsed.endsWith('\n'));
    return piece;
  }

  addLineBreak(): Piece {
    this.#length = this.length;
    if (this.#open) this.#open.text = this.#open.text.replace(/ $/, '');
    return this.#addPreserved('\n');
  }

  /** Adds a line break, unless the current line is still empty. */
  endLine(): Piece {
    return this.#isAtLineStart ? { text: '' } : this.addLineBreak();
  }

  addBox(): void {
    this.#advance({ text: '' }, false);
  }

  /** Ends the paragraph, and removes a trailing space or line feed, which must not start another line. */
  finish(): void {
    const last = this.#open;
    if (!last) return;
    // If the removed line feed ended an empty line, leave a space so that the line keeps its height.
    const isEmptyLine = last.text.endsWith('\n') && this.#endsEmptyLine;
    last.text = last.text.slice(0, -1) + (isEmptyLine ? ' ' : '');
  }

  #addPreserved(text: string): Piece {
    const expanded = text.replace(/[^\t\n]+|[\t\n]/g, (part) => {
      const written = part === '\t' ? ' '.repeat(TAB_SIZE - (this.#column % TAB_SIZE)) : part;
      this.#column = part === '\n' ? 0 : this.#column + written.length;
      return written;
    });
    const piece = { text: expanded };
    if (expanded !== '') this.#advance(piece, expanded.endsWith('\n'));
    return piece;
  }

  #advance(piece: Piece, isOpen: boolean): void {
    this.#endsEmptyLine = piece.text === '\n' ? this.#isAtLineStart : piece.text.endsWith('\n\n');
    this.#open = isOpen ? piece : undefined;
    this.#isAtLineStart = piece.text.endsWith('\n');
    this.#hasContent = true;
    this.#length += piece.text.length || 1;
  }
}
