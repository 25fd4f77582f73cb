import { PdfRef, PdfStream } from '../../pdf/objects.js';
import { FORM_XOBJECT } from '../appearances.js';
import type { PdfDocument } from '../document.js';
import { readFieldTree, signedFields } from '../form/field-tree.js';
import { annotationsOf, readRect } from '../page-tree.js';
import { pruneStructure } from './structure.js';

/** How the name (`NM`) starts of a stamp annotation that shows a signature in place of its field. */
export const SIGNATURE_STAMP = 'Look of the signature ';

/**
 * Removes what is valid only for the original bytes of a file: signatures, their validation data, and usage
 * rights, which are signed too. A visible signature field is emptied so that it can be signed again, and an
 * invisible one is removed.
 */
export function dropSignatures(document: PdfDocument): void {
  const { store, pages } = document;
  const { Perms, DSS, AcroForm } = store.catalog;
  if (Perms || DSS) store.update(store.catalogRef, { Perms: undefined, DSS: undefined });
  if (store.dictionary(AcroForm).SigFlags) store.updateInCatalog('AcroForm', { SigFlags: undefined });

  const fields = signedFields(store);
  const annotations = fields.length > 0 ? pages.flatMap(({ ref }) => annotationsOf(store, ref)) : [];
  const stamps = annotations.filter((each) =>
    store.text(store.dictionary(each).NM)?.startsWith(SIGNATURE_STAMP),
  );
  for (const stamp of stamps) if (stamp instanceof PdfRef) store.set(stamp, null);
  let hasRemoved = stamps.length > 0;
  for (const { ref, widgets } of fields) {
    store.update(ref, { V: undefined });
    const rects = widgets.map((widget) => readRect(store, store.dictionary(widget).Rect));
    if (rects.some(({ width, height }) => width > 0 && height > 0)) {
      for (const [index, { width, height }] of rects.entries()) {
        const blank = new PdfStream({ ...FORM_XOBJECT, BBox: [0, 0, width, height] }, new Uint8Array(0));
        store.update(widgets[index], { AP: { N: store.writer.write(blank) } });
      }
    } else {
      for (const part of [ref, ...widgets]) store.set(part, null);
      hasRemoved = true;
    }
  }
  if (hasRemoved) forgetRemovedFields(document);
}

function forgetRemovedFields({ store, pages }: PdfDocument): void {
  const holders = [
    ...pages.map(({ ref }) => [ref, 'Annots'] as const),
    ...readFieldTree(store).map(({ ref }) => [ref, 'Kids'] as const),
  ];
  for (const [ref, key] of holders) {
    const list = store.dictionary(ref)[key];
    if (list) store.update(ref, { [key]: store.remaining(list) });
  }
  const { Fields } = store.dictionary(store.catalog.AcroForm);
  if (Fields) store.updateInCatalog('AcroForm', { Fields: store.remaining(Fields) });
  pruneStructure(store);
}
