// Hyphenation patterns, as Hyphenopoly compiles them: one WebAssembly module for each language.
import { readFileSync } from 'node:fs';

/**
 * The languages to ship. Those whose patterns are copyleft or state no licence are left out: cs, fo, hu, hy, id,
 * lv, mk, ro, sk, sr-cyrl.
 */
const PATTERNS =
  `af as be bg bn ca cy da de el-monoton en-gb en-us eo es et eu fi fr ga gl gu hi hr is it ka kn
  lt ml mr nb nl or pa pl pt ru sh-cyrl sh-latn sl sq sv ta te tk tr uk`.split(/\s+/);
/** The offset in a WebAssembly module's memory at which its data starts. */
const DATA_START = 2048;
const NOTICE_TITLE = 'Hyphenation patterns';

function readPatterns(name) {
  return readFileSync(new URL(`../../node_modules/hyphenopoly/patterns/${name}.wasm`, import.meta.url));
}

/** Returns the bytes of each language's module, by its name. */
export function hyphenationFiles() {
  return Object.fromEntries(PATTERNS.map((name) => [`hyphenation-${name}`, readPatterns(name)]));
}

/** Returns the source of the module that loads the patterns by language. */
export function hyphenationIndex() {
  return [
    "import type { Wasm } from '../../platform/packed.js';",
    'export const PATTERNS: Record<string, () => Promise<{ default: Wasm }>> = {',
    ...PATTERNS.map(
      (name) => `  '${name}': () => import('../../platform/generated/hyphenation-${name}.js'),`,
    ),
    '};',
  ].join('\n');
}

/** Returns the copyright and licence texts, which each language's module holds in its memory. */
export function hyphenationNotices() {
  const notices = PATTERNS.map((name) => {
    const { mem } = new WebAssembly.Instance(new WebAssembly.Module(readPatterns(name))).exports;
    const memory = Buffer.from(mem.buffer);
    const start = memory.indexOf(NOTICE_TITLE, DATA_START);
    if (start < 0) throw new Error(`The hyphenation patterns "${name}" state no licence.`);
    const text = memory.toString('latin1', start, memory.indexOf(0, start));
    // The module's alphabet follows the notice with no separator, so drop a stray first letter. Characters beyond
    // Latin-1 are stored as one byte and cannot be recovered, so they become question marks.
    return text.replace(/['a-]$/, '').replace(/[^\n -~À-ÿ]/g, '?');
  });
  return notices.join('\n\n');
}
