import { decodeLatin1 } from '../../bytes.js';
import { emptyDictionary, isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, PdfName, type PdfObject, PdfRef } from '../../pdf/objects.js';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CLASSES,
  decodeHex,
  decodeLiteral,
  hasAt,
  isRegular,
  LINE_FEED,
  nameAt,
  REGULAR,
  SOLIDUS,
  WHITE_SPACE,
} from './characters.js';

/** Thrown for bytes that break PDF syntax. The caller either repairs the file or reports what is damaged. */
export class Malformed extends Error {}

/** The most objects that a file may have (ISO 32000-1, C.2). */
export const MAX_OBJECT_NUMBER = 8_388_607;
const MAX_GENERATION = 65_535;
const MAX_NESTING = 200;
/** With up to this many digits, a number's digits and its power of ten are both exact in floating point. */
const MAX_EXACT_DIGITS = 15;
/** What `skipSpace` returns at the end of the data. */
const END = -1;
const ZERO = 0x30;
const NINE = 0x39;
const POINT = 0x2e;
const MINUS = 0x2d;
const PERCENT = 0x25;
const LETTER_R = 0x52;
const NUMBER = /^([+-]*)(\d*\.?\d*)/;
const KEYWORDS = new Map<string, PdfObject>([
  ['true', true],
  ['false', false],
]);

const REPEATED_KEYS = new Set(['Resources', 'MediaBox', 'CropBox']);

interface ParsedValue {
  readonly value: PdfObject;
  readonly start: number;
  readonly end: number;
}

/** Parses objects (ISO 32000-1, 7.3) as leniently as viewers do. Strings are returned as bytes, not decoded. */
export class Parser {
  private readonly bytes: Uint8Array;
  private readonly onObject: (() => void) | undefined;
  /** The last value of each key that `repeatedValue` has read, with the bytes that it was parsed from. */
  private lastValues: Map<string, ParsedValue> | undefined = undefined;
  position: number;

  /**
   * `onObject` is called before each object is parsed, nested ones included, so that the caller can limit
   * their number.
   */
  constructor(bytes: Uint8Array, position = 0, onObject?: () => void) {
    this.bytes = bytes;
    this.onObject = onObject;
    this.position = position;
  }

  /** Moves past `keyword` if it comes next. */
  accept(keyword: string): boolean {
    this.skipSpace();
    const isNext = hasAt(this.bytes, keyword, this.position);
    if (isNext) this.position += keyword.length;
    return isNext;
  }

  /** Reads an unsigned integer, or returns `undefined` if something else comes next. */
  integer(): number | undefined {
    let byte = this.skipSpace();
    if (byte < ZERO || byte > NINE) return undefined;
    const bytes = this.bytes;
    let at = this.position;
    let value = 0;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = value * 10 + byte - ZERO;
    this.position = at;
    return value;
  }

  /** Reads the header of an indirect object, such as `12 0 obj`. */
  objectHeader(): PdfRef | undefined {
    const objectNumber = this.integer();
    const generation = this.integer();
    if (objectNumber === undefined || generation === undefined || !this.accept('obj')) return undefined;
    return new PdfRef(objectNumber, Math.min(generation, MAX_GENERATION));
  }

  /** Moves past the keyword `stream` and the line break after it, if that keyword comes next. */
  acceptStreamKeyword(): boolean {
    if (!this.accept('stream')) return false;
    const bytes = this.bytes;
    let start = this.position;
    while (bytes[start] === 0x20) start++;
    if (bytes[start] !== CARRIAGE_RETURN && bytes[start] !== LINE_FEED) return true;
    if (bytes[start] === CARRIAGE_RETURN) start++;
    this.position = bytes[start] === LINE_FEED ? start + 1 : start;
    return true;
  }

  object(depth = 0): PdfObject {
    return this.objectFrom(this.skipSpace(), depth);
  }

  /** Reads the object that starts at the position, with `byte`. */
  private objectFrom(byte: number, depth: number): PdfObject {
    if (depth > MAX_NESTING) throw new Malformed('objects are nested too deeply');
    this.onObject?.();
    if (byte === END) throw new Malformed('the data ends inside an object');
    if (byte === SOLIDUS) return this.name();
    if (CLASSES[byte] === REGULAR) {
      const number = this.plainNumber();
      if (number === undefined) return this.numberOrKeyword();
      return byte === MINUS ? number : this.referenceOr(number);
    }
    this.position++;
    if (byte === 0x5b) return this.array(depth);
    if (byte === 0x28) return this.literalString();
    if (byte !== 0x3c) return null;
    if (this.bytes[this.position] !== 0x3c) return this.hexString();
    this.position++;
    return this.dictionary(depth);
  }

  /** Moves past white space and comments, and returns the byte that follows. */
  skipSpace(): number {
    const bytes = this.bytes;
    const { length } = bytes;
    let at = this.position;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === PERCENT) {
        while (at + 1 < length && bytes[at + 1] !== LINE_FEED && bytes[at + 1] !== CARRIAGE_RETURN) at++;
      } else if (CLASSES[byte] !== WHITE_SPACE) {
        this.position = at;
        return byte;
      }
    }
    this.position = at;
    return END;
  }

  /** Reads the next run of regular characters, up to white space or a delimiter. */
  token(): string {
    const start = this.position;
    while (isRegular(this.bytes[this.position])) this.position++;
    return decodeLatin1(this.bytes, start, this.position);
  }

  private name(): PdfName {
    const bytes = this.bytes;
    const start = this.position + 1;
    let end = start;
    while (CLASSES[bytes[end]] === REGULAR) end++;
    this.position = end;
    return nameAt(bytes, start, end);
  }

  /**
   * Reads a well-formed number at the position, without making a string of it. Returns `undefined`, and does not
   * move, if the token there is anything else.
   */
  plainNumber(): number | undefined {
    const bytes = this.bytes;
    const isNegative = bytes[this.position] === MINUS;
    const start = isNegative ? this.position + 1 : this.position;
    let at = start;
    let digits = 0;
    let scale = 1;
    let byte = bytes[at];
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = digits * 10 + byte - ZERO;
    const hasWholePart = at > start;
    if (byte === POINT) {
      for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) {
        digits = digits * 10 + byte - ZERO;
        scale *= 10;
      }
    }
    if ((!hasWholePart && scale === 1) || at - start > MAX_EXACT_DIGITS || CLASSES[byte] === REGULAR)
      return undefined;
    this.position = at;
    const magnitude = scale === 1 ? digits : digits / scale;
    return isNegative ? -magnitude : magnitude;
  }

  private numberOrKeyword(): PdfObject {
    const start = this.position;
    const token = this.token();
    const [, signs, digits] = NUMBER.exec(token) as RegExpExecArray;
    if (digits === '') return KEYWORDS.get(token) ?? null;
    const magnitude = Number(digits) || 0;
    // A number may run into the keyword, as in `12endobj`. Other trailing text is ignored: viewers read
    // `1.2-3` as 1.2.
    if (token.endsWith('endobj')) this.position = start + token.length - 'endobj'.length;
    return signs.includes('-') ? -magnitude : this.referenceOr(magnitude);
  }

  /** Returns a reference if the rest of one, as in `12 0 R`, follows the `number` just read. */
  private referenceOr(number: number): PdfObject {
    const afterNumber = this.position;
    const generation = this.integer();
    if (generation === undefined || this.skipSpace() !== LETTER_R) {
      this.position = afterNumber;
      return number;
    }
    this.position++;
    const canExist = Number.isInteger(number) && number <= MAX_OBJECT_NUMBER;
    return canExist ? new PdfRef(number, Math.min(generation, MAX_GENERATION)) : null;
  }

  /**
   * Consumes the closing `bracket` if it starts at the position, with `byte`. `endobj` also counts as closing, in case
   * the bracket is missing.
   */
  private isClosedBy(bracket: string, byte: number): boolean {
    if (byte === bracket.charCodeAt(0)) return this.accept(bracket);
    return byte === 0x65 && hasAt(this.bytes, 'endobj', this.position);
  }

  private array(depth: number): PdfObject[] {
    const items: PdfObject[] = [];
    for (let byte = this.skipSpace(); !this.isClosedBy(']', byte); byte = this.skipSpace())
      items.push(this.objectFrom(byte, depth + 1));
    return items;
  }

  private dictionary(depth: number): PdfDictionary {
    const dictionary = emptyDictionary();
    for (;;) {
      let byte = this.skipSpace();
      if (byte !== SOLIDUS) {
        if (this.isClosedBy('>>', byte)) return dictionary;
        // What stands in place of a key is skipped.
        this.objectFrom(byte, depth + 1);
        continue;
      }
      this.onObject?.();
      const key = this.name().value;
      byte = this.skipSpace();
      if (byte !== SOLIDUS && this.isClosedBy('>>', byte)) return dictionary;
      const mayRepeat = depth === 0 && REPEATED_KEYS.has(key);
      const value = mayRepeat ? this.repeatedValue(key, byte) : this.objectFrom(byte, depth + 1);
      if (value !== null) dictionary[key] = value;
    }
  }

  /**
   * Reads an entry that most producers write out for every page, though all pages have the same. If its bytes are
   * those of the last value of `key`, the result is the same object, so what is worked out from it can be shared too.
   */
  private repeatedValue(key: string, byte: number): PdfObject {
    const { bytes, position: start } = this;
    this.lastValues ??= new Map();
    const last = this.lastValues.get(key);
    if (last && repeatsAt(bytes, last, start)) {
      this.position += last.end - last.start;
      return last.value;
    }
    const value = this.objectFrom(byte, 1);
    // Only a value that its own bracket closes is sure to end at the same byte wherever it stands.
    const isClosed = (Array.isArray(value) || isDictionary(value)) && !hasAt(bytes, 'endobj', this.position);
    if (isClosed) this.lastValues.set(key, { value, start, end: this.position });
    return value;
  }

  private hexString(): Uint8Array {
    const start = this.position;
    const end = this.bytes.indexOf(0x3e, start);
    this.position = end < 0 ? this.bytes.length : end + 1;
    if (end < 0) throw new Malformed('the data ends inside a string');
    return decodeHex(this.bytes, start);
  }

  private literalString(): Uint8Array {
    const bytes = this.bytes;
    const start = this.position;
    let end = start;
    for (let open = 1; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte === BACKSLASH) end++;
      else if (byte === 0x28) open++;
      else if (byte === 0x29 && --open === 0) break;
    }
    this.position = Math.min(end + 1, bytes.length);
    if (end >= bytes.length) throw new Malformed('the data ends inside a string');
    return decodeLiteral(bytes, start, end);
  }
}

function repeatsAt(bytes: Uint8Array, { start, end }: ParsedValue, position: number): boolean {
  for (let at = start, other = position; at < end; at++, other++)
    if (bytes[at] !== bytes[other]) return false;
  return true;
}
