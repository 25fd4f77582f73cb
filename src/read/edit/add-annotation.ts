// Adds an annotation to a page of an open file. Few objects change, which keeps an incremental update small.
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore } from '../object-store.js';
import { readNumberTree } from '../trees.js';

/** The annotation flags Print, ReadOnly and Locked. ReadOnly lets clicks through to what lies under a stamp. */
export const STAMP_FLAGS = 4 | 64 | 128;
const MAX_TREE_DEPTH = 32;
const MANY_KIDS = 500;
const MAY_HOLD_ANNOTATIONS = /^(Part|Art|Sect|Div|P)$/;

export function addAnnotation(store: ObjectStore, page: PdfRef, entries: PdfDictionary): PdfRef {
  const ref = store.writer.write({ Type: name('Annot'), P: page, ...entries });
  setAnnotations(store, page, [...store.array(store.dictionary(page).Annots), ref]);
  return ref;
}

export function setAnnotations(store: ObjectStore, page: PdfRef, Annots: readonly PdfObject[]): void {
  const { Tabs } = store.dictionary(page);
  // An array that is an object of its own may be shared by several pages, so it is not changed in place.
  store.update(page, {
    Annots,
    // PDF/UA wants a page with annotations to be tabbed through in the order of its tags.
    Tabs: Tabs ?? (store.catalog.StructTreeRoot && name('S')),
  });
}

/** Returns the element to whose end new content is added: the file's one `Document`, or else the tree's root. */
export function structureParentOf(store: ObjectStore, root: PdfRef): PdfRef {
  const [top, second] = store.list(store.dictionary(root).K);
  const isDocument = top instanceof PdfRef && !second && store.name(store.dictionary(top).S) === 'Document';
  return isDocument ? top : root;
}

/** Adds an annotation to the end of the structure tree, if the file has one (ISO 32000-1, 14.7.4.3). */
export function tagAnnotation(
  store: ObjectStore,
  page: PdfRef,
  annotation: PdfRef,
  type: 'Form' | 'Annot',
): void {
  const root = store.catalog.StructTreeRoot;
  if (!(root instanceof PdfRef)) return;
  const { ParentTree } = store.dictionary(root);
  const parent = withFewKids(store, structureParentOf(store, root));
  const { NS, K: siblings } = store.dictionary(parent);
  const reference = { Type: name('OBJR'), Obj: annotation, Pg: page };
  const element = store.writer.write({
    Type: name('StructElem'),
    S: name(type),
    NS,
    P: parent,
    Pg: page,
    K: reference,
  });
  store.update(parent, { K: [...store.list(siblings), element] });

  const key = (readNumberTree(store, ParentTree).at(-1)?.[0] ?? -1) + 1;
  store.update(annotation, { StructParent: key });
  store.update(root, {
    ParentTree: withLastEntry(store, ParentTree, key, element),
    ParentTreeNextKey: key + 1,
  });
}

/** An update repeats the kids of the element that gets one more. If these are many, the last that may hold it does. */
function withFewKids(store: ObjectStore, parent: PdfRef, depth = 0): PdfRef {
  const kids = store.list(store.dictionary(parent).K);
  if (kids.length < MANY_KIDS || depth > MAX_TREE_DEPTH) return parent;
  const last = kids.findLast((kid) => {
    const { S, Alt, ActualText } = store.dictionary(kid);
    return MAY_HOLD_ANNOTATIONS.test(store.name(S) ?? '') && !(Alt ?? ActualText);
  });
  return last instanceof PdfRef ? withFewKids(store, last, depth + 1) : parent;
}

/** Appends an entry to a number tree, and returns its root. Only the nodes on the way to the last leaf change. */
function withLastEntry(
  store: ObjectStore,
  node: PdfObject | undefined,
  key: number,
  value: PdfRef,
  depth = 0,
): PdfRef {
  const dictionary = store.dictionary(node);
  const kids = store.array(dictionary.Kids);
  const content =
    kids.length > 0 && depth < MAX_TREE_DEPTH
      ? { Kids: kids.with(-1, withLastEntry(store, kids.at(-1), key, value, depth + 1)) }
      : { Kids: undefined, Nums: [...store.array(dictionary.Nums), key, value] };
  const Limits = dictionary.Limits && [store.array(dictionary.Limits)[0] ?? key, key];
  return store.writer.write({ ...dictionary, ...content, Limits }, node instanceof PdfRef ? node : undefined);
}
