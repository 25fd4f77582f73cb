import { isDictionary } from '../pdf/inspect.js';
import type { PdfObject } from '../pdf/objects.js';
import type { ObjectStore, Value } from './object-store.js';

/** Reads the entries of a name tree (ISO 32000-1, 7.9.6). */
export function readNameTree(store: ObjectStore, root: Value): [string, PdfObject][] {
  if (root === undefined) return [];
  return readTree(store, root, 'Names').map(([key, value]) => [store.text(key) ?? '', value]);
}

/** Reads the entries of a number tree (7.9.7), sorted by key. */
export function readNumberTree(store: ObjectStore, root: Value): [number, PdfObject][] {
  const entries = readTree(store, root, 'Nums');
  return entries
    .map(([key, value]): [number, PdfObject] => [store.number(key) ?? 0, value])
    .sort((a, b) => a[0] - b[0]);
}

function readTree(store: ObjectStore, root: Value, leafKey: 'Names' | 'Nums'): [PdfObject, PdfObject][] {
  const entries: [PdfObject, PdfObject][] = [];
  const seen = new Set<Value>();
  for (const stack = [root]; stack.length > 0; ) {
    const node = store.resolve(stack.pop());
    if (!isDictionary(node) || seen.has(node)) continue;
    seen.add(node);
    const pairs = store.array(node[leafKey]);
    for (let at = 0; at + 1 < pairs.length; at += 2) entries.push([pairs[at], pairs[at + 1]]);
    for (const kid of store.array(node.Kids).toReversed()) stack.push(kid);
  }
  return entries;
}

/** Appends `item` to the list that `index` holds under `key`, creating the list if there is none. */
export function addTo<Key, Item>(index: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = index.get(key);
  if (items) items.push(item);
  else index.set(key, [item]);
}
