// Fixes the faults of a structure tree whose meaning is clear. Browsers and word processors leave these in every file.
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore } from '../../read/object-store.js';

export const STANDARD_TYPE =
  /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOCI?|Index|NonStruct|Private|P|H[1-6]?|L|LI|Lbl|LBody|Table|T[RHD]|THead|TBody|TFoot|Span|Quote|Note|Reference|BibEntry|Code|Link|Annot|Ruby|R[BTP]|Warichu|W[TP]|Figure|Formula|Form)$/;
const MAX_ROLE_STEPS = 16;

export function typeOf(store: ObjectStore, element: PdfDictionary): string {
  const role = store.name(element.S) ?? '';
  return store.name(store.dictionary(store.dictionary(store.catalog.StructTreeRoot).RoleMap)[role]) ?? role;
}

/** Returns an attribute of a structure element, or of one of its classes. */
export function attributeOf(store: ObjectStore, element: PdfDictionary, key: string): unknown {
  const classes = store.dictionary(store.dictionary(store.catalog.StructTreeRoot).ClassMap);
  const ofClasses = store.list(element.C).flatMap((each) => store.list(classes[store.name(each) ?? '']));
  const values = [...store.list(element.A), ...ofClasses].map((each) => store.dictionary(each)[key]);
  return store.resolve(values.find((value) => value !== undefined));
}

export function repairTags(store: ObjectStore): void {
  if (!store.catalog.StructTreeRoot) return;
  flattenRoles(store);
  const seen = new Set<number>();
  const waiting = [...store.list(store.dictionary(store.catalog.StructTreeRoot).K)];
  for (let ref = waiting.pop(); ref !== undefined; ref = waiting.pop()) {
    const element = store.dictionary(ref);
    if (!(ref instanceof PdfRef) || !element.S || seen.has(ref.objectNumber)) continue;
    seen.add(ref.objectNumber);
    const kids = store.list(element.K);
    for (const kid of kids) waiting.push(kid);
    const type = typeOf(store, element);
    if (element.Lang) store.update(ref, { Lang: store.text(element.Lang) || undefined });
    if (type === 'Note' && !element.ID) store.update(ref, { ID: `note of object ${ref.objectNumber}` });
    if (type === 'LI') addListBody(store, ref, kids);
    if (type === 'TR') addScopes(store, kids);
  }
}

/** Maps each custom role straight to a standard type, and removes what else a role map may not hold. */
function flattenRoles(store: ObjectStore): void {
  const map = store.dictionary(store.dictionary(store.catalog.StructTreeRoot).RoleMap);
  const roles = Object.keys(map).flatMap((role) => {
    let type = role;
    for (let step = 0; step < MAX_ROLE_STEPS && !STANDARD_TYPE.test(type); step++)
      type = store.name(map[type]) ?? type;
    return type === role ? [] : [[role, name(STANDARD_TYPE.test(type) ? type : 'NonStruct')]];
  });
  store.updateInCatalog('StructTreeRoot', { RoleMap: Object.fromEntries(roles) });
}

/** Puts what follows the label of a list item into an `LBody`. */
function addListBody(store: ObjectStore, item: PdfRef, kids: readonly PdfObject[]): void {
  const types = kids.map((kid) => typeOf(store, store.dictionary(kid)));
  const labelCount = types[0] === 'Lbl' ? 1 : 0;
  if (kids.length === labelCount || types.includes('LBody') || types.includes('')) return;
  const body = store.writer.write({ S: name('LBody'), P: item, K: kids.slice(labelCount) });
  store.update(item, { K: [...kids.slice(0, labelCount), body] });
}

/** A header cell in a row of data heads that row. In a row of nothing but headers, it heads its column. */
function addScopes(store: ObjectStore, cells: readonly PdfObject[]): void {
  const headers = cells.filter((cell) => typeOf(store, store.dictionary(cell)) === 'TH');
  const Scope = name(headers.length === cells.length ? 'Column' : 'Row');
  for (const cell of headers) {
    const element = store.dictionary(cell);
    if (cell instanceof PdfRef && !attributeOf(store, element, 'Scope'))
      store.update(cell, { A: [...store.list(element.A), { O: name('Table'), Scope }] });
  }
}
