import { locate, type Origin } from '../errors.js';
import { type Matrix, type Rect, type Size, transformRect } from '../geometry.js';
import type { Extras } from '../layout/box.js';
import type { Frame } from '../layout/frame.js';
import type { Resources } from '../layout/resources.js';
import { NO_EXTRAS } from '../layout/tree/behavior.js';
import type { DocumentBoxes } from '../layout/tree/document.js';
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../pdf/objects.js';
import { writeNameTreeOf } from '../pdf/trees.js';
import type { PdfWriter } from '../pdf/writer.js';
import { OnDemand } from '../pending.js';
import type { Actions } from '../react/navigation-props.js';
import type { Imported } from '../read/import/importer.js';
import type { StampTarget } from '../read/stamp/target.js';
import { destinationOf, type TargetPage, toStructure } from './destination.js';
import type { FileResources } from './file-resources.js';
import type { AttachedFile } from './interactive/attachments.js';
import type { Interactive } from './interactive/index.js';
import type { Placement, Reserved } from './interactive/placement.js';
import { Outline, type Place } from './outline.js';
import { toAsciiUri } from './prop-values.js';

export interface PageInFile extends TargetPage, Size {
  readonly pageNumber: number;
  readonly annotations: PdfRef[];
  /** The entries that a `Canvas` has added to the page's dictionary. */
  readonly entries: PdfDictionary;
}

/** What the form needs to know of the signature that the document's `sign` prop asks for. */
export interface SignatureInFile {
  readonly field: string;
  readonly isVisible: boolean;
  /** What the field shows, line by line. */
  readonly lines: readonly string[];
  /**
   * Returns the reference to the signature dictionary, which is the field's value. `writer` must be the file's
   * signing writer.
   */
  refIn(writer: PdfWriter): PdfRef;
}

/** The calls by which a tagged file enters annotations and destinations in its structure tree. */
export interface NavigationTags {
  /** The structure element that a destination made now must name, if the file's standard asks for that. */
  readonly destinationElement: PdfRef | undefined;
  /** Enters an annotation in the structure tree. The returned function gives further entries for its dictionary. */
  tagAnnotation(
    ref: PdfRef,
    extras: Extras,
    page: PageInFile,
  ): ((entries: PdfDictionary) => PdfDictionary) | undefined;
}

/** What the document as a whole asks of its links, annotations and form. */
export interface NavigationOptions {
  readonly document: DocumentBoxes;
  /** Whether the file uses features that PDF 1.7 has only through an extension. */
  readonly needsExtensions?: boolean;
  readonly openAction?: Actions;
  readonly signature?: SignatureInFile;
  readonly standards?: NavigationTags;
  /** The open file that the render stamps. Links may lead to its pages and named destinations. */
  readonly stamped?: StampTarget;
}

const ANNOTATION = name('Annot');
const PRINT_FLAG = 4;
/**
 * Adobe's extension level 8 of PDF 1.7, which added PAdES signatures and the current form of AES-256 encryption.
 */
const ADOBE_LEVEL_8 = { ADBE: { BaseVersion: name('1.7'), ExtensionLevel: 8 } };
const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };

const interactive = new OnDemand(() => import('./interactive/index.js'));

/**
 * Collects the annotations, link targets, bookmarks and attachments of a file. Rectangles are in a page's default
 * user space. Annotations other than plain links may need code or fonts to load, so painting only records them,
 * and `catchUp` writes them.
 */
export class Navigation {
  readonly #file: FileResources;
  readonly #resources: Resources;
  readonly #options: NavigationOptions;
  readonly #outline = new Outline();
  readonly #destinations = new Map<string, Place>();
  /**
   * The id that each element is the destination of. A `WeakRef` to the element would not do: V8 follows those in its
   * quick collections, and so would move every finished item of a `Stream` into the old generation.
   */
  readonly #ownedIds = new WeakMap<Origin, string>();
  /** The ids that links have named, and that no element has had so far. */
  readonly #awaited = new Map<string, Origin>();
  /**
   * The object numbers of the pages, for actions that name a page by its number. Consecutive pages of one size share
   * an entry of `#formats`.
   */
  readonly #pageObjects: number[] = [];
  readonly #formats: Pick<PageInFile, 'pageNumber' | 'matrix' | 'width' | 'height'>[] = [];
  readonly #unwritten: Placement[] = [];
  #attached = 0;
  #interactive: Interactive | undefined;
  #importedForm: PdfObject | undefined;

  constructor(file: FileResources, resources: Resources, options: NavigationOptions) {
    this.#file = file;
    this.#resources = resources;
    this.#options = options;
  }

  addPage(page: PageInFile): void {
    const { pageNumber, matrix, width, height, ref } = page;
    const last = this.#formats.at(-1);
    const isAlike =
      last?.width === width &&
      last.height === height &&
      last.matrix.every((value, index) => value === matrix[index]);
    if (!isAlike) this.#formats.push({ pageNumber, matrix, width, height });
    this.#pageObjects.push(ref.objectNumber);

    const { signature, document } = this.#options;
    if (pageNumber > 1 || !signature || signature.isVisible) return;
    const annotation: Extras['annotation'] = {
      kind: 'widget',
      type: 'SIGNATURE_FIELD',
      props: { name: signature.field },
      text: '',
      group: undefined,
    };
    this.#postpone({ ...NO_EXTRAS, origin: document.origin, annotation }, page, NOWHERE);
  }

  get pageCount(): number {
    return this.#pageObjects.length;
  }

  /** Returns the page with this number, counted from 1, or `undefined` if the document has no such page. */
  pageAt(pageNumber: number): (TargetPage & Size) | undefined {
    if (this.#options.stamped) return this.#options.stamped.pageAt(pageNumber);
    const objectNumber = this.#pageObjects[pageNumber - 1];
    const format = this.#formats.findLast((first) => first.pageNumber <= pageNumber);
    return objectNumber && format ? { ...format, ref: new PdfRef(objectNumber) } : undefined;
  }

  /** Records an element's bookmark and `id`. If the element appears on several pages, links lead to the first. */
  addTarget({ id, bookmark, destination: view, origin }: Extras, page: PageInFile, rect: Rect): void {
    const element = this.#options.standards?.destinationElement;
    const link = bookmark?.url ? this.actionFor(String(bookmark.url), origin) : undefined;
    const inOutline = bookmark && this.#outline.add(bookmark, id, page, rect, element, link);
    if (id === undefined) return;
    const known = this.#destinations.get(id);
    if (known && this.#ownedIds.get(origin) !== id) {
      this.#resources.warn(
        'duplicate-id',
        `The id "${id}" is used more than once. Links lead to the first; rename the others.`,
        origin,
      );
    }
    if (known && known.pageNumber <= page.pageNumber) return;
    const own = destinationOf(view, page, rect, origin);
    // A heading's id and its outline entry nearly always lead to the same place, which is then kept once.
    const shared = inOutline?.destination as PdfObject[] | undefined;
    if (inOutline && shared?.every((part, at) => part === own[at])) this.#destinations.set(id, inOutline);
    else
      this.#destinations.set(id, {
        destination: element ? toStructure(own, element) : own,
        pageNumber: page.pageNumber,
      });
    this.#ownedIds.set(origin, id);
    this.#awaited.delete(id);
  }

  addLink(extras: Extras, page: PageInFile, rect: Rect): void {
    const { link, origin } = extras;
    if (link?.action) this.#postpone(extras, page, rect);
    else if (link?.destination) {
      const A = this.actionFor(link.destination, origin);
      this.#annotate(extras, page).write(rect, { Subtype: name('Link'), Border: [0, 0, 0], A });
    }
  }

  /** Returns the action that opens a URL or goes to an `#id`. */
  actionFor(target: string, origin: Origin): PdfDictionary {
    if (!target.startsWith('#')) return { S: name('URI'), URI: toAsciiUri(target) };
    const id = target.slice(1);
    if (!this.#destinations.has(id) && !this.#options.stamped?.hasDestination(id))
      this.#awaited.set(id, origin);
    return { S: name('GoTo'), D: id };
  }

  /** Records one rectangle of a `Highlight`. All its rectangles on a page make one annotation. */
  addHighlight(extras: Extras, page: PageInFile, rect: Rect): void {
    const started = this.#unwritten.findLast((other) => other.extras === extras && other.page === page);
    if (started) started.rects.push(rect);
    else this.#postpone(extras, page, rect);
  }

  /**
   * Records a note, an attachment or a form field. `matrix` maps the frame's coordinates to the page's default
   * user space.
   */
  addAnnotation(extras: Extras, page: PageInFile, frame: Frame, matrix: Matrix): void {
    // A `Highlight` is recorded line by line in `addHighlight`, and not by its box.
    if (extras.annotation?.type === 'HIGHLIGHT') return;
    const rect = transformRect(matrix, { x: 0, y: 0, width: frame.width, height: frame.height });
    this.#postpone(extras, page, rect, { frame, matrix });
  }

  /** Embeds a file, and lists it among the document's attachments and associated files. */
  async attach(file: AttachedFile, origin: Origin): Promise<PdfRef> {
    return (await this.#loadInteractive()).attachments.attach(file, origin);
  }

  get isBehind(): boolean {
    const { document, openAction } = this.#options;
    return (
      this.#unwritten.length > 0 ||
      document.attachments.size > this.#attached ||
      (openAction !== undefined && !this.#interactive)
    );
  }

  /** Writes the annotations that painting has noted, and the attachments that layout has reached. */
  async catchUp(): Promise<void> {
    if (!this.isBehind) return;
    const writer = await this.#loadInteractive();
    const { attachments } = this.#options.document;
    if (attachments.size > this.#attached) {
      for (const [origin, props] of [...attachments].slice(this.#attached))
        await writer.attachElement(props, origin);
      this.#attached = attachments.size;
    }
    for (const placement of this.#unwritten.splice(0)) await writer.write(placement);
  }

  /**
   * Adds the bookmarks, named destinations, form and attachments of imported pages. If a name clashes, the
   * document's own id wins.
   */
  async addImported({ outlines, destinations, catalog, attachments }: Imported): Promise<void> {
    for (const { items, pageNumber } of outlines) this.#outline.addImported(items, pageNumber);
    for (const [id, destination] of destinations) {
      if (!this.#destinations.has(id)) this.#destinations.set(id, { destination, pageNumber: 0 });
      this.#awaited.delete(id);
    }
    this.#importedForm = catalog.AcroForm;
    if (attachments.listed.length + attachments.associated.length === 0) return;
    (await this.#loadInteractive()).attachments.addImported(attachments);
  }

  /** Writes the outline, the destinations and the form, and returns the entries for the catalog. */
  async finish(): Promise<PdfDictionary & { Outlines?: PdfRef }> {
    const { writer } = this.#file;
    const { warn } = this.#resources;
    const { EmbeddedFiles, ...catalog } = this.#interactive?.finish(this.#importedForm) ?? {};
    for (const [id, origin] of this.#awaited) {
      warn(
        'unknown-id',
        `No element has the id "${id}", so the link leads nowhere. Check its spelling.`,
        origin,
      );
    }
    const ids = [...this.#destinations.keys()];
    const destinationOfId = (id: string): PdfObject => this.#destinations.get(id)?.destination ?? null;
    const Outlines = await this.#outline.write(writer, warn);
    const Dests = ids.length > 0 ? writeNameTreeOf(writer, ids, destinationOfId) : undefined;
    const Names = Dests || EmbeddedFiles ? { Dests, EmbeddedFiles } : undefined;
    const isExtended = this.#options.needsExtensions && writer.version === '1.7';
    return { ...catalog, Outlines, Names, ...(isExtended && { Extensions: ADOBE_LEVEL_8 }) };
  }

  async #loadInteractive(): Promise<Interactive> {
    const { Interactive } = await interactive.load();
    this.#interactive ??= new Interactive(this, this.#file, this.#resources, this.#options);
    return this.#interactive;
  }

  #postpone(extras: Extras, page: PageInFile, rect: Rect, box?: Placement['box']): void {
    this.#unwritten.push({ extras, page, rects: [rect], box, ...this.#annotate(extras, page) });
  }

  /**
   * Reserves an annotation's place on its page and in the structure tree, which must happen while its element is
   * painted. The result writes the annotation, at once or later.
   */
  #annotate(extras: Extras, page: PageInFile): Reserved {
    const { writer } = this.#file;
    const ref = writer.allocate();
    page.annotations.push(ref);
    const tag = this.#options.standards?.tagAnnotation(ref, extras, page);
    const write: Reserved['write'] = ({ x, y, width, height }, entries) => {
      const Rect = [x, y, x + width, y + height];
      try {
        return writer.write({ Type: ANNOTATION, Rect, F: PRINT_FLAG, ...entries, ...tag?.(entries) }, ref);
      } catch (error) {
        throw locate(error, extras.origin);
      }
    };
    return { ref, write };
  }
}
