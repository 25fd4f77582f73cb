import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { holdsPages } from '../page-tree.js';

/** A field of an interactive form (ISO 32000-1, 12.7.3). */
export interface FieldNode {
  readonly ref: PdfRef;
  readonly dictionary: PdfDictionary;
  /** With the names of its ancestors, joined by dots. */
  readonly name: string;
  /** Its field entries, with those that it inherits. */
  readonly entries: PdfDictionary;
  /** Whether it has no fields under it, and so holds a value. */
  readonly isTerminal: boolean;
  /** Its own reference is among them if the field and its widget are one dictionary. */
  readonly widgets: readonly PdfRef[];
}

// biome-ignore format: a table
export const FIELD_KEYS: ReadonlySet<string> = new Set([
  'FT', 'T', 'TU', 'TM', 'Ff', 'V', 'DV', 'DA', 'Q', 'DS', 'RV', 'MaxLen', 'Opt', 'TI', 'I', 'Lock', 'SV',
]);
export const MAX_FIELD_DEPTH = 64;

/** The bits of `Ff` (tables 221, 226, 228 and 230). */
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

/** Parents come before their kids. */
export function readFieldTree(store: ObjectStore): readonly FieldNode[] {
  return store.remember(walkFieldTree, () => walkFieldTree(store));
}

function walkFieldTree(store: ObjectStore): FieldNode[] {
  const { Fields, DA, Q } = store.dictionary(store.catalog.AcroForm);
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
    const entries = {
      ...inherited,
      ...mapEntries(dictionary, (value, key) => (FIELD_KEYS.has(key) ? value : undefined)),
    };
    const kids = store.array(dictionary.Kids).filter((kid) => store.resolve(kid) && !holdsPages(store, kid));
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
  for (const root of store.array(Fields)) visit(root, '', { DA, Q }, 0);
  return nodes;
}

export function isSigned(store: ObjectStore): boolean {
  return readFieldTree(store).some(({ entries }) => store.dictionary(entries.V).ByteRange !== undefined);
}

/** Whether the form leaves it to the viewer to draw its fields anew. */
export function needsAppearances(store: ObjectStore): boolean {
  return store.resolve(store.dictionary(store.catalog.AcroForm).NeedAppearances) === true;
}
