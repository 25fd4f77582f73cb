// Hyphenation with Hyphenopoly's patterns. Each language is a WebAssembly module, which hyphenates a word
// that is written into its memory.
import { BoundedCache } from '../font/bounded-cache.js';
import { PATTERNS } from '../font/generated/hyphenation.js';
import { OnDemand } from '../pending.js';
import { compileWasm } from '../platform/packed.js';

export type Syllables = (word: string) => string[];

interface Engine {
  mem: WebAssembly.Memory;
  /** The fewest letters that the language allows before a hyphen (`lmi`) and after a hyphen (`rmi`). */
  lmi: WebAssembly.Global;
  rmi: WebAssembly.Global;
  /**
   * Inserts hyphens into the word in memory. Returns the new length, or less than 1 if the word has foreign
   * letters.
   */
  hyphenate(before: number, after: number, hyphen: number): number;
}

const SOFT_HYPHEN = '\u00ad';
const LETTERS = /[\p{L}\p{M}]{4,}/gu;
/** The longest word that fits the module's buffer of 64 UTF-16 code units, which also holds its end markers. */
const MAX_WORD_LENGTH = 61;
const MIN_LETTERS = 2;
const CACHED_WORDS = 16_384;
/** Maps a language tag to the name of its patterns, where the two differ. */
const ALIASES: Readonly<Record<string, string>> = {
  en: 'en-us',
  ...Object.fromEntries(['au', 'ie', 'in', 'nz', 'za'].map((region) => [`en-${region}`, 'en-gb'])),
  bs: 'sh-latn',
  el: 'el-monoton',
  nn: 'nb',
  no: 'nb',
  sr: 'sh-cyrl',
  'sr-latn': 'sh-latn',
};

async function loadPatterns(name: string): Promise<Syllables> {
  const instance = await WebAssembly.instantiate(await compileWasm(PATTERNS[name]()));
  const engine = instance.exports as unknown as Engine;
  const memory = new Uint16Array(engine.mem.buffer);
  const [before, after] = [engine.lmi, engine.rmi].map(({ value }) => Math.max(MIN_LETTERS, value));
  const known = new BoundedCache<string, string[]>(CACHED_WORDS);

  function hyphenate(letters: string): string {
    if (letters.length > MAX_WORD_LENGTH) return letters;
    for (let i = 0; i < letters.length; i++) memory[i] = letters.charCodeAt(i);
    memory[letters.length] = 0;
    const length = engine.hyphenate(before, after, SOFT_HYPHEN.charCodeAt(0));
    return length > 0 ? String.fromCharCode(...memory.subarray(0, length)) : letters;
  }

  return (word) => {
    let syllables = known.get(word);
    if (!syllables) {
      syllables = word.replace(LETTERS, hyphenate).split(SOFT_HYPHEN);
      known.set(word, syllables);
    }
    return syllables;
  };
}

const loaded = new Map<string, OnDemand<Syllables>>();

/**
 * Returns the patterns for exactly this lower-case language tag, if there are any. Throws `Pending` while
 * they load.
 */
export function patternsOf(tag: string): Syllables | undefined {
  const name = Object.hasOwn(ALIASES, tag) ? ALIASES[tag] : tag;
  if (!Object.hasOwn(PATTERNS, name)) return undefined;
  const patterns = loaded.get(name) ?? new OnDemand(() => loadPatterns(name));
  loaded.set(name, patterns);
  return patterns.get();
}
