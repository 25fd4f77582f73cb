// QR codes have an encoder of their own. lean-qr is about ten times as fast as bwip-js, and far smaller to load.
import { type Bitmap2D, correction, generate, type Mode, mode } from 'lean-qr';
import type { Encoder, Shapes } from './encode.js';
import type { Level } from './symbologies.js';

/** The Extended Channel Interpretation (ECI) that tells a scanner that the bytes are UTF-8. */
const UTF8_ECI = 26;
/** The code of lean-qr's error for a value that fits in no symbol. */
const TOO_MUCH_DATA = 4;

export const encoder: Encoder = ({ text, level = 'M' }) => {
  // The library would otherwise choose Latin-1 or Shift JIS where they are shorter, which many scanners misread.
  const { numeric, alphaNumeric, ascii, utf8 } = mode;
  const segments = /\P{ASCII}/u.test(text)
    ? mode.multi(mode.eci(UTF8_ECI), mode.auto(text, { modes: [numeric, alphaNumeric, utf8] }))
    : mode.auto(text, { modes: [numeric, alphaNumeric, ascii] });
  return shapesOf(segments, level);
};

/**
 * Encodes the text of a payment: UTF-8 bytes at the level M. It has no ECI, since the text names its own character
 * set, and the payment schemes' limits leave no space for one.
 */
export function encodeBytes(text: string): Shapes {
  return shapesOf(mode.bytes(new TextEncoder().encode(text)), 'M');
}

function shapesOf(segments: Mode, level: Level): Shapes {
  try {
    // Without an upper bound, the library raises the level wherever the symbol has space for that.
    const levels = { minCorrectionLevel: correction[level], maxCorrectionLevel: correction[level] };
    const modules = generate(segments, levels);
    return { width: modules.size, height: modules.size, bars: [], outlines: outlinesOf(modules) };
  } catch (error) {
    throw (error as { code?: number }).code === TOO_MUCH_DATA ? new Error('Too long') : error;
  }
}

/** The steps in x and y for the directions right, down, left and up. The next in the list is a right turn. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
/** For each direction, where the module that lies ahead and to the right of a corner is, relative to that corner. */
const AHEAD_X = [0, -1, -1, 0];
const AHEAD_Y = [0, 0, -1, -1];

/** Returns path data for the borders between dark and light modules. */
function outlinesOf(modules: Bitmap2D): string {
  const { size } = modules;
  const isTopTraced = new Uint8Array(size * size);
  let outlines = '';
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const startsOutline = modules.get(x, y) && !modules.get(x, y - 1) && !isTopTraced[y * size + x];
      if (startsOutline) outlines += traceOutline(modules, x, y, isTopTraced);
    }
  }
  return outlines;
}

/** Walks from the top left corner of a dark module, with dark modules on the right, until it is back there. */
function traceOutline(modules: Bitmap2D, startX: number, startY: number, isTopTraced: Uint8Array): string {
  let outline = `M${startX} ${startY}`;
  let x = startX;
  let y = startY;
  let direction = 0;
  for (;;) {
    if (direction === 0) isTopTraced[y * modules.size + x] = 1;
    x += STEP_X[direction];
    y += STEP_Y[direction];
    const left = (direction + 3) % 4;
    let next = direction;
    if (!modules.get(x + AHEAD_X[direction], y + AHEAD_Y[direction])) next = (direction + 1) % 4;
    else if (modules.get(x + AHEAD_X[left], y + AHEAD_Y[left])) next = left;

    if (x === startX && y === startY && next === 0) return `${outline}Z`;
    if (next !== direction) outline += direction % 2 === 0 ? `H${x}` : `V${y}`;
    direction = next;
  }
}
