// Colours code with the user's Shiki, which loads only when a listing names a language.
import type { HighlighterCore, LanguageInput, ThemedToken } from 'shiki/core';
import { copyOf } from '../../src/css/memoize.js';
import { WeightedCache } from '../../src/weighted-cache.js';
import { missingPeer } from '../peers.js';

/** A part of a line. Without a `color`, it has that of the listing. */
export interface Token {
  text: string;
  readonly color: string | undefined;
}

interface Shiki {
  readonly highlighter: HighlighterCore;
  readonly languages: Readonly<Record<string, LanguageInput>>;
}

const PLAIN = /^(?:|text|txt|plain|plaintext)$/;
/** A longer line stays plain, since a grammar's patterns may take quadratic time. */
const MAX_LINE_LENGTH = 1000;
const BYTES_PER_CHARACTER = 20;

/** `null` if Shiki is not installed. */
let shiki: Shiki | null | undefined;
let loading: Promise<unknown> | undefined;
/** The languages that have been asked for: a promise while one loads, and then whether it can be used. */
const grammars = new Map<string, Promise<unknown> | boolean>();
const known = new WeightedCache<string, Token[][]>(2000, 20_000_000);

/** Returns the tokens of each line, or `undefined` for plain text. Suspends while Shiki or a grammar loads. */
export function highlight(
  lines: readonly string[],
  language: unknown,
  isDark: boolean,
): Token[][] | undefined {
  const lang = typeof language === 'string' ? language.trim().toLowerCase() : '';
  const highlighter = PLAIN.test(lang) ? undefined : highlighterFor(lang);
  if (!highlighter) return undefined;
  const theme = isDark ? 'github-dark-default' : 'github-light-default';
  const source = lines.join('\n');
  const key = `${lang} ${theme} ${source}`;
  let coloured = known.get(key);
  if (!coloured) {
    // A time limit would make the colours depend on the load of the machine.
    const options = { lang, theme, tokenizeMaxLineLength: MAX_LINE_LENGTH, tokenizeTimeLimit: 0 };
    const { tokens, fg } = highlighter.codeToTokens(copyOf(source), options);
    coloured = tokens.map((line) => joinTokens(line, fg));
    known.set(copyOf(key), coloured, key.length * BYTES_PER_CHARACTER);
  }
  return coloured;
}

function highlighterFor(language: string): HighlighterCore | undefined {
  if (shiki === undefined) {
    loading ??= loadShiki().then(
      (loaded) => (shiki = loaded),
      () => (shiki = null),
    );
    throw loading;
  }
  if (!shiki || !Object.hasOwn(shiki.languages, language)) return undefined;
  const state =
    grammars.get(language) ??
    shiki.highlighter.loadLanguage(shiki.languages[language]).then(
      () => grammars.set(language, true),
      () => grammars.set(language, false),
    );
  grammars.set(language, state);
  if (typeof state !== 'boolean') throw state;
  return state ? shiki.highlighter : undefined;
}

async function loadShiki(): Promise<Shiki> {
  try {
    const { createHighlighterCore } = await import('shiki/core');
    const { bundledLanguages } = await import('shiki/langs');
    const { bundledThemes } = await import('shiki/themes');
    const { createOnigurumaEngine } = await import('shiki/engine/oniguruma');
    let engine;
    try {
      engine = await createOnigurumaEngine(await import('shiki/wasm'));
    } catch {
      // Some runtimes refuse to compile WebAssembly. This engine is slower to start.
      engine = (await import('shiki/engine/javascript')).createJavaScriptRegexEngine({ forgiving: true });
    }
    const themes = [bundledThemes['github-light-default'], bundledThemes['github-dark-default']];
    return { highlighter: await createHighlighterCore({ engine, themes }), languages: bundledLanguages };
  } catch (cause) {
    throw missingPeer('<Code>', 'shiki', cause);
  }
}

/** Joins neighbours that look alike, since each run of text costs an element. Spaces look alike in any colour. */
function joinTokens(line: readonly ThemedToken[], plainColor: string | undefined): Token[] {
  const tokens: Token[] = [];
  for (const { content, color: own } of line) {
    const color = own?.toLowerCase() === plainColor?.toLowerCase() ? undefined : own;
    const last = tokens.at(-1);
    if (last && (last.color === color || content.trim() === '')) last.text += content;
    else tokens.push({ text: content, color });
  }
  return tokens;
}
