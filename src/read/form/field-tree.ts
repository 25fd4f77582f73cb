import { emptyDictionary, isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { annotationsOf, holdsPages, readPageTree } from '../page-tree.js';
import type { SourceFile } from '../syntax/source-file.js';
import { addTo } from '../trees.js';

/** A field of an interactive form (ISO 32000-1, 12.7.3). */
export interface FieldNode {
  readonly ref: PdfRef;
  readonly dictionary: PdfDictionary;
  /** The field's full name: its partial name and those of its ancestors, joined by dots. */
  readonly name: string;
  /** The field's entries that are in `FIELD_KEYS`, including inherited ones. */
  readonly entries: PdfDictionary;
  /** Whether this is a terminal field, which holds a value, rather than a group of other fields. */
  readonly isTerminal: boolean;
  /** The field's widget annotations. This is the field's own reference if field and widget share one dictionary. */
  readonly widgets: readonly PdfRef[];
}

// biome-ignore format: a table
export const FIELD_KEYS: ReadonlySet<string> = new Set([
  'FT', 'T', 'TU', 'TM', 'Ff', 'V', 'DV', 'DA', 'Q', 'DS', 'RV', 'MaxLen', 'Opt', 'TI', 'I', 'Lock', 'SV',
]);
const MAX_FIELD_DEPTH = 64;
const uneditedFields = new WeakMap<SourceFile, readonly FieldNode[]>();

/** The bits of a field's `Ff` entry (ISO 32000-1, tables 221, 226, 228 and 230). */
const FieldFlag = {
  ReadOnly: 1 << 0,
  Required: 1 << 1,
  Multiline: 1 << 12,
  Password: 1 << 13,
  Radio: 1 << 15,
  Pushbutton: 1 << 16,
  Combo: 1 << 17,
  Edit: 1 << 18,
  MultiSelect: 1 << 21,
  Comb: 1 << 24,
} as const;

export function hasFlag(store: ObjectStore, field: FieldNode, flag: keyof typeof FieldFlag): boolean {
  return ((store.number(field.entries.Ff) ?? 0) & FieldFlag[flag]) !== 0;
}

/**
 * Lists all fields, parents before kids. As in viewers, a widget on a page counts even if the form does not
 * list it.
 */
export function readFieldTree(store: ObjectStore): readonly FieldNode[] {
  // Every store of a file has the same fields until it is edited, so the check for signatures shares this walk.
  if (store.changes.size > 0) return store.remember(readFieldTree, () => findFields(store));
  const fields = uneditedFields.get(store.source) ?? findFields(store);
  uneditedFields.set(store.source, fields);
  return fields;
}

function findFields(store: ObjectStore): FieldNode[] {
  const listed = store.array(store.dictionary(store.catalog.AcroForm).Fields);
  const nodes = walkFieldTree(store, listed, new Map());
  const { roots, kids } = findUnlisted(store, nodes);
  return roots.length + kids.size === 0 ? nodes : walkFieldTree(store, [...listed, ...roots], kids);
}

export function isWidget(store: ObjectStore, annotation: Value): boolean {
  return store.name(store.dictionary(annotation).Subtype) === 'Widget';
}

/** Maps the dictionary of each widget annotation on any page to its item in that page's `Annots`. */
export function widgetsOnPages(store: ObjectStore): ReadonlyMap<PdfDictionary, PdfObject> {
  return store.remember(widgetsOnPages, () => {
    const hasWidgets = (page: PdfRef): boolean => {
      const annotations = store.peek(store.dictionary(store.peek(page)).Annots);
      return store.array(annotations).some((entry) => isWidget(store, store.peek(entry)));
    };
    const widgets = readPageTree(store)
      .filter(({ ref }) => hasWidgets(ref))
      .flatMap(({ ref }) => annotationsOf(store, ref))
      .filter((entry) => isWidget(store, entry));
    return new Map(widgets.map((entry) => [store.dictionary(entry), entry]));
  });
}

/**
 * Finds the fields that the form does not list, by following `Parent` from each widget that is missing from
 * `nodes`. Returns the new root fields, and the kids to add under each parent.
 */
function findUnlisted(
  store: ObjectStore,
  nodes: readonly FieldNode[],
): { roots: PdfObject[]; kids: Map<PdfDictionary, PdfObject[]> } {
  const known = new Set(
    nodes.flatMap(({ ref, widgets }) => [ref, ...widgets].map((each) => store.dictionary(each))),
  );
  const roots: PdfObject[] = [];
  const kids = new Map<PdfDictionary, PdfObject[]>();
  for (const widget of widgetsOnPages(store).values()) {
    for (let ref = widget; !known.has(store.dictionary(ref)); ) {
      const { Parent, T, FT } = store.dictionary(ref);
      known.add(store.dictionary(ref));
      if (!Parent || !isDictionary(store.resolve(Parent)) || holdsPages(store, Parent)) {
        if (ref !== widget || (T ?? FT) !== undefined) roots.push(ref);
        break;
      }
      addTo(kids, store.dictionary(Parent), ref);
      ref = Parent;
    }
  }
  return { roots, kids };
}

/**
 * Lists the fields under `roots`. `unlistedKids` adds, for each field, kids that name it as `Parent` but may
 * not be in its `Kids`.
 */
function walkFieldTree(
  store: ObjectStore,
  roots: readonly PdfObject[],
  unlistedKids: ReadonlyMap<PdfDictionary, readonly PdfObject[]>,
): FieldNode[] {
  const { DA, Q } = store.dictionary(store.catalog.AcroForm);
  const nodes: FieldNode[] = [];
  const seen = new Set<Value>();
  const isField = (kid: PdfObject): boolean =>
    (store.dictionary(kid).T ?? store.dictionary(kid).Kids) !== undefined;

  const visit = (ref: PdfObject, prefix: string, inherited: PdfDictionary, depth: number): void => {
    const dictionary = store.resolve(ref);
    if (!(ref instanceof PdfRef) || !isDictionary(dictionary)) return;
    if (seen.has(dictionary) || holdsPages(store, ref)) return;
    seen.add(dictionary);
    const name = [prefix, store.text(dictionary.T)].filter(Boolean).join('.');
    const entries = Object.assign(emptyDictionary(), inherited);
    for (const key of Object.keys(dictionary)) {
      if (FIELD_KEYS.has(key)) entries[key] = dictionary[key] ?? inherited[key];
    }
    const all = [...store.array(dictionary.Kids), ...(unlistedKids.get(dictionary) ?? [])];
    const distinct = new Map(all.map((kid) => [store.resolve(kid), kid]));
    const kids = [...distinct.values()].filter((kid) => store.resolve(kid) && !holdsPages(store, kid));
    const fields = kids.filter(isField);
    const widgets = kids.length === 0 && dictionary.Rect ? [ref] : kids.filter((kid) => !isField(kid));
    const isTerminal = fields.length === 0 || widgets.length > 0;
    nodes.push({
      ref,
      dictionary,
      name,
      entries,
      isTerminal,
      widgets: widgets.filter((kid) => kid instanceof PdfRef),
    });
    if (depth < MAX_FIELD_DEPTH) for (const kid of fields) visit(kid, name, entries, depth + 1);
  };
  for (const root of roots) visit(root, '', { DA, Q }, 0);
  return nodes;
}

/** Whether `value`, the `V` of a field, is a signature dictionary. */
export function isSignature(store: ObjectStore, value: Value): boolean {
  return store.dictionary(value).ByteRange !== undefined;
}

export function signedFields(store: ObjectStore): FieldNode[] {
  return readFieldTree(store).filter(({ entries }) => isSignature(store, entries.V));
}

/** Whether the form sets `NeedAppearances`, which asks the viewer to redraw all its fields. */
export function needsAppearances(store: ObjectStore): boolean {
  return store.resolve(store.dictionary(store.catalog.AcroForm).NeedAppearances) === true;
}
