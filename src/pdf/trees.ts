import { name, type PdfObject, type PdfRef } from './objects.js';
import { compareTexts } from './serialize.js';
import type { PdfWriter } from './writer.js';

/**
 * The most kids or entries in one tree node. Old readers accept at most 8,191 items in an array, and every
 * reader finds a page sooner in a shallow tree.
 */
const FAN_OUT = 256;
const PAGES = name('Pages');

/** Writes a name tree (ISO 32000-1, 7.9.6). The entries may come in any order. */
export function writeNameTree(writer: PdfWriter, entries: readonly (readonly [string, PdfObject])[]): PdfRef {
  const sorted = entries.toSorted((a, b) => compareTexts(a[0], b[0]));
  return writeTree(writer, 'Names', sorted, (entry) => entry);
}

/** Like `writeNameTree`, without a pair in memory for each of very many keys. It sorts `keys` in place. */
export function writeNameTreeOf(
  writer: PdfWriter,
  keys: string[],
  valueOf: (key: string) => PdfObject,
): PdfRef {
  return writeTree(writer, 'Names', keys.sort(compareTexts), (key) => [key, valueOf(key)]);
}

/** Writes a number tree (ISO 32000-1, 7.9.7). The entries may come in any order. */
export function writeNumberTree(
  writer: PdfWriter,
  entries: readonly (readonly [number, PdfObject])[],
): PdfRef {
  const sorted = entries.toSorted((a, b) => a[0] - b[0]);
  return writeTree(writer, 'Nums', sorted, (entry) => entry);
}

type TreeEntry = readonly [key: PdfObject, value: PdfObject];

function writeTree<Item>(
  writer: PdfWriter,
  leafKey: 'Names' | 'Nums',
  sorted: readonly Item[],
  entryOf: (item: Item) => TreeEntry,
): PdfRef {
  if (sorted.length <= FAN_OUT) return writer.write({ [leafKey]: sorted.flatMap(entryOf) });
  const Kids: PdfRef[] = [];
  for (let start = 0; start < sorted.length; start += FAN_OUT) {
    const leaf = sorted.slice(start, start + FAN_OUT).map(entryOf);
    Kids.push(writer.write({ Limits: [leaf[0][0], leaf[leaf.length - 1][0]], [leafKey]: leaf.flat() }));
  }
  return writer.write({ Kids });
}

/** Builds the page tree (7.7.3). Each page gets its parent when it is added, so that it can be written at once. */
export class PageTree {
  readonly #writer: PdfWriter;
  /** The nodes that hold the pages. Each but the last is full, and has been written. */
  readonly #groups: PdfRef[] = [];
  #kids: PdfRef[] = [];
  /** The parent of the groups, if there are several. */
  #root: PdfRef | undefined;

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  /** Adds a page to the tree, and returns the reference for the page's `Parent` entry. */
  add(page: PdfRef): PdfRef {
    if (this.#kids.length === FAN_OUT) {
      this.#root ??= this.#writer.allocate();
      this.#writeGroup();
    }
    if (this.#kids.length === 0) this.#groups.push(this.#writer.allocate());
    this.#kids.push(page);
    return this.#groups[this.#groups.length - 1];
  }

  /** Writes the remaining nodes of the tree, and returns the reference of its root. */
  finish(): PdfRef {
    const Count = (this.#groups.length - 1) * FAN_OUT + this.#kids.length;
    const last = this.#writeGroup();
    return this.#root ? this.#writer.write({ Type: PAGES, Kids: this.#groups, Count }, this.#root) : last;
  }

  #writeGroup(): PdfRef {
    const Kids = this.#kids;
    this.#kids = [];
    const node = { Type: PAGES, Parent: this.#root, Kids, Count: Kids.length };
    return this.#writer.write(node, this.#groups.at(-1));
  }
}

/** Makes the keys for a name tree unique by numbering the repeats: a second `data.csv` becomes `data.csv (2)`. */
export function withDistinctKeys(entries: readonly (readonly [string, PdfObject])[]): [string, PdfObject][] {
  const distinct = new Map<string, PdfObject>();
  const counts = new Map<string, number>();
  for (const [key, value] of entries) {
    let free = key;
    while (distinct.has(free)) {
      counts.set(key, (counts.get(key) ?? 1) + 1);
      free = `${key} (${counts.get(key)})`;
    }
    distinct.set(free, value);
  }
  return [...distinct];
}
