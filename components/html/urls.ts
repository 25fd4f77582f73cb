// Resolves the URLs in a page and in its style sheets. A base is a URL, or a path that starts at `assets.root`.
import { unquote } from '../../src/css/tokens.js';
import type { Expansion } from '../markup/expansion.js';

const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const IN_DOUBLE_QUOTES = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*`;
const IN_SINGLE_QUOTES = String.raw`'[^'\\\n]*(?:\\[^][^'\\\n]*)*`;
const STRING = `${IN_DOUBLE_QUOTES}"|${IN_SINGLE_QUOTES}'`;
const URL_TOKEN = String.raw`url\((?:\s*(?:${STRING})\s*|[^"'()]*)\)`;
/** The source of a pattern for a `url()` or a string. */
export const URL_OR_STRING = `${URL_TOKEN}|${STRING}`;
/** Matches strings and comments too, closed or not, so that a `url(` inside one of them is passed over. */
const TOKENS = new RegExp(
  String.raw`${URL_TOKEN}|${IN_DOUBLE_QUOTES}"?|${IN_SINGLE_QUOTES}'?|/\*[^]*?(?:\*/|$)`,
  'gi',
);

/** Returns the address that a `url()` or a string holds, or `undefined` for any other value. */
export function addressOf(value: string): string | undefined {
  const inside = /^url\((.*)\)$/is.exec(value)?.[1].trim();
  return inside === undefined ? unquote(value) : (unquote(inside) ?? inside.replace(/\\(.)/g, '$1'));
}

export function resolveUrl(written: string, base: string, expansion: Expansion): string {
  const url = written.trim();
  if (url === '' || url.startsWith('#') || SCHEME.test(url) || /^data:/i.test(base)) return url;
  expansion.addText(base.length, 'many URLs that start at a very long one');
  if (SCHEME.test(base)) return URL.canParse(url, base) ? new URL(url, base).href : url;
  if (url.startsWith('/')) return url;
  const segments: string[] = [];
  const folder = base
    .replace(/[?#].*/s, '')
    .split('/')
    .slice(0, -1);
  for (const segment of [...folder, ...url.split('/')]) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Rewrites each relative `url()` of a style sheet, so that it no longer depends on the place of the sheet. */
export function resolveUrlsIn(css: string, base: string, expansion: Expansion): string {
  // Bootstrap has only data URIs, and to look at each of its strings would take longer than to apply it.
  if (!base.includes('/') || !/url\((?!\s*["']?data:)/i.test(css)) return css;
  return css.replace(TOKENS, (token) => {
    if (!/^url\(\s*(?!["']?data:)/i.test(token)) return token;
    return `url("${resolveUrl(addressOf(token) ?? '', base, expansion).replace(/["\\\n]/g, encodeURIComponent)}")`;
  });
}
