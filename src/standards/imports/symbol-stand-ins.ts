import type { FontFace } from '../../font/face.js';
import { openFace } from '../../font/opentype/open.js';
import { unpack } from '../../platform/packed.js';

let faces: Promise<ReadonlyMap<string, FontFace>> | undefined;

/** Loads DejaVu Sans as the stand-in for Symbol and ZapfDingbats, which most forms use for their check marks. */
export function loadSymbolStandIns(): Promise<ReadonlyMap<string, FontFace>> {
  faces ??= import('../../font/generated/dejavu-sans.js').then(async (packed) => {
    const face = await openFace(unpack(packed));
    return new Map([
      ['Symbol', face],
      ['ZapfDingbats', face],
    ]);
  });
  return faces;
}
