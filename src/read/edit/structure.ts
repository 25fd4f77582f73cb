import { isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { readNumberTree } from '../trees.js';

const MAX_DEPTH = 1000;

/**
 * Takes what was on deleted pages, or in deleted annotations, out of the structure tree (ISO 32000-1, 14.7).
 * Its elements can hold the text itself, as `Alt` or `ActualText`.
 */
export function pruneStructure(store: ObjectStore): void {
  const root = store.dictionary(store.catalog.StructTreeRoot);
  if (root.K === undefined) return;
  const seen = new Set<Value>();
  let hasPruned = false;
  const isGone = (value: PdfObject | undefined): boolean => value instanceof PdfRef && !store.resolve(value);

  const keptKids = ({ K, Pg }: PdfDictionary, outerPage: PdfObject | undefined, depth: number): PdfObject[] =>
    store.list(K).flatMap((kid): PdfObject[] => {
      const kept = keep(kid, Pg ?? outerPage, depth);
      hasPruned ||= kept !== kid;
      return kept === undefined ? [] : [kept];
    });

  /** A kid is an element, the number of some marked content, or a reference to content or an object. */
  const keep = (kid: PdfObject, page: PdfObject | undefined, depth: number): PdfObject | undefined => {
    const element = store.resolve(kid);
    if (!isDictionary(element)) return isGone(page) || element === undefined ? undefined : kid;
    if (element.S === undefined) return isGone(element.Pg ?? page) || isGone(element.Obj) ? undefined : kid;
    if (seen.has(element) || depth > MAX_DEPTH) return kid;
    seen.add(element);

    const before = store.list(element.K);
    const K = keptKids(element, page, depth + 1);
    const isEmptied = K.length === 0 && (before.length > 0 || isGone(element.Pg ?? page));
    const isSame = K.length === before.length && K.every((item, index) => item === before[index]);
    if (isSame && !isEmptied) return kid;
    const changed = isEmptied ? undefined : { ...element, K };
    if (!(kid instanceof PdfRef)) return changed;
    store.set(kid, changed ?? null);
    return changed && kid;
  };

  const K = keptKids(root, undefined, 0);
  if (!hasPruned) return;
  const Nums = readNumberTree(store, root.ParentTree)
    .filter(([, parents]) => store.list(parents).some((parent) => store.resolve(parent)))
    .flatMap(([key, parents]) => [key, parents]);
  store.updateInCatalog('StructTreeRoot', { K, ParentTree: store.writer.write({ Nums }) });
}
