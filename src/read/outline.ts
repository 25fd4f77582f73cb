import { refuseUnknownOptions } from '../known-names.js';
import { isDictionary } from '../pdf/inspect.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import {
  DESTINATION_KEYS,
  type Destination,
  describeTarget,
  destinationArray,
  Targets,
} from './destinations.js';
import type { PdfDocument } from './document.js';
import { toStructureDestination } from './edit/structure-destinations.js';
import type { ObjectStore, Value } from './object-store.js';
import { invalidOption } from './problems.js';

/** A bookmark. It leads to a `page` or a `url`, or only holds others. */
export interface OutlineEntry extends Partial<Destination> {
  title: string;
  url?: string;
  /** Whether its children show when the file opens. */
  expanded?: boolean;
  bold?: boolean;
  italic?: boolean;
  /** Red, green and blue, from 0 to 1. */
  color?: readonly number[];
  children?: readonly OutlineEntry[];
}

/** A bookmark that was read from a file. */
export interface OutlineNode extends OutlineEntry {
  children: OutlineNode[];
}

/** An outline item (ISO 32000-1, 12.3.3), without the entries that link it to others. */
export interface OutlineItem {
  readonly entries: PdfDictionary;
  readonly isOpen: boolean;
  readonly children: readonly OutlineItem[];
}

const ENTRY_KEYS = ['title', 'url', 'expanded', 'bold', 'italic', 'color', 'children', ...DESTINATION_KEYS];
const ITALIC = 1;
const BOLD = 2;
const MAX_DEPTH = 200;

export function readOutlineItems(store: ObjectStore): OutlineItem[] {
  const seen = new Set<Value>();
  const childrenOf = (parent: PdfDictionary, depth: number): OutlineItem[] => {
    const items: OutlineItem[] = [];
    let item = store.resolve(parent.First);
    for (; isDictionary(item) && !seen.has(item) && depth < MAX_DEPTH; item = store.resolve(item.Next)) {
      seen.add(item);
      const { Title, Dest, A, C, F } = item;
      const isOpen = (store.number(item.Count) ?? 0) > 0;
      const children = item.First ? childrenOf(item, depth + 1) : [];
      items.push({ entries: { Title, Dest, A, C, F }, isOpen, children });
    }
    return items;
  };
  return childrenOf(store.dictionary(store.catalog.Outlines), 0);
}

export function writeOutlineItems(writer: PdfWriter, items: readonly OutlineItem[]): PdfRef | undefined {
  if (items.length === 0) return undefined;
  const ref = writer.allocate();
  return writer.write({ Type: name('Outlines'), ...writeChildren(writer, items, ref) }, ref);
}

function writeChildren(
  writer: PdfWriter,
  items: readonly OutlineItem[],
  Parent: PdfRef,
): PdfDictionary & { Count: number } {
  const refs = items.map(() => writer.allocate());
  let Count = items.length;
  for (let index = 0; index < items.length; index++) {
    const { entries, isOpen, children } = items[index];
    const inner = children.length > 0 ? writeChildren(writer, children, refs[index]) : undefined;
    if (inner && isOpen) Count += inner.Count;
    const { Title, Dest, A, C, F } = entries;
    const item = {
      Title,
      Dest,
      A,
      C,
      F,
      Parent,
      Prev: refs[index - 1],
      Next: refs[index + 1],
      First: inner?.First,
      Last: inner?.Last,
      Count: inner && inner.Count * (isOpen ? 1 : -1),
    };
    writer.write(item, refs[index]);
  }
  return { First: refs[0], Last: refs.at(-1), Count };
}

export function readOutline(document: PdfDocument): OutlineNode[] {
  const { store } = document;
  const targets = Targets.of(document);
  const describe = ({ entries, isOpen, children }: OutlineItem): OutlineNode => {
    const target = targets.findFor(entries);
    const url = store.text(store.dictionary(entries.A).URI);
    const flags = store.number(entries.F) ?? 0;
    const color = store.numbers(entries.C).map((part) => Math.min(1, Math.max(0, part)));
    return {
      title: store.text(entries.Title) ?? '',
      ...(target && describeTarget(document, target)),
      ...(url !== undefined && { url }),
      ...(isOpen && { expanded: true }),
      ...(flags & BOLD && { bold: true }),
      ...(flags & ITALIC && { italic: true }),
      ...(color.length === 3 && color.some(Boolean) && { color }),
      children: children.map(describe),
    };
  };
  return readOutlineItems(store).map(describe);
}

export function setOutline(document: PdfDocument, entries: readonly OutlineEntry[]): void {
  const toItems = (list: readonly OutlineEntry[], depth: number): OutlineItem[] => {
    if (!Array.isArray(list) || depth > MAX_DEPTH) {
      throw invalidOption(
        `An outline is an array of { title, page, children }, at most ${MAX_DEPTH} levels deep.`,
      );
    }
    return list.map((entry: OutlineEntry) => ({
      entries: itemEntries(document, entry),
      isOpen: entry.expanded === true,
      children: toItems(entry.children ?? [], depth + 1),
    }));
  };
  const { store } = document;
  store.update(store.catalogRef, { Outlines: writeOutlineItems(store.writer, toItems(entries, 0)) });
}

function itemEntries(document: PdfDocument, entry: OutlineEntry): PdfDictionary {
  if (typeof entry?.title !== 'string')
    throw invalidOption('An outline entry has no title. Give each a string.');
  refuseUnknownOptions('An outline entry', entry, ENTRY_KEYS);
  const { title, page, url, bold, italic, color, fit, left, top, right, bottom, zoom } = entry;
  const view = { fit, left, top, right, bottom, zoom };
  const isColor = Array.isArray(color) && color.length === 3 && color.every((part) => part >= 0 && part <= 1);
  if (color !== undefined && !isColor) {
    throw invalidOption(
      `The color of "${title}" is not valid. Give red, green and blue from 0 to 1: [1, 0, 0].`,
    );
  }
  if (typeof (url ?? '') !== 'string')
    throw invalidOption(`The url of "${title}" is not a string. Give it as one.`);
  const escaped = url?.replace(/[^\x21-\x7e]+/g, (characters) => encodeURI(characters));
  const Dest = page === undefined ? undefined : destinationArray(document, { ...view, page });
  const structural = Dest && toStructureDestination(document.store, Dest);
  return {
    Title: title,
    ...(structural ? { A: { S: name('GoTo'), ...structural } } : { Dest }),
    ...(!Dest && escaped && { A: { S: name('URI'), URI: escaped } }),
    F: (bold ? BOLD : 0) + (italic ? ITALIC : 0) || undefined,
    C: color,
  };
}
