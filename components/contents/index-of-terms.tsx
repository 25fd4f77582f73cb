// The index at the back of a book. Its terms come from the tree and are sorted here. Their pages are known only
// during layout, which asks each line for them through the prop `data-pages`.
import { Stream, type Style, type StyleProp, Text, View, WithLanguage } from 'platen-pdf';
import type { ReactElement } from 'react';
import type { PageList, PageOfId } from '../../src/react/counters/targets.js';
import type { ListedTerm } from '../../src/react/counters/counters.js';
import { type Body, ListsContext, useDocumentList } from '../../src/react/headings.js';
import { readContext } from '../../src/react/page-context.js';
import { statedLocale } from '../values/locale.js';

/** The props of an `Index`. */
export interface IndexProps {
  style?: StyleProp;
}

interface Entry {
  readonly ids: string[];
  readonly subEntries: Map<string, Entry>;
}

interface Line {
  readonly term: string;
  readonly entry: Entry;
  readonly depth: number;
  /** Whether its first letter differs from that of the entry before it. */
  readonly startsGroup: boolean;
}

/** The ems by which a sub-entry is indented. A line that wraps is indented twice as far, so that they differ. */
const INDENT = 1;
const index: Style = { textAlign: 'start', textIndent: 0 };
/** With this, a document is counted even if all its entries are in `Stream`s. */
const COUNTED = { headingNumbers: [] };

/** Returns the document's terms, or `undefined` if a `Stream` may bring more. */
function collectTerms({ counters }: Body): readonly ListedTerm[] | undefined {
  return counters?.hasStreams ? undefined : [...(counters?.terms ?? [])];
}

/** The terms of the document's `IndexEntry`s, sorted for its language, with their pages as links. */
export function Index({ style }: IndexProps): ReactElement {
  const terms = useDocumentList(collectTerms);
  const body = readContext(ListsContext)?.body;
  const contentIn = (language: string | undefined): ReactElement | ReactElement[] => {
    if (terms) return linesOf(terms, language).map(renderLine);
    // The source is read when layout reaches it, and so after the streams that stand before it.
    const source = {
      [Symbol.iterator]: () => linesOf(body?.counters?.closeIndex() ?? [], language).values(),
    };
    return <Stream source={source}>{renderLine}</Stream>;
  };
  // The `key` makes React mount a new box once the terms are known, which is faster than inserting each line.
  return (
    <View key={terms?.length} role="Index" style={[index, style]} {...COUNTED}>
      <WithLanguage>{contentIn}</WithLanguage>
    </View>
  );
}

function linesOf(terms: readonly ListedTerm[], language: string | undefined): Line[] {
  const top: Entry = { ids: [], subEntries: new Map() };
  for (const { id, term } of terms) term.reduce(subEntryOf, top).ids.push(id);
  const locale = statedLocale(undefined, language) ?? 'en';
  const order = new Intl.Collator(locale, { numeric: true });
  const letters = new Intl.Collator(locale, { sensitivity: 'base' });
  const linesIn = ({ subEntries }: Entry, depth: number): Line[] =>
    [...subEntries]
      .sort(([a], [b]) => order.compare(sortKeyOf(a), sortKeyOf(b)))
      .flatMap(([term, entry], at, sorted) => {
        const startsGroup =
          depth === 0 && at > 0 && letters.compare(initialOf(term), initialOf(sorted[at - 1][0])) !== 0;
        return [{ term, entry, depth, startsGroup }, ...linesIn(entry, depth + 1)];
      });
  return linesIn(top, 0);
}

function subEntryOf({ subEntries }: Entry, term: string): Entry {
  const entry = subEntries.get(term) ?? { ids: [], subEntries: new Map() };
  subEntries.set(term, entry);
  return entry;
}

/** A term in quotation marks is sorted by its first word. */
function sortKeyOf(term: string): string {
  return term.replace(/^\p{P}+(?=.)/u, '');
}

/** Returns the letter that a term is grouped under. Terms in digits or in a script with no capitals are one group. */
function initialOf(term: string): string {
  return /^\p{Cased}/u.exec(sortKeyOf(term))?.[0] ?? '';
}

function renderLine(
  { term, entry: { ids, subEntries }, depth, startsGroup }: Line,
  key: number,
): ReactElement {
  const pages: PageList = { ids, write: writePages };
  const style: Style = {
    marginTop: startsGroup ? '0.6em' : 0,
    paddingInlineStart: `${(depth + 2) * INDENT}em`,
    textIndent: `${-2 * INDENT}em`,
  };
  return (
    <Text key={key} style={style} minPresenceAhead={subEntries.size > 0 ? 1 : 0}>
      {term}
      {ids.length > 0 && <Text data-pages={pages} />}
    </Text>
  );
}

/** Writes each page once, and pages that follow each other as a range: `, 3–5, 9`. */
function writePages(pages: readonly PageOfId[]): ReturnType<PageList['write']> {
  const ranges: { first: PageOfId; last: PageOfId }[] = [];
  for (const page of pages.toSorted((a, b) => a.sheet - b.sheet)) {
    const range = ranges.at(-1);
    if (range?.last.label === page.label && !(page.sheet > range.last.sheet)) continue;
    if (range && follows(page, range.last)) range.last = page;
    else ranges.push({ first: page, last: page });
  }
  const linkTo = ({ id, label }: PageOfId) => ({ id, text: label });
  return ranges.flatMap(({ first, last }) => [
    { text: ', ' },
    linkTo(first),
    ...(last === first ? [] : [{ text: '–' }, linkTo(last)]),
  ]);
}

/** Whether a page is the next after another in the same numbering, which page 1 is not after page iv. */
function follows(page: PageOfId, before: PageOfId): boolean {
  const [number, numberBefore] = [page, before].map(({ label }) => /\d+$/.exec(label)?.[0]);
  const isNext =
    number && numberBefore ? Number(number) === Number(numberBefore) + 1 : number === numberBefore;
  return page.sheet === before.sheet + 1 && isNext;
}
