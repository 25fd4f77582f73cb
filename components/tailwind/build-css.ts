// Runs the user's tailwindcss.
import { PlatenError } from 'platen-pdf';
import type { compile } from 'tailwindcss';
import { missingPeer, readPeerFile } from '../peers.js';
import { quote } from '../markup/warnings.js';

/** The most distinct classes in one sheet, and the longest class. Markup from strangers may hold any. */
const MAX_CLASSES = 20_000;
const MAX_CLASS_LENGTH = 1000;
/** The most characters that the cache holds, in its keys and its sheets together. */
const MAX_CACHED_CHARACTERS = 4_000_000;

const BRINGS_TAILWIND = /@import\s+["']tailwindcss|@tailwind\s+utilities/;
const OWN_SHEET = /^tailwindcss(?:\/(index|theme|preflight|utilities)(?:\.css)?)?$/;
/** Keeps Tailwind's reset off the primitives, which have defaults of their own, such as the padding of a cell. */
const SPARES_PRIMITIVES = '@layer base { platen-box, platen-run { margin: unset; padding: unset } }';

/** The sheets that were built, from the least to the most recently used. */
const sheets = new Map<string, string>();
let cachedCharacters = 0;

/** Returns the style sheet for some classes. `css` is the user's own, which need not import Tailwind. */
export async function buildCss(css: string, classes: ReadonlySet<string>): Promise<string> {
  const names = [...classes].sort();
  if (names.length > MAX_CLASSES || names.some(({ length }) => length > MAX_CLASS_LENGTH)) {
    const message =
      '<Tailwind>: There are more than 20,000 different classes, or one of more than 1,000 characters.';
    throw new PlatenError('limit-exceeded', `${message} Give values from data in a style.`);
  }
  const key = `${names.join(' ')}\n${css}`;
  const sheet = sheets.get(key) ?? (await runTailwind(css, names));
  if (!sheets.delete(key)) cachedCharacters += key.length + sheet.length;
  sheets.set(key, sheet);
  for (const [oldKey, oldSheet] of sheets) {
    if (cachedCharacters <= MAX_CACHED_CHARACTERS) break;
    sheets.delete(oldKey);
    cachedCharacters -= oldKey.length + oldSheet.length;
  }
  return sheet;
}

/** Each sheet has a compiler of its own, because a compiler adds all the classes that it has ever been given. */
async function runTailwind(css: string, classes: string[]): Promise<string> {
  const tailwind = await loadTailwind();
  const input = BRINGS_TAILWIND.test(css) ? css : `@import "tailwindcss";\n${css}`;
  try {
    const compiler = await tailwind.compile(input, { loadStylesheet, loadModule });
    return compiler.build(classes) + SPARES_PRIMITIVES;
  } catch (cause) {
    const message = `<Tailwind>: Its css cannot be compiled. ${(cause as Error).message}`;
    throw new PlatenError('invalid-prop', message, { cause });
  }
}

async function loadTailwind(): Promise<{ compile: typeof compile }> {
  try {
    const tailwind = await import('tailwindcss');
    if (typeof tailwind.compile !== 'function') throw new Error('It is missing, or older than version 4.');
    return tailwind;
  } catch (cause) {
    throw missingPeer('<Tailwind>', 'tailwindcss@4', cause);
  }
}

async function loadStylesheet(
  id: string,
  base: string,
): Promise<{ path: string; base: string; content: string }> {
  const match = OWN_SHEET.exec(id);
  if (!match)
    throw new Error(`It imports ${quote(id)}, and no file is read. Put that file's text in its place.`);
  const name = (match[1] ?? 'index') as 'index' | 'theme' | 'preflight' | 'utilities';
  const content =
    readPeerFile(`tailwindcss/${name}.css`) ?? (await import('./default-sheets.js')).SHEETS[name];
  return { path: id, base, content };
}

function loadModule(id: string): never {
  throw new Error(
    `It loads the script ${quote(id)}, and no script is run. Write it as @theme, @utility or plain CSS.`,
  );
}
