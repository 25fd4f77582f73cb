import { messageOf } from '../errors.js';

/** Why a font's table could not be used, in words for whoever chose the font. */
export function describeDamage(error: unknown): string {
  // A `DataView` checks every offset that a table gives.
  if (error instanceof RangeError) return 'a table points outside of itself';
  // fontkit leaves out a table that it cannot decode, and stumbles over the gap later.
  return error instanceof TypeError ? 'a table cannot be decoded' : messageOf(error);
}
