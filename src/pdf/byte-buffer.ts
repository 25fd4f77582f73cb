const SPACE = 0x20;
const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const BACKSLASH = 0x5c;
const CARRIAGE_RETURN = 0x0d;

/** The largest integer that every PDF reader accepts (ISO 32000-1, C.2). */
const MAX_NUMBER = 2 ** 31 - 1;
const MAX_NUMBER_BYTES = 24;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

const POOL_BYTES = 64 * 1024;
const MAX_POOLED_BYTES = POOL_BYTES / 8;
let pool = new ArrayBuffer(0);
let pooledBytes = 0;

/**
 * Returns zeroed bytes. Short runs are cut from a shared block, because an `ArrayBuffer` of its own costs more than
 * writing a short stream does.
 */
function allocate(length: number): Uint8Array {
  if (length > MAX_POOLED_BYTES) return new Uint8Array(length);
  if (pooledBytes + length > pool.byteLength) {
    pool = new ArrayBuffer(POOL_BYTES);
    pooledBytes = 0;
  }
  pooledBytes += length;
  return new Uint8Array(pool, pooledBytes - length, length);
}

/** A growing buffer that writes PDF tokens straight as bytes, with no strings in between. */
export class ByteBuffer {
  private storage: Uint8Array;
  private end = 0;

  constructor(capacity = 1024) {
    this.storage = allocate(capacity);
  }

  get length(): number {
    return this.end;
  }

  byte(value: number): void {
    if (this.end === this.storage.length) this.reserve(1);
    this.storage[this.end++] = value;
  }

  bytes(values: Uint8Array): void {
    this.reserve(values.length);
    this.storage.set(values, this.end);
    this.end += values.length;
  }

  ascii(text: string): void {
    const start = this.end;
    if (start + text.length > this.storage.length) this.grow(start + text.length);
    const bytes = this.storage;
    for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
    this.end = start + text.length;
  }

  /** Writes the byte `prefix` and then `text`, if `isAllowed` holds for all its characters. Returns whether it did. */
  asciiOf(prefix: number, text: string, isAllowed: readonly boolean[]): boolean {
    this.reserve(text.length + 1);
    const bytes = this.storage;
    let end = this.end;
    bytes[end++] = prefix;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (isAllowed[code] !== true) return false;
      bytes[end++] = code;
    }
    this.end = end;
    return true;
  }

  /** Writes one byte inside a literal string, with a backslash escape if the byte needs one (7.3.4.2). */
  stringByte(value: number): void {
    if (value === 0x28 || value === 0x29 || value === BACKSLASH) {
      this.byte(BACKSLASH);
    } else if (value === CARRIAGE_RETURN) {
      this.ascii('\\r');
      return;
    }
    this.byte(value);
  }

  /** Writes an integer from 0 to 2³¹ − 1 in decimal digits. */
  count(value: number): void {
    this.reserve(MAX_NUMBER_BYTES);
    let digits = 1;
    for (let power = 10; value >= power; power *= 10) digits++;
    this.digits(value, digits);
  }

  /** Writes a number with at most `decimals` (0 to 6) decimal places. PDF allows no exponent (7.3.3). */
  number(value: number, decimals = 3): void {
    if (value !== (value | 0) || value < -MAX_NUMBER) return this.real(value, decimals);
    if (value < 0) this.byte(MINUS);
    this.count(value < 0 ? -value : value | 0);
  }

  /** Writes each of the numbers with at most three decimal places, and a space after it. */
  numbers(values: readonly number[]): void {
    for (let i = 0; i < values.length; i++) {
      this.real(values[i], 3);
      this.storage[this.end++] = SPACE;
    }
  }

  private real(value: number, decimals: number): void {
    this.reserve(MAX_NUMBER_BYTES);
    const scale = POWERS_OF_TEN[decimals];
    const scaled = Math.round(Math.min(Math.abs(value) || 0, MAX_NUMBER) * scale);
    if (value < 0 && scaled > 0) this.storage[this.end++] = MINUS;
    const whole = Math.floor(scaled / scale) | 0;
    let fraction = (scaled - whole * scale) | 0;

    this.count(whole);
    if (fraction === 0) return;

    let places = decimals;
    for (; fraction % 10 === 0; fraction = (fraction / 10) | 0) places--;
    this.storage[this.end++] = POINT;
    this.digits(fraction, places);
  }

  /** Returns the bytes from `start` on without copying them. The view is valid only until the next write. */
  viewFrom(start: number): Uint8Array {
    return this.storage.subarray(start, this.end);
  }

  /** Returns a copy of the bytes written so far, and empties the buffer. */
  take(): Uint8Array {
    const written = this.storage.slice(0, this.end);
    this.clear();
    return written;
  }

  /** Like `take`, but the result may share its `ArrayBuffer` with other data, so it must not reach a user. */
  takePooled(): Uint8Array {
    const written = allocate(this.end);
    written.set(this.viewFrom(0));
    this.clear();
    return written;
  }

  clear(): void {
    this.end = 0;
  }

  private digits(value: number, count: number): void {
    const bytes = this.storage;
    const start = this.end;
    let rest = value;
    for (let at = start + count - 1; at >= start; at--) {
      const higher = (rest / 10) | 0;
      bytes[at] = ZERO + rest - higher * 10;
      rest = higher;
    }
    this.end = start + count;
  }

  private reserve(count: number): void {
    const needed = this.end + count;
    if (needed > this.storage.length) this.grow(needed);
  }

  private grow(needed: number): void {
    const larger = allocate(Math.max(needed, this.storage.length * 2));
    larger.set(this.storage);
    this.storage = larger;
  }
}
