import { FieldTree } from '../../pdf/form/field-tree.js';
import { type IndirectObject, name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import { PageTree, writeNameTree } from '../../pdf/trees.js';
import type { PdfDocument } from '../document.js';
import { readFieldTree } from '../form/field-tree.js';
import type { ObjectStore } from '../object-store.js';
import { writeOutlineItems } from '../outline.js';
import { pageLabelTree, readPageLabels } from '../page-labels.js';
import { annotationsOf, holdsPages, pageDictionary } from '../page-tree.js';
import type { Carrier } from '../transfer/copier.js';
import { type PageGroup, PageTransfer } from '../transfer/page-transfer.js';
import { pruneStructure } from './structure.js';

/**
 * A `Carrier` for pages that stay in their own file. Objects keep their numbers, and writes are held until
 * `commit`, so that the old objects can still be read meanwhile.
 */
class InPlace implements Carrier {
  readonly reused = new Set<number>();
  readonly #store: ObjectStore;
  readonly #writes: [PdfRef, IndirectObject][] = [];

  constructor(store: ObjectStore) {
    this.#store = store;
  }

  copyEntries(dictionary: PdfDictionary): PdfDictionary {
    return dictionary;
  }

  refFor(original: PdfObject | undefined): PdfRef {
    if (!(original instanceof PdfRef) || this.reused.has(original.objectNumber))
      return this.#store.writer.allocate();
    this.reused.add(original.objectNumber);
    return original;
  }

  elementFor(element: PdfObject): PdfObject {
    return element;
  }

  write(object: IndirectObject, ref: PdfRef): void {
    this.#writes.push([ref, object]);
  }

  commit(): void {
    for (const [ref, object] of this.#writes) this.#store.set(ref, object);
  }
}

/** Makes `pageNumbers` the pages of the document, and drops whatever belonged only to the other pages. */
export function selectPages(document: PdfDocument, pageNumbers: readonly number[]): PdfDocument {
  const { store } = document;
  const carrier = new InPlace(store);
  const transfer = new PageTransfer(document, carrier);
  const group: PageGroup = new Map();
  const former = formerObjects(document);
  const refs = pageNumbers.map((pageNumber) => carrier.refFor(document.pages[pageNumber - 1].ref));
  for (const [index, ref] of refs.entries()) transfer.place(pageNumbers[index] - 1, ref, group);

  const form = { tree: new FieldTree(store.writer), isReserved: () => false, keepsSignatures: true };
  const { annotations } = transfer.writeAnnotations([group], form);
  const tree = new PageTree(store.writer);
  for (const [index, ref] of refs.entries()) {
    const node = document.pages[pageNumbers[index] - 1];
    // A repeated page loses its links to the structure tree and article threads, which refer to its first
    // copy.
    const repeat = ref !== node.ref && { StructParents: undefined, B: undefined };
    const Annots = annotations.get(ref);
    const links = { Type: name('Page'), Parent: tree.add(ref), Annots: Annots?.length ? Annots : undefined };
    carrier.write({ ...pageDictionary(store, node), ...repeat, ...links }, ref);
  }
  const labels = readPageLabels(document);
  const destinations = transfer.namedDestinations();
  const catalog = {
    Pages: tree.finish(),
    Outlines: writeOutlineItems(store.writer, transfer.outline(group)),
    OpenAction: transfer.openAction(),
    PageLabels: pageLabelTree(pageNumbers.map((pageNumber) => labels[pageNumber - 1])),
  };

  carrier.commit();
  const fields = form.tree.write();
  // Dropped objects are set to null, so that a leftover reference cannot keep their content in the saved
  // file.
  for (const ref of former) if (!carrier.reused.has(ref.objectNumber)) store.set(ref, null);
  store.update(store.catalogRef, { ...catalog, Dests: undefined });
  setNamedDestinations(store, destinations);
  if (store.catalog.AcroForm || fields.length > 0) {
    const CO = store.remaining(store.dictionary(store.catalog.AcroForm).CO);
    store.updateInCatalog('AcroForm', { Fields: fields, CO: CO.length > 0 ? CO : undefined, XFA: undefined });
  }
  pruneStructure(store);
  return { store, pages: refs.map((ref) => ({ ref, inherited: {} })) };
}

export function setNamedDestinations(store: ObjectStore, entries: readonly [string, PdfObject][]): void {
  const Dests = entries.length > 0 ? writeNameTree(store.writer, entries) : undefined;
  if (Dests || store.catalog.Names) store.updateInCatalog('Names', { Dests });
}

/** Lists the references of the document's pages, annotations and fields before the selection changes them. */
function formerObjects({ store, pages }: PdfDocument): PdfRef[] {
  const ofPages = pages.flatMap(({ ref }) => [
    ref,
    ...annotationsOf(store, ref).filter((annotation) => !holdsPages(store, annotation)),
  ]);
  const ofFields = readFieldTree(store).flatMap(({ ref, widgets }) => [ref, ...widgets]);
  return [...ofPages, ...ofFields].filter((value) => value instanceof PdfRef);
}
