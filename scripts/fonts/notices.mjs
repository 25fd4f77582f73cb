import { readFileSync } from 'node:fs';
import { hyphenationNotices } from './hyphenation.mjs';
import { standInNotices } from './stand-ins.mjs';

/** The packages that src/font/generated is made from. */
export const FONT_PACKAGES = [
  '@pdf-lib/standard-fonts',
  'aglfn',
  'dejavu-fonts-ttf',
  'harfbuzzjs',
  'hyphenopoly',
];

/** The title and text of each notice that those packages do not hold as a file. */
export function fontNotices() {
  return [
    ['HarfBuzz, in harfbuzzjs', readFileSync(new URL('harfbuzz-licence.txt', import.meta.url), 'utf8')],
    ['Hyphenation patterns, in hyphenopoly', hyphenationNotices()],
    ...standInNotices(),
  ];
}
