// Copies pages from existing files into a file that is being written. A page does not stand alone: its
// annotations, fields, bookmarks, layers and tags live elsewhere in its file and must follow it, while
// nothing of the pages that stay behind may come along. `Assembly` coordinates this, and each other file
// handles one kind of object.
import { getOrCreate } from '../../font/bounded-cache.js';
import { fieldTreeOf } from '../../pdf/form/field-tree.js';
import { mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import { PageTree } from '../../pdf/trees.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { Warn } from '../../warnings.js';
import { embeddedFilesOf, warnOfLostAttachments } from '../attachments.js';
import type { PdfDocument } from '../document.js';
import { readFieldTree } from '../form/field-tree.js';
import type { OutlineItem } from '../outline.js';
import { pageDictionary } from '../page-tree.js';
import { ObjectCopier } from './copier.js';
import { mergeLayers } from './layers.js';
import { type PageGroup, PageTransfer } from './page-transfer.js';
import { writeSharedFonts } from './shared-fonts.js';

/** Pages of one document that were chosen together. */
export interface Excerpt {
  readonly document: PdfDocument;
  /** Whether these are all the pages of the file, and each becomes a page of the new one. */
  readonly isWhole?: boolean;
  /** Whether the document's attachments are copied. By default they are if all its pages are. */
  readonly attachments?: boolean;
}

export interface Assembled {
  /** The `Annots` of each page that was placed. */
  readonly annotations: ReadonlyMap<PdfRef, PdfRef[]>;
  readonly catalog: PdfDictionary;
}

/** The document-level attachments that were copied into a new file. */
export interface CopiedAttachments {
  /** The entries for the `EmbeddedFiles` name tree. Two files may have the same name. */
  readonly listed: readonly (readonly [string, PdfObject])[];
  /** The items for the catalog's `AF` (ISO 32000-2, 14.13), by which a program finds the XML of an invoice. */
  readonly associated: readonly PdfObject[];
}

interface FormCopy {
  readonly document: PdfDocument;
  readonly groups: PageGroup[];
  readonly pageIndexes: Set<number>;
}

type WrittenAnnotations = Pick<Assembled, 'annotations'> & { readonly AcroForm?: PdfDictionary };

const NO_ANNOTATIONS: WrittenAnnotations = { annotations: new Map() };
const PAGE = name('Page');
/** The entries of a page that refer to other parts of its file, and so are not copied with it. */
const PAGE_TIES = new Set(['Parent', 'Annots', 'B', 'DPart', 'SeparationInfo']);

/** Brings pages of other files into one that is being written. */
export class Assembly {
  readonly #writer: PdfWriter;
  readonly #copiers = new Map<PdfDocument, ObjectCopier>();
  readonly #transfers = new Map<PdfDocument, PageTransfer>();
  readonly #groups = new Map<Excerpt, PageGroup>();
  #hasAnnotationsOrForm = false;

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  copierFor(document: PdfDocument): ObjectCopier {
    const known = this.#copiers.get(document);
    if (known) return known;
    const copier = new ObjectCopier(document.store, this.#writer, 'page parts');
    this.#copiers.set(document, copier);
    return copier;
  }

  /** Returns the copier for the pages of `excerpt`. */
  copierOfPages({ document, isWhole }: Excerpt): ObjectCopier {
    const copier = this.copierFor(document);
    if (isWhole) copier.takesAllPages = true;
    return copier;
  }

  /**
   * Records that a source page has become the page `ref`, so that its annotations and the links to it can
   * follow.
   */
  place(excerpt: Excerpt, pageIndex: number, ref: PdfRef): void {
    const { document } = excerpt;
    const copier = this.copierOfPages(excerpt);
    const group = getOrCreate(this.#groups, excerpt, (): PageGroup => new Map());
    const transfer = getOrCreate(this.#transfers, document, () => new PageTransfer(document, copier));
    transfer.place(pageIndex, ref, group);
    const original = document.pages[pageIndex].ref;
    copier.alias(original, ref);
    const { store } = document;
    this.#hasAnnotationsOrForm ||=
      (store.dictionary(original).Annots ?? store.catalog.AcroForm) !== undefined;
  }

  /** Writes the annotations and fields. Call it once, after the last page is placed. */
  finish(): Assembled {
    const { annotations, AcroForm } = this.#hasAnnotationsOrForm ? this.#writeAnnotations() : NO_ANNOTATIONS;
    const OCProperties = mergeLayers([...this.#copiers.values()]);
    return { annotations, catalog: { AcroForm, OCProperties } };
  }

  #writeAnnotations(): WrittenAnnotations {
    const annotations = new Map<PdfRef, PdfRef[]>();
    const tree = fieldTreeOf(this.#writer);
    const target = { tree, isReserved: fieldNamesIn([...this.#copiers.keys()]), keepsSignatures: false };
    const withFields = new Set<PdfDocument>();
    for (const { document, groups } of this.#formCopies()) {
      const result = this.#transfers.get(document)?.writeAnnotations(groups, target);
      for (const [page, refs] of result?.annotations ?? []) annotations.set(page, refs);
      if (result?.hasFields) withFields.add(document);
    }
    let form: PdfDictionary | undefined;
    for (const document of withFields) form = addToForm(form, this.copierFor(document));
    return { annotations, AcroForm: form && { ...form, Fields: tree.write() } };
  }

  outlineOf(excerpt: Excerpt): OutlineItem[] {
    const group = this.#groups.get(excerpt);
    return (group && this.#transfers.get(excerpt.document)?.outline(group)) ?? [];
  }

  /**
   * Copies the sources' attachments. By default a source with only some pages copied keeps them back, since
   * they may reveal its other pages. That warns, except for a source that is only drawn as a picture.
   * `invoiceName` is the name of the new file's own Factur-X invoice, which no other attachment may have.
   */
  attachments(warn: Warn, keepThem?: string, invoiceName?: string): CopiedAttachments {
    if (![...this.#copiers.keys()].some(mayHaveAttachments)) return { listed: [], associated: [] };
    const asked = new Map<PdfDocument, boolean>();
    for (const { document, attachments } of this.#groups.keys()) {
      if (attachments !== undefined) asked.set(document, asked.get(document) || attachments);
    }
    const listed: [string, PdfObject][] = [];
    const copiers: ObjectCopier[] = [];
    for (const [document, copier] of this.#copiers) {
      const transfer = this.#transfers.get(document);
      if (asked.get(document) ?? transfer?.hasAllPages) copiers.push(copier);
      else if (transfer && !asked.has(document)) warnOfLostAttachments(document.store, warn, keepThem);
    }
    for (const copier of copiers) {
      for (const [key, file] of embeddedFilesOf(copier.store))
        listed.push(copyAttachment(copier, key, file, invoiceName));
    }
    const associated = copiers.flatMap((copier) =>
      copier.store.list(copier.store.catalog.AF).map((file) => copier.copy(file)),
    );
    return { listed, associated };
  }

  /**
   * Returns the named destinations of all placed pages. If two sources use the same name, the first source
   * wins.
   */
  namedDestinations(): [string, PdfObject][] {
    const all = new Map<string, PdfObject>();
    for (const document of this.#copiers.keys()) {
      for (const [key, destination] of this.#transfers.get(document)?.namedDestinations() ?? [])
        if (!all.has(key)) all.set(key, destination);
    }
    return [...all];
  }

  /**
   * Groups the excerpts by the copy of their form that they use. Excerpts with different pages of a document
   * share one copy, and an excerpt that repeats a page starts a new one.
   */
  #formCopies(): FormCopy[] {
    const copies: FormCopy[] = [];
    const latest = new Map<PdfDocument, FormCopy>();
    for (const [{ document }, group] of this.#groups) {
      const pageIndexes = [...group.keys()];
      let copy = latest.get(document);
      if (!copy || pageIndexes.some((index) => copy?.pageIndexes.has(index))) {
        copy = { document, groups: [], pageIndexes: new Set() };
        copies.push(copy);
        latest.set(document, copy);
      }
      copy.groups.push(group);
      for (const index of pageIndexes) copy.pageIndexes.add(index);
    }
    return copies;
  }
}

/**
 * Returns a test for whether any of the documents has a field with a given name. The names are collected on
 * first use, that is, when two fields clash.
 */
function fieldNamesIn(documents: readonly PdfDocument[]): (fullName: string) => boolean {
  let names: Set<string> | undefined;
  return (fullName) => {
    names ??= new Set(documents.flatMap(({ store }) => readFieldTree(store).map(({ name }) => name)));
    return names.has(fullName);
  };
}

function mayHaveAttachments({ store }: PdfDocument): boolean {
  const { Names, AF } = store.catalog;
  return (AF ?? store.dictionary(Names).EmbeddedFiles) !== undefined;
}

function addToForm(merged: PdfDictionary | undefined, copier: ObjectCopier): PdfDictionary {
  const { store } = copier;
  const { DR, DA, CO, NeedAppearances } = store.dictionary(store.catalog.AcroForm);
  const known = store.dictionary(merged?.DR);
  const resources = mapEntries(store.dictionary(DR), (ofKind, kind) => {
    // XObjects are not copied: appearances have their own resources, and those listed here may belong to
    // fields left behind.
    if (kind === 'ProcSet' || kind === 'XObject') return undefined;
    const earlier = store.dictionary(known[kind]);
    const added = mapEntries(store.dictionary(ofKind), (value, key) => (earlier[key] ? undefined : value));
    return { ...earlier, ...copier.copyEntries(added) };
  });
  const calculated = store.array(CO).filter((field) => copier.hasCopied(field));
  const order = [...store.array(merged?.CO), ...calculated.map((field) => copier.copy(field))];
  return {
    DR: { ...known, ...resources },
    DA: merged?.DA ?? store.text(DA),
    CO: order.length > 0 ? order : undefined,
    NeedAppearances: merged?.NeedAppearances ?? (store.resolve(NeedAppearances) === true || undefined),
  };
}

export interface ChosenPages extends Excerpt {
  readonly pageNumbers: readonly number[];
}

/** Writes the chosen pages as the pages of a new file, and returns the entries for its catalog. */
export function copyPages(
  writer: PdfWriter,
  assembly: Assembly,
  excerpts: readonly ChosenPages[],
): PdfDictionary {
  const placed: { document: PdfDocument; pageNumber: number; ref: PdfRef }[] = [];
  for (const excerpt of excerpts) {
    for (const pageNumber of excerpt.pageNumbers) {
      const ref = writer.allocate();
      assembly.place(excerpt, pageNumber - 1, ref);
      placed.push({ document: excerpt.document, pageNumber, ref });
    }
  }
  if (excerpts.length === 1 && !excerpts[0].isWhole) {
    const copier = assembly.copierFor(excerpts[0].document);
    copier.onFirstResources = (resources) => writeSharedFonts(writer, copier, resources);
  }
  const tree = new PageTree(writer);
  const pages = placed.map(({ document, pageNumber, ref }): [PdfRef, PdfDictionary] => {
    const source = pageDictionary(document.store, document.pages[pageNumber - 1]);
    const own = mapEntries(source, (value, key) => (PAGE_TIES.has(key) ? undefined : value));
    const entries = assembly.copierFor(document).copyEntries(Object.assign(own, { Type: PAGE }));
    return [ref, Object.assign(entries, { Parent: tree.add(ref) })];
  });
  const { annotations, catalog } = assembly.finish();
  for (const [ref, entries] of pages) {
    const Annots = annotations.get(ref);
    writer.write(Annots?.length ? { ...entries, Annots } : entries, ref);
  }
  return { Type: name('Catalog'), Pages: tree.finish(), ...catalog };
}

/** Copies an attachment. One with the name of the new file's invoice is renamed, or a recipient might book it instead. */
function copyAttachment(
  copier: ObjectCopier,
  key: string,
  file: PdfObject,
  invoiceName: string | undefined,
): [string, PdfObject] {
  const { store } = copier;
  const specification = store.dictionary(file);
  const names = [key, store.text(specification.UF), store.text(specification.F)];
  if (!invoiceName || !names.includes(invoiceName)) return [key, copier.copy(file)];
  const renamed = `appended-${invoiceName}`;
  const ref = copier.refFor(file);
  const entries = copier.copyEntries(specification);
  copier.write({ ...entries, F: renamed, UF: renamed, AFRelationship: name('Supplement') }, ref);
  return [renamed, ref];
}
