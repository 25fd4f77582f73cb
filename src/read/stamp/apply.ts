// Puts the sheets of a finished stamp onto their pages: as content, or as annotations if the file is signed.
import { decodeLatin1 } from '../../bytes.js';
import { getOrCreate } from '../../font/bounded-cache.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef, type PdfStream } from '../../pdf/objects.js';
import { FORM_XOBJECT } from '../appearances.js';
import { setAnnotations, STAMP_FLAGS, tagAnnotation } from '../edit/add-annotation.js';
import { ContentAdder } from '../edit/page-content.js';
import type { ObjectStore } from '../object-store.js';
import { annotationsOf, pageDictionary } from '../page-tree.js';
import { graftCatalog } from './graft.js';
import type { Recorder } from './recorder.js';
import type { PageFormat, StampTarget, TargetPage } from './target.js';

interface StampedPage {
  readonly page: TargetPage;
  readonly form: PdfRef;
  /** The links, notes and fields of the stamp. */
  readonly annotations: readonly PdfObject[];
}

/** The form XObjects made for the pages of one format. */
interface Forms {
  readonly byOperators: Map<string, PdfRef>;
  latest?: PdfRef;
}

export function applyStamp(target: StampTarget, recorder: Recorder, side: 'over' | 'under'): void {
  const { store } = target.document;
  const sheets = target.pages.map(
    ({ ref }) => recorder.objects.get(ref.objectNumber) as PdfDictionary | undefined,
  );
  for (const { ref } of target.pages) recorder.objects.delete(ref.objectNumber);
  recorder.commit(() => {
    const forms = new Map<PageFormat, Forms>();
    const stamped = target.pages.map((page, index): StampedPage => {
      const sheet = sheets[index];
      const known = getOrCreate(forms, page.format, (): Forms => ({ byOperators: new Map() }));
      // A stamp that cannot differ between pages has no sheet for a page that is like an earlier one.
      if (sheet) known.latest = formOf(store, page.format, sheet, known.byOperators);
      return { page, form: known.latest as PdfRef, annotations: store.array(sheet?.Annots) };
    });
    graftCatalog(target.document, recorder);
    if (target.isAnnotation) addAsAnnotations(store, stamped, target.text || 'Stamp');
    else addAsContent(target, stamped, side);
    for (const { page, annotations } of stamped)
      if (annotations.length > 0)
        setAnnotations(store, page.ref, [...annotationsOf(store, page.ref), ...annotations]);
  });
}

/** Turns a sheet's content stream into a form XObject. Sheets that draw the same share one. */
function formOf(
  store: ObjectStore,
  { box: BBox }: PageFormat,
  sheet: PdfDictionary,
  byOperators: Map<string, PdfRef>,
): PdfRef {
  const { Contents, Resources, StructParents } = sheet;
  const { data } = store.stream(Contents) as PdfStream;
  const { Type, Subtype } = FORM_XOBJECT;
  const write = (): PdfRef =>
    store.writer.writeStream({ Type, Subtype, BBox, Resources, StructParents }, data, Contents as PdfRef);
  // A form with tags may be painted only once. The name of a resource holds its object number, so equal operators
  // use equal resources.
  return StructParents === undefined ? getOrCreate(byOperators, decodeLatin1(data), write) : write();
}

function addAsContent(
  { document }: StampTarget,
  stamped: readonly StampedPage[],
  side: 'over' | 'under',
): void {
  const { store, pages } = document;
  const contents = new ContentAdder(store);
  const resources = new StampResources(store);
  for (const { page, form } of stamped) {
    const dictionary = pageDictionary(store, pages[page.pageNumber - 1]);
    const { Resources, formName } = resources.add(dictionary, form);
    store.update(page.ref, { Resources, Contents: contents[side](dictionary, `/${formName} Do`) });
  }
  resources.write();
}

/** A copy of an `XObject` dictionary, and the names that the stamp's forms have in it. */
interface ExtendedForms {
  readonly entries: Record<string, PdfObject | undefined>;
  readonly names: Map<PdfRef, string>;
  readonly ref: PdfRef | undefined;
}

/**
 * Adds the stamp's forms to the resources of pages. What pages shared before they share afterwards, since a copy
 * for each page of a dictionary that lists the pictures of all would take quadratic space.
 */
class StampResources {
  readonly #store: ObjectStore;
  readonly #resources = new Map<PdfDictionary, PdfRef>();
  readonly #forms = new Map<PdfDictionary, ExtendedForms>();

  constructor(store: ObjectStore) {
    this.#store = store;
  }

  add(page: PdfDictionary, form: PdfRef): { Resources: PdfRef; formName: string } {
    const store = this.#store;
    const resources = store.dictionary(page.Resources);
    const former = store.dictionary(resources.XObject);
    const isShareable = store.resolve(resources.XObject) !== undefined;
    const key = isShareable ? former : resources;
    const forms = this.#forms.get(key) ?? {
      entries: { ...former },
      names: new Map<PdfRef, string>(),
      ref: isShareable ? store.writer.allocate() : undefined,
    };
    this.#forms.set(key, forms);

    let formName = forms.names.get(form);
    if (formName === undefined) {
      let number = forms.names.size + 1;
      while (`Stamp${number}` in forms.entries) number += forms.names.size + 1;
      formName = `Stamp${number}`;
      forms.names.set(form, formName);
      forms.entries[formName] = form;
    }
    const Resources =
      this.#resources.get(resources) ??
      store.writer.write({ ...resources, XObject: forms.ref ?? forms.entries });
    this.#resources.set(resources, Resources);
    return { Resources, formName };
  }

  write(): void {
    for (const { entries, ref } of this.#forms.values()) if (ref) this.#store.writer.write(entries, ref);
  }
}

function addAsAnnotations(store: ObjectStore, stamped: readonly StampedPage[], Contents: string): void {
  const common = { Type: name('Annot'), Subtype: name('Stamp'), F: STAMP_FLAGS, Contents };
  for (const { page, form } of stamped) {
    const annotation = store.writer.write({ ...common, P: page.ref, Rect: page.format.box, AP: { N: form } });
    // It covers the whole page, so it goes below the file's own links and fields, and above earlier stamps.
    const others = annotationsOf(store, page.ref);
    const place =
      others.findLastIndex((other) => store.name(store.dictionary(other).Subtype) === 'Stamp') + 1;
    setAnnotations(store, page.ref, others.toSpliced(place, 0, annotation));
    tagAnnotation(store, page.ref, annotation, 'Annot');
  }
}
