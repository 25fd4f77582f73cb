// Adds drawing to a page without touching its own content streams, by listing more streams around them.
import { encodeLatin1 } from '../../bytes.js';
import type { PdfDictionary, PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore } from '../object-store.js';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  indexOfText,
  isRegular,
  isWhiteSpace,
  LINE_FEED,
  SOLIDUS,
} from '../syntax/characters.js';
import { joinContent, pageContent } from '../transfer/resources.js';

const SAVE = 0x71;
const RESTORE = 0x51;
const OPEN_STRING = 0x28;
const CLOSE_STRING = 0x29;
const COMMENT = 0x25;
const LETTER_I = 0x49;
const LETTER_D = 0x44;

/** Gives the new `Contents` of pages. Pages that get the same operators share their streams. */
export class ContentAdder {
  readonly #store: ObjectStore;
  readonly #streams = new Map<string, PdfRef>();

  constructor(store: ObjectStore) {
    this.#store = store;
  }

  under(page: PdfDictionary, operators: string): PdfObject[] {
    return [this.#streamOf(`q\n${operators}\nQ\n`), ...this.#store.list(page.Contents)];
  }

  over(page: PdfDictionary, operators: string): PdfObject[] {
    const store = this.#store;
    // The page's content may leave its graphics state changed, or restore more often than it saves. Enough `q`
    // before it and `Q` after it return to the initial state.
    const { lowest, last } = saveDepthOf(store.decode(joinContent(store, pageContent(store, page))));
    const before = this.#streamOf('q\n'.repeat(1 - lowest));
    const after = this.#streamOf(`\n${'Q\n'.repeat(1 - lowest + last)}${operators}\n`);
    return [before, ...store.list(page.Contents), after];
  }

  #streamOf(operators: string): PdfRef {
    const ref = this.#streams.get(operators) ?? this.#store.writer.writeStream({}, encodeLatin1(operators));
    this.#streams.set(operators, ref);
    return ref;
  }
}

/**
 * Measures the nesting of `q` (save) and `Q` (restore) in a content stream: the lowest depth reached, and the
 * depth at the end. Both are negative if the stream restores more than it saves. Operands are skipped and not
 * parsed, because this runs over all the content of a file that is stamped.
 */
function saveDepthOf(content: Uint8Array): { lowest: number; last: number } {
  let lowest = 0;
  let last = 0;
  for (let at = 0; at < content.length; at++) {
    const byte = content[at];
    // Most bytes are digits and spaces.
    if (byte < LETTER_I && byte !== OPEN_STRING && byte !== COMMENT) continue;
    if (byte === OPEN_STRING) at = endOfString(content, at);
    else if (byte === COMMENT) at = endOfLine(content, at);
    else if (byte === SAVE && isOperator(content, at, 1)) last++;
    else if (byte === RESTORE && isOperator(content, at, 1)) lowest = Math.min(lowest, --last);
    else if (byte === LETTER_I && content[at + 1] === LETTER_D && isOperator(content, at, 2))
      at = endOfInlineImage(content, at + 2);
  }
  return { lowest, last };
}

/** Whether these bytes are a whole token, and no name or part of a longer token. */
function isOperator(content: Uint8Array, start: number, length: number): boolean {
  const previous = content[start - 1];
  return previous !== SOLIDUS && !isRegular(previous) && !isRegular(content[start + length]);
}

function endOfString(content: Uint8Array, start: number): number {
  let depth = 0;
  let at = start;
  for (; at < content.length; at++) {
    const byte = content[at];
    if (byte === BACKSLASH) at++;
    else if (byte === OPEN_STRING) depth++;
    else if (byte === CLOSE_STRING && --depth === 0) break;
  }
  return at;
}

function endOfLine(content: Uint8Array, start: number): number {
  let at = start;
  while (at < content.length && content[at] !== LINE_FEED && content[at] !== CARRIAGE_RETURN) at++;
  return at;
}

function endOfInlineImage(content: Uint8Array, start: number): number {
  for (let at = indexOfText(content, 'EI', start); at >= 0; at = indexOfText(content, 'EI', at + 1)) {
    if (isWhiteSpace(content[at - 1]) && !isRegular(content[at + 2])) return at + 1;
  }
  return content.length;
}
