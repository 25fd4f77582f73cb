import { getOrCreate } from '../../font/bounded-cache.js';
import { type Matrix, type Rect, transformPoints, transformRect } from '../../geometry.js';
import { ContentStream } from '../../pdf/content-stream.js';
import { isDictionary, keepDigits, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef, type PdfStream } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { Warn } from '../../warnings.js';
import { FORM_XOBJECT, isHidden, placeAppearance, type PlacedAppearance } from '../appearances.js';
import { leadsInside } from '../destinations.js';
import type { PdfDocument } from '../document.js';
import type { ObjectStore } from '../object-store.js';
import type { OutlineItem } from '../outline.js';
import { intersect, type PageGeometry, readRect, rectArray } from '../page-tree.js';
import { type Assembled, Assembly, type CopiedAttachments, type Excerpt } from '../transfer/assembly.js';
import { joinContent, pageContent } from '../transfer/resources.js';
import { hasTags, type HostTree, isMarked, StructureTransfer } from '../transfer/structure-transfer.js';
import type { ImportedPage } from './imported-file.js';

export interface Imported extends Assembled {
  readonly attachments: CopiedAttachments;
  readonly destinations: readonly [string, PdfObject][];
  /** The bookmarks of each `PdfPages`, with the number of its first page. */
  readonly outlines: readonly { readonly pageNumber: number; readonly items: readonly OutlineItem[] }[];
}

/** The form XObjects and other results already made for one imported page, kept so that each is made once. */
interface Written {
  content?: PdfRef;
  /** A tagged form XObject may be painted only once, so it is separate from `content`, which repeats share. */
  taggedContent?: PdfRef;
  annotations?: PictureAnnotations;
  picture?: PdfRef;
  group?: PdfRef;
}

const PAGE_KEYS = new Set(['CropBox', 'BleedBox', 'TrimBox', 'ArtBox', 'Rotate', 'UserUnit']);
const OTHER_KEYS = new Set(['Group', 'Tabs', 'Trans', 'Dur', 'OutputIntents', 'VP']);

/** Writes the pages of other files into one that is being rendered, each once however often it is drawn. */
export class Importer {
  readonly #writer: PdfWriter;
  readonly #host: HostTree | undefined;
  readonly #assembly: Assembly;
  readonly #structure: StructureTransfer;
  readonly #written = new Map<PdfRef, Written>();
  readonly #firstPages = new Map<Excerpt, number>();
  /** The number of imported pages whose file declares all its content tagged. */
  #markedPages = 0;
  #lastMediaBox: { geometry: PageGeometry; corners: PdfObject } | undefined;

  /** `host` is the structure tree of the document, if that is tagged. */
  constructor(writer: PdfWriter, host: HostTree | undefined) {
    this.#writer = writer;
    this.#host = host;
    this.#assembly = new Assembly(writer);
    this.#structure = new StructureTransfer(writer, host);
  }

  /**
   * Records that `page` becomes the new page `ref`, and returns the entries, such as its boxes, that the new
   * page takes over.
   */
  place(page: ImportedPage, ref: PdfRef, pageNumber: number, keepsOutline: boolean): PdfDictionary {
    const { excerpt, dictionary } = page;
    this.#assembly.place(excerpt, page.index, ref);
    if (keepsOutline && !this.#firstPages.has(excerpt)) this.#firstPages.set(excerpt, pageNumber);
    const { store } = excerpt.document;
    const entries: Record<string, PdfObject | undefined> = { MediaBox: this.#mediaBoxOf(page) };
    for (const key in dictionary) {
      const value = dictionary[key];
      if (value === undefined) continue;
      if (PAGE_KEYS.has(key)) entries[key] = keepDigits(store.number(value) ?? store.numbers(value));
      else if (OTHER_KEYS.has(key))
        entries[key] = this.#assembly.copierFor(excerpt.document).copyEntry(value, key);
    }
    return entries;
  }

  /**
   * Returns a form XObject with the content and tags of a page that is imported whole, in that page's default
   * user space.
   */
  sheetContentOf(page: ImportedPage): PdfRef {
    const { document } = page.excerpt;
    if (!hasTags(document.store)) return this.#contentOf(page);
    const written = this.#writtenFor(page);
    if (written.taggedContent) return this.#contentOf(page);
    const form = this.#writer.allocate();
    written.taggedContent = form;
    this.#structure.addPage(this.#assembly.copierFor(document), document.pages[page.index].ref, form);
    if (isMarked(document.store)) this.#markedPages++;
    return this.#writeContent(page, page.dictionary.StructParents, form);
  }

  /**
   * Returns a form XObject of the page with its annotations drawn in. `asGroup` makes it a transparency
   * group, so that opacity applies to it as a whole.
   */
  pictureOf(page: ImportedPage, asGroup: boolean): PdfRef {
    const written = this.#writtenFor(page);
    const kind = asGroup ? 'group' : 'picture';
    written[kind] ??= this.#writePicture(page, this.#contentOf(page), asGroup);
    return written[kind];
  }

  /**
   * Writes the links and notes of a page that is drawn as a picture, moved to where they appear. `matrix`
   * maps the imported page's default user space to the new page's, and `sheet` is the new page's rectangle.
   */
  annotationsOf(page: ImportedPage, matrix: Matrix, sheet: Rect, sheetRef: PdfRef): PdfRef[] {
    const { store } = page.excerpt.document;
    const shown = intersect(transformRect(matrix, page.geometry.box), sheet);
    return this.#annotationsFor(page).live.flatMap((annotation) => {
      const moved = shown && movedAnnotation(store, annotation, matrix, shown);
      if (!moved) return [];
      const ref = this.#writer.allocate();
      const StructParent = this.#host?.addAnnotation(ref, sheetRef, store.name(moved.Subtype) === 'Link');
      return [this.#writer.write({ ...this.#copy(page, moved), StructParent }, ref)];
    });
  }

  /** Writes the annotations, fields, tags and attachments of the placed pages. The new file has `pageCount` pages. */
  finish(pageCount: number, warn: Warn, invoiceName?: string): Imported {
    const assembly = this.#assembly;
    const { annotations, catalog } = assembly.finish();
    const StructTreeRoot = this.#structure.write();
    const MarkInfo = this.#markedPages === pageCount ? { Marked: true } : undefined;
    const destinations = assembly.namedDestinations();
    for (const [id, destination] of destinations)
      if (isDictionary(destination)) this.#host?.addTarget(id, { ref: (destination.SD as PdfRef[])[0] });
    return {
      annotations,
      catalog: { ...catalog, StructTreeRoot, MarkInfo },
      attachments: assembly.attachments(warn, 'PdfPages attachments={true}', invoiceName),
      destinations,
      outlines: Array.from(this.#firstPages, ([excerpt, pageNumber]) => ({
        pageNumber,
        items: assembly.outlineOf(excerpt),
      })),
    };
  }

  #writtenFor({ excerpt, index }: ImportedPage): Written {
    const { ref } = excerpt.document.pages[index];
    return getOrCreate(this.#written, ref, () => ({}));
  }

  #contentOf(page: ImportedPage): PdfRef {
    const written = this.#writtenFor(page);
    written.content ??= this.#writeContent(page);
    return written.content;
  }

  #writeContent(page: ImportedPage, StructParents?: PdfObject, ref?: PdfRef): PdfRef {
    const { store } = page.excerpt.document;
    const parts = pageContent(store, page.dictionary);
    const { dictionary, data } = joinContent(store, parts);
    const copier = this.#assembly.copierOfPages(page.excerpt);
    const form = {
      Type: FORM_XOBJECT.Type,
      Subtype: FORM_XOBJECT.Subtype,
      Filter: copier.copyEntry(dictionary.Filter, 'Filter'),
      DecodeParms: copier.copyEntry(dictionary.DecodeParms, 'DecodeParms'),
      StructParents: copier.copyEntry(StructParents, 'StructParents'),
      BBox: this.#mediaBoxOf(page),
      Resources: copier.copyEntry(copier.resourcesFor(page.dictionary, parts), 'Resources'),
    };
    return this.#writer.writeStream(form, data, ref);
  }

  #mediaBoxOf({ excerpt, dictionary, geometry }: ImportedPage): PdfObject {
    if (this.#lastMediaBox?.geometry !== geometry) {
      const stated = readRect(excerpt.document.store, dictionary.MediaBox);
      const box = stated.width > 0 && stated.height > 0 ? stated : geometry.box;
      this.#lastMediaBox = { geometry, corners: keepDigits(rectArray(box)) };
    }
    return this.#lastMediaBox.corners;
  }

  #annotationsFor(page: ImportedPage): PictureAnnotations {
    const written = this.#writtenFor(page);
    written.annotations ??= sortAnnotations(page.excerpt.document, page.dictionary);
    return written.annotations;
  }

  #writePicture(page: ImportedPage, pageForm: PdfRef, asGroup: boolean): PdfRef {
    const content = new ContentStream();
    const XObject: Record<string, PdfObject> = { Page: pageForm };
    // A page's content assumes these defaults, whereas a form XObject inherits the graphics state of its
    // caller.
    content.setLineWidth(1);
    content.setLineCap('butt');
    content.setLineJoin('miter');
    content.setMiterLimit(10);
    content.setDashPattern([], 0);
    content.paintXObject('Page');
    for (const [index, { form, matrix }] of this.#annotationsFor(page).drawn.entries()) {
      XObject[`A${index}`] = this.#copyForm(page, form);
      content.save();
      content.transform(matrix);
      content.paintXObject(`A${index}`);
      content.restore();
    }
    const Group = asGroup ? { S: name('Transparency') } : undefined;
    const dictionary = { ...FORM_XOBJECT, BBox: rectArray(page.geometry.box), Group, Resources: { XObject } };
    return this.#writer.writeStream(dictionary, content.take());
  }

  #copyForm(page: ImportedPage, form: PdfRef | PdfStream): PdfObject {
    if (form instanceof PdfRef) return this.#assembly.copierFor(page.excerpt.document).copy(form);
    return this.#writer.writeStream(this.#copy(page, { ...form.dictionary, Length: undefined }), form.data);
  }

  #copy(page: ImportedPage, entries: PdfDictionary): PdfDictionary {
    return this.#assembly.copierFor(page.excerpt.document).copyEntries(entries);
  }
}

/** The annotations of a page that becomes a template or an image. */
interface PictureAnnotations {
  /** The appearances that are painted into the picture, and so are clipped, rotated and covered with it. */
  readonly drawn: readonly PlacedAppearance[];
  /** The annotations that stay annotations: clickable ones, and those with no appearance, which viewers draw. */
  readonly live: readonly PdfDictionary[];
}

const OPENED_BY_CLICK = new Set(['Link', 'Text', 'FileAttachment']);
const POINT_LISTS = new Set(['QuadPoints', 'Vertices', 'L', 'CL']);
/** The entries that a moved annotation drops, because they refer to its old page, file or size. */
const TIES = new Set(['P', 'Popup', 'IRT', 'NM', 'AA', 'RD', 'StructParent']);

function sortAnnotations({ store }: PdfDocument, page: PdfDictionary): PictureAnnotations {
  const drawn: PlacedAppearance[] = [];
  const live: PdfDictionary[] = [];
  for (const annotation of store.array(page.Annots).map((value) => store.dictionary(value))) {
    const subtype = store.name(annotation.Subtype);
    // A link into its own file is dropped, because the pages that it could lead to are not imported with a
    // picture.
    const isInternalLink = subtype === 'Link' && leadsInside(store, annotation);
    if (!subtype || subtype === 'Popup' || isHidden(store, annotation) || isInternalLink) continue;
    const appearance = OPENED_BY_CLICK.has(subtype) ? undefined : placeAppearance(store, annotation);
    if (appearance) drawn.push(appearance);
    else if (subtype !== 'Widget') live.push(annotation);
  }
  return { drawn, live };
}

/**
 * Returns the annotation with its coordinates transformed by `matrix`, or `undefined` if it falls outside
 * `shown`.
 */
function movedAnnotation(
  store: ObjectStore,
  annotation: PdfDictionary,
  matrix: Matrix,
  shown: Rect,
): PdfDictionary | undefined {
  const whole = transformRect(matrix, readRect(store, annotation.Rect));
  const visible = intersect(whole, shown);
  // Viewers draw such an annotation at its points, which some producers put outside its `Rect`, so it is
  // always kept.
  const hasPoints = Object.keys(annotation).some((key) => key === 'InkList' || POINT_LISTS.has(key));
  const isLink = store.name(annotation.Subtype) === 'Link';
  if (!visible && (isLink || !hasPoints)) return undefined;
  return mapEntries(annotation, (value, key) => {
    // Only a link is cropped to the visible area. Any other annotation's appearance would be squeezed to fit.
    if (key === 'Rect') return rectArray((isLink && visible) || whole);
    if (key === 'InkList')
      return store.array(value).map((stroke) => transformPoints(matrix, store.numbers(stroke)));
    if (POINT_LISTS.has(key)) return transformPoints(matrix, store.numbers(value));
    return TIES.has(key) ? undefined : value;
  });
}
