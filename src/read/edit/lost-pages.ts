// Data that belongs to the whole document can reveal the content of any page, so it is removed when pages
// are.
import type { PdfDictionary } from '../../pdf/objects.js';
import type { PdfDocument } from '../document.js';
import { readFieldTree } from '../form/field-tree.js';
import { readXmp, setXmp } from '../info.js';
import type { ObjectStore, Value } from '../object-store.js';
import { annotationsOf } from '../page-tree.js';
import { readXmpProperty, updateXmp } from '../xmp.js';

/**
 * Catalog entries to remove: article threads, an editor's private data, print run records, and captured web
 * addresses.
 */
const WHOLE_DOCUMENT_DATA = {
  Threads: undefined,
  PieceInfo: undefined,
  DPartRoot: undefined,
  SpiderInfo: undefined,
};
const FACTUR_X = ['fx:DocumentType', 'fx:DocumentFileName', 'fx:Version', 'fx:ConformanceLevel'];

/** Removes the document-level data that could reveal deleted pages. Attachments are left to `dropAttachments`. */
export function dropDataOfLostPages(document: PdfDocument): void {
  const { store, pages } = document;
  const { Names, AcroForm, OpenAction } = store.catalog;
  const keepsScripts = runsScripts(document);
  const { Dests, EmbeddedFiles, JavaScript } = store.dictionary(Names);
  store.update(store.catalogRef, {
    ...WHOLE_DOCUMENT_DATA,
    Names: Names && { Dests, EmbeddedFiles, JavaScript: keepsScripts ? JavaScript : undefined },
    ...(!keepsScripts && { AA: undefined, OpenAction: isScript(store, OpenAction) ? undefined : OpenAction }),
  });
  for (const { ref } of pages) store.update(ref, { B: undefined, DPart: undefined });

  // The form's default resources may still hold the appearances, and so the values, of deleted fields.
  const { DR } = store.dictionary(AcroForm);
  if (DR) store.updateInCatalog('AcroForm', { DR: { ...store.dictionary(DR), XObject: undefined } });
  removeXmpProperties(store, ['xmp:Thumbnails', 'xmp:PageInfo']);
}

/** Removes the files that are attached to the document as a whole, and the claims that depend on them. */
export function dropAttachments(store: ObjectStore): void {
  store.update(store.catalogRef, { AF: undefined, Collection: undefined });
  if (store.catalog.Names) store.updateInCatalog('Names', { EmbeddedFiles: undefined });
  dropInvoiceClaim(store);
  dropClaimOfAttachments(store);
}

export function dropInvoiceClaim(store: ObjectStore): void {
  removeXmpProperties(store, FACTUR_X);
}

/** PDF/A-4f requires an attachment. With the level `F` removed, the file claims plain PDF/A-4. */
export function dropClaimOfAttachments(store: ObjectStore): void {
  if (readXmpProperty(readXmp(store) ?? '', 'pdfaid:conformance') === 'F')
    removeXmpProperties(store, ['pdfaid:conformance']);
}

export function dropArchivalClaim(store: ObjectStore): void {
  removeXmpProperties(store, ['pdfaid:part', 'pdfaid:conformance', 'pdfaid:rev']);
}

function removeXmpProperties(store: ObjectStore, properties: readonly string[]): void {
  const xmp = readXmp(store);
  if (xmp === undefined) return;
  const updated = updateXmp(xmp, new Map(properties.map((property) => [property, undefined])));
  if (updated !== xmp) setXmp(store, updated);
}

/** Whether a remaining page, annotation or field has a script, which might call the document-level scripts. */
function runsScripts({ store, pages }: PdfDocument): boolean {
  const holders: PdfDictionary[] = [
    ...pages.flatMap(({ ref }) => [ref, ...annotationsOf(store, ref)]),
    ...readFieldTree(store).map(({ ref }) => ref),
  ].map((holder) => store.dictionary(holder));
  return holders.some(({ A, AA }) =>
    [A, ...Object.values(store.dictionary(AA))].some((action) => isScript(store, action)),
  );
}

function isScript(store: ObjectStore, action: Value): boolean {
  const { JS, Next } = store.dictionary(action);
  return JS !== undefined || store.list(Next).some((next) => store.dictionary(next).JS !== undefined);
}
