import { mapEntries } from '../../pdf/inspect.js';
import type { PdfDictionary, PdfObject, PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { PdfDocument } from '../document.js';
import type { OutlineItem } from '../outline.js';
import { ObjectCopier } from './copier.js';
import { mergeLayers } from './layers.js';
import { type PageGroup, PageTransfer } from './page-transfer.js';

/** Pages of one document that were chosen together. */
export interface Excerpt {
  readonly document: PdfDocument;
}

export interface Assembled {
  /** The `Annots` of each page that was placed. */
  readonly annotations: Map<PdfRef, PdfRef[]>;
  readonly catalog: PdfDictionary;
}

interface Source {
  readonly copier: ObjectCopier;
  transfer: PageTransfer | undefined;
}

/** Brings pages of other files into one that is being written. */
export class Assembly {
  readonly #writer: PdfWriter;
  readonly #sources = new Map<PdfDocument, Source>();
  readonly #groups = new Map<Excerpt, PageGroup>();

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  copierFor(document: PdfDocument): ObjectCopier {
    return this.#sourceOf(document).copier;
  }

  /** Notes that a page has become `ref`, so that its annotations and the links to it can follow. */
  place(excerpt: Excerpt, pageIndex: number, ref: PdfRef): void {
    const { document } = excerpt;
    const source = this.#sourceOf(document);
    const group: PageGroup = this.#groups.get(excerpt) ?? new Map();
    this.#groups.set(excerpt, group);
    source.transfer ??= new PageTransfer(document, source.copier);
    source.transfer.place(pageIndex, ref, group);
    source.copier.alias(document.pages[pageIndex].ref, ref);
  }

  /** Writes the annotations and fields. Call it once, after the last page is placed. */
  finish(): Assembled {
    const annotations = new Map<PdfRef, PdfRef[]>();
    const takenNames = new Set<string>();
    let AcroForm: PdfDictionary | undefined;
    for (const [document, { copier, transfer }] of this.#sources) {
      const result = transfer?.writeAnnotations(rootAdapter(document, copier, takenNames), false);
      for (const [page, refs] of result?.annotations ?? []) annotations.set(page, refs);
      if (result?.fields.length) AcroForm = addToForm(AcroForm, result.fields, document, copier);
    }
    const OCProperties = mergeLayers(
      Array.from(this.#sources, ([{ store }, { copier }]) => ({ store, copier })),
    );
    return { annotations, catalog: { AcroForm, OCProperties } };
  }

  outlineOf(excerpt: Excerpt): OutlineItem[] {
    const group = this.#groups.get(excerpt);
    return (group && this.#sourceOf(excerpt.document).transfer?.outline(group)) ?? [];
  }

  /** Of two with one name, the first counts. */
  namedDestinations(): [string, PdfObject][] {
    const all = [...this.#sources.values()].flatMap(({ transfer }) => transfer?.namedDestinations() ?? []);
    return [...new Map(all.reverse())];
  }

  #sourceOf(document: PdfDocument): Source {
    const known = this.#sources.get(document);
    if (known) return known;
    const source = {
      copier: new ObjectCopier(document.store, this.#writer, 'page parts'),
      transfer: undefined,
    };
    this.#sources.set(document, source);
    return source;
  }
}

/** Fields of one name share their value, so those of a later file are renamed. Each keeps its form's defaults. */
function rootAdapter(
  { store }: PdfDocument,
  copier: ObjectCopier,
  takenNames: Set<string>,
): (field: PdfDictionary) => PdfDictionary {
  const form = store.dictionary(store.catalog.AcroForm);
  const renamed = new Map<string, string>();
  const rename = (name: string): string => {
    let free = renamed.get(name) ?? name;
    for (let count = 2; !renamed.has(name) && takenNames.has(free); count++) free = `${name}_${count}`;
    renamed.set(name, free);
    takenNames.add(free);
    return free;
  };
  return ({ T, DA = form.DA, Q = form.Q }) => {
    const name = store.text(T);
    return { ...copier.copyEntries({ DA, Q }), T: name === undefined ? undefined : rename(name) };
  };
}

function addToForm(
  merged: PdfDictionary | undefined,
  fields: readonly PdfRef[],
  { store }: PdfDocument,
  copier: ObjectCopier,
): PdfDictionary {
  const { DR, DA, CO, NeedAppearances } = store.dictionary(store.catalog.AcroForm);
  const known = store.dictionary(merged?.DR);
  const resources = mapEntries(store.dictionary(DR), (ofKind, kind) => {
    if (kind === 'ProcSet') return undefined;
    const earlier = store.dictionary(known[kind]);
    const added = mapEntries(store.dictionary(ofKind), (value, key) => (earlier[key] ? undefined : value));
    return { ...earlier, ...copier.copyEntries(added) };
  });
  const calculated = store.array(CO).filter((field) => copier.hasCopied(field));
  const order = [...store.array(merged?.CO), ...calculated.map((field) => copier.copy(field))];
  return {
    Fields: [...store.array(merged?.Fields), ...fields],
    DR: { ...known, ...resources },
    DA: merged?.DA ?? store.text(DA),
    CO: order.length > 0 ? order : undefined,
    NeedAppearances: merged?.NeedAppearances ?? (store.resolve(NeedAppearances) === true || undefined),
  };
}
