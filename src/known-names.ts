import leven from 'leven';
import { PlatenError } from './errors.js';

/** Longer input gets no suggestion. No known name is this long, and comparing long strings is slow. */
const LONGEST_NAME = 64;

/** Normalizes text for comparison, ignoring case, outer spaces, and whether an accent is a separate code point. */
export function loosely(text: string): string {
  return text.trim().normalize().toLowerCase();
}

/** Returns " Did you mean …?" with the name that is closest to `given`, or an empty string if none is close. */
export function suggest(given: string, names: Iterable<string>): string {
  if (given.length > LONGEST_NAME) return '';
  const typed = given.toLowerCase();
  let closest: string | undefined;
  // A name must need fewer edits than this to be suggested. Swapping two letters counts as two edits.
  let fewestEdits = typed.length > 3 ? 3 : 2;
  for (const name of names) {
    const known = name.toLowerCase();
    const isCutShort = typed.length > 3 && known !== typed && known.startsWith(typed);
    const edits = isCutShort ? 1 : leven(typed, known);
    if (edits >= fewestEdits) continue;
    closest = name;
    fewestEdits = edits;
  }
  return closest === undefined ? '' : ` Did you mean ${closest}?`;
}

/**
 * Throws if `options` has a key that is not in `names`, unless its value is `undefined`. `owner` names the
 * function in the message. A misspelt `password` or `strict` would otherwise be ignored without notice.
 */
export function refuseUnknownOptions(
  owner: string,
  options: object | null | undefined,
  names: readonly string[],
): void {
  for (const name of Object.keys(options ?? {})) {
    if (names.includes(name) || (options as Record<string, unknown>)[name] === undefined) continue;
    const advice = suggest(name, names) || ` It takes ${names.join(', ')}.`;
    throw new PlatenError('invalid-option', `${owner} has no option ${name}.${advice}`);
  }
}

/** Returns the key to use for a locale in a table of translations. It is `en` if the table lacks the language. */
export function languageIn(translations: object, locale: string): string {
  if (/^zh-(hant|tw|hk|mo)\b/i.test(locale)) return 'zh-hant';
  const [language] = locale.toLowerCase().split(/[-_]/);
  if (language === 'nb' || language === 'nn') return 'no';
  return Object.hasOwn(translations, language) ? language : 'en';
}
