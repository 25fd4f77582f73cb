// Fixes the faults of a structure tree whose meaning is clear. Browsers and word processors leave these in every file.
import { isDictionary } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../../read/object-store.js';
import { PDF_2_NAMESPACE } from '../tags/structure-tree.js';
import { isKnownType } from './containment.js';

export const STANDARD_TYPE =
  /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOCI?|Index|NonStruct|Private|P|H[1-6]?|L|LI|Lbl|LBody|Table|T[RHD]|THead|TBody|TFoot|Span|Quote|Note|Reference|BibEntry|Code|Link|Annot|Ruby|R[BTP]|Warichu|W[TP]|Figure|Formula|Form)$/;
const MAX_ROLE_STEPS = 16;
const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
/** The nearest type of PDF 1.7 for each that came with PDF 2.0. */
const OLDER_EQUIVALENTS: Readonly<Record<string, string>> = {
  DocumentFragment: 'Part',
  Aside: 'Div',
  Title: 'P',
  FENote: 'Note',
  Sub: 'Span',
  Em: 'Span',
  Strong: 'Span',
  Artifact: 'Private',
  MathML: 'NonStruct',
};

/**
 * Returns the type that an element's role is mapped to, by its namespace or by the file's role map (ISO 32000-2,
 * 14.8.6). All elements of MathML have the type `MathML`.
 */
export function typeOf(store: ObjectStore, element: PdfDictionary): string {
  const { RoleMap } = store.dictionary(store.catalog.StructTreeRoot);
  let [role, namespace] = [store.name(element.S) ?? '', store.dictionary(element.NS)];
  if (store.text(namespace.NS) === MATHML_NAMESPACE) return 'MathML';
  for (let step = 0; step < MAX_ROLE_STEPS; step++) {
    const map = store.text(namespace.NS) === PDF_2_NAMESPACE ? undefined : (namespace.RoleMapNS ?? RoleMap);
    const [mapped, itsNamespace] = store.list(store.dictionary(map)[role]);
    const type = store.name(mapped);
    if (!type) break;
    [role, namespace] = [type, store.dictionary(itsNamespace)];
  }
  return store.text(namespace.NS) === MATHML_NAMESPACE ? 'NonStruct' : role;
}

/** Returns the attribute objects of a structure element and of its classes, in their order of precedence. */
function attributesOf(store: ObjectStore, element: PdfDictionary): PdfDictionary[] {
  const classes = store.dictionary(store.dictionary(store.catalog.StructTreeRoot).ClassMap);
  const ofClasses = store.list(element.C).flatMap((each) => store.list(classes[store.name(each) ?? '']));
  return [...store.list(element.A), ...ofClasses].map((each) => store.resolve(each)).filter(isDictionary);
}

export function attributeOf(store: ObjectStore, element: PdfDictionary, key: string): Value {
  return store.resolve(attributesOf(store, element).find((each) => each[key] !== undefined)?.[key]);
}

/** Returns an element in which the attribute `key` is the name `value`. `owner` is the attribute's `O`. */
export function withAttribute(
  store: ObjectStore,
  element: PdfDictionary,
  owner: string,
  key: string,
  value: string,
): PdfDictionary {
  const others = attributesOf(store, element).map((each) => ({ ...each, [key]: undefined }));
  return { ...element, A: [{ O: name(owner), [key]: name(value) }, ...others], C: undefined };
}

/** `isPdf2` tells that the tags go into a PDF 2.0 file. Any other has no namespaces, and only the older types. */
export function repairTags(store: ObjectStore, isPdf2: boolean): void {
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
    const stated = typeOf(store, element);
    const type = isPdf2 ? stated : olderTypeFor(stated);
    if (!isPdf2 && (element.NS || type !== stated)) store.update(ref, { S: name(type), NS: undefined });
    if (element.Lang) store.update(ref, { Lang: store.text(element.Lang) || undefined });
    if (type === 'Note' && !element.ID) store.update(ref, { ID: `note of object ${ref.objectNumber}` });
    if (type === 'Figure' && isFrame(store, element, kids))
      store.update(ref, { S: name('Div'), NS: undefined });
    // A browser tags a control as a `Form` although it prints only the control's look.
    if (
      type === 'Form' &&
      !kids.some((kid) => store.dictionary(kid).Obj) &&
      !attributeOf(store, element, 'Role')
    )
      store.update(ref, { S: name('NonStruct'), NS: undefined });
    if (type === 'LI') addListBody(store, ref, kids);
    if (type === 'TR') addScopes(store, kids);
  }
  store.updateInCatalog('StructTreeRoot', { Namespaces: undefined });
}

function olderTypeFor(type: string): string {
  if (/^H([7-9]|[1-9]\d+)$/.test(type)) return 'H6';
  return Object.hasOwn(OLDER_EQUIVALENTS, type) ? OLDER_EQUIVALENTS[type] : type;
}

/** Maps each custom role straight to a standard type, and removes what else a role map may not hold. */
function flattenRoles(store: ObjectStore): void {
  const map = store.dictionary(store.dictionary(store.catalog.StructTreeRoot).RoleMap);
  const roles = Object.keys(map).flatMap((role) => {
    let type = role;
    for (let step = 0; step < MAX_ROLE_STEPS && !STANDARD_TYPE.test(type); step++)
      type = store.name(map[type]) ?? type;
    const standard = isKnownType(type) ? olderTypeFor(type) : type;
    return type === role ? [] : [[role, name(STANDARD_TYPE.test(standard) ? standard : 'NonStruct')]];
  });
  store.updateInCatalog('StructTreeRoot', { RoleMap: Object.fromEntries(roles) });
}

/** Whether a figure with no description only groups others and their caption, as HTML's `figure` does. */
function isFrame(
  store: ObjectStore,
  { Alt, ActualText }: PdfDictionary,
  kids: readonly PdfObject[],
): boolean {
  const types = kids.map((kid) => typeOf(store, store.dictionary(kid)));
  const isBlock = (type: string): boolean => /^(Figure|Caption|Table|BlockQuote|P)$/.test(type);
  return !(Alt ?? ActualText) && types.length > 0 && types.every(isBlock);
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
  const scope = headers.length === cells.length ? 'Column' : 'Row';
  for (const cell of headers) {
    const element = store.dictionary(cell);
    if (cell instanceof PdfRef && !attributeOf(store, element, 'Scope'))
      store.set(cell, withAttribute(store, element, 'Table', 'Scope', scope));
  }
}
