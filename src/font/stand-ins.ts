import type { FontFace } from './face.js';
import { STAND_INS } from './generated/stand-ins.js';
import { openFace } from './opentype/open.js';
import { unpack } from '../platform/packed.js';

const faces = new Map<string, FontFace>();

/**
 * Loads the embeddable stand-ins for the standard fonts, by those fonts' names: Arimo, Tinos and Cousine, which have
 * the widths of Helvetica, Times and Courier.
 */
export async function loadStandIns(): Promise<ReadonlyMap<string, FontFace>> {
  for (const [fontName, packed] of Object.entries(STAND_INS)) {
    if (!faces.has(fontName)) faces.set(fontName, await openFace(unpack(packed)));
  }
  return faces;
}
