import { type Matrix, type Rect, transformRect } from '../../geometry.js';
import { ContentStream } from '../../pdf/content-stream.js';
import { mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef, type PdfStream } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { FORM_XOBJECT } from '../appearances.js';
import type { OutlineItem } from '../outline.js';
import { intersect, readRect, rectArray } from '../page-tree.js';
import { type Assembled, Assembly, type Excerpt } from '../transfer/assembly.js';
import { joinContent, pageContent, usedResources } from '../transfer/resources.js';
import type { ImportedPage } from './imported-file.js';
import { movedAnnotation, type PictureAnnotations, sortAnnotations } from './picture-annotations.js';

export interface Imported extends Assembled {
  readonly destinations: readonly [string, PdfObject][];
  /** The bookmarks of each `PdfPages`, with the number of its first page. */
  readonly outlines: readonly { readonly pageNumber: number; readonly items: readonly OutlineItem[] }[];
}

/** What has been written for one page of another file. */
interface Written {
  readonly content: PdfRef;
  annotations?: PictureAnnotations;
  picture?: PdfRef;
  group?: PdfRef;
}

const PAGE_KEYS = ['MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox', 'Rotate', 'UserUnit'];
const OTHER_KEYS = ['Group', 'Tabs', 'Trans', 'Dur', 'OutputIntents', 'VP'];

/** Writes the pages of other files into one that is being rendered, each once however often it is drawn. */
export class Importer {
  readonly #writer: PdfWriter;
  readonly #assembly: Assembly;
  readonly #written = new Map<PdfRef, Written>();
  readonly #firstPages = new Map<Excerpt, number>();

  constructor(writer: PdfWriter) {
    this.#writer = writer;
    this.#assembly = new Assembly(writer);
  }

  /** Makes `ref` stand for `page`. Gives the entries that its dictionary takes over. */
  place(page: ImportedPage, ref: PdfRef, pageNumber: number, keepsOutline: boolean): PdfDictionary {
    const { excerpt, dictionary } = page;
    this.#assembly.place(excerpt, page.index, ref);
    if (keepsOutline && !this.#firstPages.has(excerpt)) this.#firstPages.set(excerpt, pageNumber);
    const { store } = excerpt.document;
    const entries = mapEntries(dictionary, (value, key) => {
      if (PAGE_KEYS.includes(key)) return store.number(value) ?? store.numbers(value);
      return OTHER_KEYS.includes(key) ? value : undefined;
    });
    return this.#copy(page, { ...entries, MediaBox: mediaBoxOf(page) });
  }

  /** A form of the page's content alone. Like the next, it is in the page's default space. */
  contentOf(page: ImportedPage): PdfRef {
    return this.#writtenFor(page).content;
  }

  /** A form of the page as it shows. As a group, it can be made translucent as a whole. */
  pictureOf(page: ImportedPage, asGroup: boolean): PdfRef {
    const written = this.#writtenFor(page);
    const kind = asGroup ? 'group' : 'picture';
    written[kind] ??= this.#writePicture(page, written.content, asGroup);
    return written[kind];
  }

  /**
   * The links and notes of a page that is drawn as a picture, where they show.
   * `matrix` leads from its default space to that of the new page, which covers `sheet`.
   */
  annotationsOf(page: ImportedPage, matrix: Matrix, sheet: Rect): PdfRef[] {
    const { store } = page.excerpt.document;
    const shown = intersect(transformRect(matrix, page.geometry.box), sheet);
    return this.#annotationsFor(page).live.flatMap((annotation) => {
      const moved = shown && movedAnnotation(store, annotation, matrix, shown);
      return moved ? [this.#writer.write(this.#copy(page, moved))] : [];
    });
  }

  /** Writes the annotations and fields of the placed pages. */
  finish(): Imported {
    const assembly = this.#assembly;
    return {
      ...assembly.finish(),
      destinations: assembly.namedDestinations(),
      outlines: Array.from(this.#firstPages, ([excerpt, pageNumber]) => ({
        pageNumber,
        items: assembly.outlineOf(excerpt),
      })),
    };
  }

  #writtenFor(page: ImportedPage): Written {
    const { store, pages } = page.excerpt.document;
    const known = this.#written.get(pages[page.index].ref);
    if (known) return known;
    const parts = pageContent(store, page.dictionary);
    const { dictionary, data } = joinContent(store, parts);
    const Resources = usedResources(store, page.dictionary.Resources, parts);
    const form = this.#copy(page, { ...FORM_XOBJECT, ...dictionary, BBox: mediaBoxOf(page), Resources });
    const written = { content: this.#writer.writeStream(form, data) };
    this.#written.set(pages[page.index].ref, written);
    return written;
  }

  #annotationsFor(page: ImportedPage): PictureAnnotations {
    const written = this.#writtenFor(page);
    written.annotations ??= sortAnnotations(page.excerpt.document, page.dictionary);
    return written.annotations;
  }

  #writePicture(page: ImportedPage, pageForm: PdfRef, asGroup: boolean): PdfRef {
    const content = new ContentStream();
    const XObject: Record<string, PdfObject> = { Page: pageForm };
    // A page counts on these, and a form takes them from where it is painted.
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

function mediaBoxOf({ excerpt, dictionary, geometry }: ImportedPage): number[] {
  const stated = readRect(excerpt.document.store, dictionary.MediaBox);
  return rectArray(stated.width > 0 && stated.height > 0 ? stated : geometry.box);
}
