// Hyphenation patterns, as Hyphenopoly compiles them: one WebAssembly module for each language.
import { readFileSync } from 'node:fs';
import { packedModule } from './packed.mjs';

/** Left out are the patterns that are copyleft or state no licence: cs, fo, hu, hy, id, lv, mk, ro, sk, sr-cyrl. */
const PATTERNS =
  `af as be bg bn ca cy da de el-monoton en-gb en-us eo es et eu fi fr ga gl gu hi hr is it ka kn
  lt ml mr nb nl or pa pl pt ru sh-cyrl sh-latn sl sq sv ta te tk tr uk`.split(/\s+/);
/** Where the data starts in a module’s memory. */
const DATA_START = 2048;
const NOTICE_TITLE = 'Hyphenation patterns';

function readPatterns(name) {
  return readFileSync(new URL(`../../node_modules/hyphenopoly/patterns/${name}.wasm`, import.meta.url));
}

/** The text of each generated file, by its name. */
export function hyphenationModules() {
  const loaders = PATTERNS.map((name) => `  '${name}': () => import('./hyphenation-${name}.js'),`);
  const index = [
    'export const PATTERNS: Record<string, () => Promise<{ size: number; deflatedBase64: string }>> = {',
    ...loaders,
    '};',
  ];
  return [
    ['hyphenation.ts', index.join('\n')],
    ...PATTERNS.map((name) => [`hyphenation-${name}.ts`, packedModule(readPatterns(name))]),
  ];
}

/** The copyright and licence that each module states. */
export function hyphenationNotices() {
  const notices = PATTERNS.map((name) => {
    const { mem } = new WebAssembly.Instance(new WebAssembly.Module(readPatterns(name))).exports;
    const memory = Buffer.from(mem.buffer);
    const start = memory.indexOf(NOTICE_TITLE, DATA_START);
    if (start < 0) throw new Error(`The hyphenation patterns "${name}" state no licence.`);
    const text = memory.toString('latin1', start, memory.indexOf(0, start));
    // The first letter of the alphabet may follow at once, and letters beyond Latin-1 are stored cut short.
    return text.replace(/['a-]$/, '').replace(/[^\n -~À-ÿ]/g, '?');
  });
  return notices.join('\n\n');
}
