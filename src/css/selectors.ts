// Reads selectors with css-what: resolves nesting, and finds each selector's specificity and subject.
import { AttributeAction, isTraversal, parse, type Selector as Part, SelectorType } from 'css-what';

/** What a selector styles: the element itself, or one of its pseudo-elements. */
export type Subject = 'element' | 'before' | 'after' | 'marker' | 'first-letter' | 'placeholder';

export interface Selector {
  readonly text: string;
  readonly subject: Subject;
  /** An id, class or tag name that an element must have to match, or `*` if the selector requires none. */
  readonly key: string;
  /** The counts of ids, classes and tag names, packed into one number. */
  readonly specificity: number;
  /** Whether the selector consists of its key alone, as `.price` does. */
  readonly isOnlyKey: boolean;
  /** Whether it styles a pseudo-element that would show on paper, but that Platen lacks. */
  readonly isUnsupported: boolean;
}

const [ID, CLASS, TAG] = [1e6, 1e3, 1];
const SUBJECTS = /^(?:before|after|marker|first-letter|placeholder)$/;
/** Chromium drops a whole rule that names a pseudo-class of another browser, and old style sheets rely on that. */
const OF_OTHER_BROWSERS = /^-(?:moz|ms|o)-/;
/** Matches `&`, and the escapes and strings in which that is only a character. */
const NESTING_SELECTOR = /&|\\.|"[^"]*"|'[^']*'/gs;
const NTH_OF = /^nth-(?:last-)?child$/;

/**
 * Makes a nested selector stand alone, by putting the selectors of its parent rule in the place of each `&`.
 * It returns the pieces to join, so that the caller can refuse a result that is too long.
 */
export function resolveNesting(selector: string, parents: readonly string[]): string[] {
  const anyParent = `:is(${parents.join()})`;
  const places = [...selector.matchAll(NESTING_SELECTOR)].filter(([found]) => found === '&');
  // At the start, a single parent means the same without `:is()`, and is faster to match.
  const atStart = parents.length === 1 ? parents[0] : anyParent;
  const pieces = places.length === 0 || /^[>+~]/.test(selector) ? [atStart, ' '] : [];
  let from = 0;
  for (const { index } of places) {
    pieces.push(selector.slice(from, index), index === 0 && !/^&[\w-]/.test(selector) ? atStart : anyParent);
    from = index + 1;
  }
  return [...pieces, selector.slice(from)];
}

/** Reads a selector list. As in a browser, the list is empty if one of its selectors is invalid. */
export function parseSelectors(texts: readonly string[]): Selector[] {
  try {
    return texts.flatMap(parseSelector);
  } catch {
    return [];
  }
}

/** Throws if the selector is invalid. Returns `[]` if it styles a part of the screen, such as `::selection`. */
function parseSelector(text: string): Selector | [] {
  const [parts] = parse(text);
  const isForeign = (part: Part): boolean =>
    (part.type === SelectorType.Pseudo || part.type === SelectorType.PseudoElement) &&
    OF_OTHER_BROWSERS.test(part.name);
  if (isTraversal(parts[0]) || isTraversal(parts[parts.length - 1]) || parts.some(isForeign))
    throw new SyntaxError(text);

  const pseudoElement = parts.find((part) => part.type === SelectorType.PseudoElement);
  const name = pseudoElement?.name ?? '';
  const isUnsupported = name === 'first-line';
  if (pseudoElement && (pseudoElement !== parts.at(-1) || !(isUnsupported || SUBJECTS.test(name)))) return [];
  const owner = pseudoElement ? parts.slice(0, -1) : parts;
  return {
    text,
    subject: SUBJECTS.test(name) ? (name as Subject) : 'element',
    key: keyOf(owner),
    specificity: specificityOf(parts),
    isOnlyKey: owner.length <= 1 && owner.every((part) => nameOf(part) !== undefined),
    isUnsupported,
  };
}

/** Returns `#id`, `.class`, `tag` or `*` for such a simple selector, and `undefined` for any other. */
function nameOf(part: Part): string | undefined {
  if (part.type === SelectorType.Universal) return '*';
  if (part.type === SelectorType.Tag) return part.name.toLowerCase();
  // css-what reads `#a` and `.a` as attribute selectors, and tells them from `[id=a]` only by `ignoreCase`.
  if (part.type !== SelectorType.Attribute || part.ignoreCase !== 'quirks') return undefined;
  return (part.action === AttributeAction.Equals ? '#' : '.') + part.value;
}

function keyOf(parts: readonly Part[]): string {
  let key = '*';
  for (const part of parts.slice(parts.findLastIndex(isTraversal) + 1)) {
    const isOneOption =
      part.type === SelectorType.Pseudo &&
      (part.name === 'is' || part.name === 'where') &&
      part.data?.length === 1;
    const name = isOneOption ? keyOf((part.data as Part[][])[0]) : nameOf(part);
    if (name !== undefined && name !== '*') key = name;
  }
  return key;
}

function specificityOf(parts: readonly Part[]): number {
  return parts.reduce((sum, part) => sum + weightOf(part), 0);
}

function weightOf(part: Part): number {
  const highestOf = (list: Part[][]): number => Math.max(0, ...list.map(specificityOf));
  if (part.type === SelectorType.Tag || part.type === SelectorType.PseudoElement) return TAG;
  if (part.type === SelectorType.Attribute) return nameOf(part)?.startsWith('#') ? ID : CLASS;
  if (part.type !== SelectorType.Pseudo || part.name === 'where') return 0;
  // `:is()`, `:not()` and `:has()` are as specific as their most specific argument.
  if (Array.isArray(part.data)) return highestOf(part.data);
  const among = NTH_OF.test(part.name) ? /\sof\s(.*)/is.exec(part.data ?? '')?.[1] : undefined;
  return CLASS + (among ? highestOf(parse(among)) : 0);
}
