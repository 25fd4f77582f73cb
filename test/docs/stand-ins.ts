import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { encode } from 'fast-png';
import { SAMPLE_PDF } from '../read/hand-made.js';

const FONTS = join(process.env.PLATEN_REPOSITORY ?? '.', 'node_modules/source-sans');

const font = (path: string) => () => readFileSync(join(FONTS, path));
/** An image's bytes decide its format, so one picture serves for every extension. */
const picture = () => encode({ width: 1, height: 1, data: Uint8Array.of(30, 60, 90, 255) });
const vector = () =>
  Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="9"/></svg>');

const BY_EXTENSION: Record<string, (() => Uint8Array) | undefined> = {
  '.ttf': font('TTF/SourceSans3-Regular.ttf'),
  '.otf': font('OTF/SourceSans3-Regular.otf'),
  '.woff': font('WOFF/TTF/SourceSans3-Regular.ttf.woff'),
  '.woff2': font('WOFF2/TTF/SourceSans3-Regular.ttf.woff2'),
  '.png': picture,
  '.jpg': picture,
  '.jpeg': picture,
  '.svg': vector,
  '.pdf': () => SAMPLE_PDF,
};

/** A real font or picture, for a file or URL that a sample names and the reader would supply. */
export function standInFor(path: string): Uint8Array | undefined {
  return BY_EXTENSION[extname(path)]?.();
}
