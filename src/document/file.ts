// This folder assembles one PDF file: its pages, catalog and metadata, and any encryption or signature. It loads
// the code for standards when a document asks for them, and hands painting what painting needs of them.
import { IDENTITY, type Matrix, type Size } from '../geometry.js';
import { type Frame, type Redrawn, Trait } from '../layout/frame.js';
import type { Sheet } from '../layout/paginator.js';
import type { Resources } from '../layout/resources.js';
import type { PaperSetup } from '../layout/section.js';
import { drawing } from '../paint/drawing-loader.js';
import { FileResources } from '../paint/file-resources.js';
import { Navigation, type PageInFile } from '../paint/navigation.js';
import { type DeferredContent, Painter, type PaintTarget } from '../paint/painter.js';
import { pageBoxes, pageMatrix } from '../paint/paper.js';
import { Surface, UNBOUNDED } from '../paint/surface.js';
import { ContentStream } from '../pdf/content-stream.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import { PageTree } from '../pdf/trees.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { FileOptions } from './file-options.js';
import { type Metadata, PageLabels } from './metadata.js';

/** A page whose dictionary is not written yet, because its deferred content may add links to it. */
export interface OpenPage {
  readonly page: PageInFile;
  /** The entries of the page's dictionary that pages of one size share. `own` holds the other entries. */
  readonly format: PdfDictionary;
  readonly own: PdfDictionary;
  readonly deferred: readonly DeferredContent[];
}

interface PageFormat extends Size {
  readonly paper: PaperSetup;
  readonly matrix: Matrix;
  readonly boxes: PdfDictionary;
}

const PAGE = name('Page');
const FORM = { Type: name('XObject'), Subtype: name('Form') };
const FIRST_CAPACITY = 8192;

/** A PDF file that is being written, one page at a time. */
export class PdfFile {
  readonly writer: PdfWriter;
  readonly navigation: Navigation;
  readonly #metadata: Metadata;
  readonly #options: FileOptions;
  readonly #resources: Resources;
  readonly #shared: FileResources;
  readonly #pageTree: PageTree;
  readonly #labels = new PageLabels();
  #lastFormat: PageFormat | undefined;
  /** The buffer for drawing operators, which is reused for every page. */
  readonly #content = new ContentStream(FIRST_CAPACITY);

  constructor(metadata: Metadata, options: FileOptions, resources: Resources, compress: boolean) {
    this.#metadata = metadata;
    this.#options = options;
    this.#resources = resources;
    const { standards } = options;
    const writerOptions = { version: metadata.version, compress };
    this.writer = options.createWriter(standards?.adapt(writerOptions) ?? writerOptions);
    standards?.start(this.writer);
    this.#shared = new FileResources(this.writer, standards?.checks, standards?.structure, options.fontRules);
    this.navigation = new Navigation(this.#shared, resources, options);
    this.#pageTree = new PageTree(this.writer);
  }

  /** Whether `prepare` has nothing to do for a frame, as is so for most pages. */
  static isPrepared(frame: Frame, { beforePainting }: Resources): boolean {
    return beforePainting.size === 0 && (drawing.isLoaded || !(frame.traits & Trait.HasGraphics));
  }

  /** Loads the code that is needed to paint a frame. Throws `Pending` until it has loaded. */
  static prepare(frame: Frame, { beforePainting }: Resources): void {
    for (const work of beforePainting) {
      work();
      beforePainting.delete(work);
    }
    if (frame.traits & Trait.HasGraphics) drawing.get();
  }

  /**
   * Paints and writes a page. If the page has deferred content it is returned, and the caller must pass it to
   * `closePage` later.
   */
  addPage({ frame, pageNumber, label, paper, stamped }: Sheet): OpenPage | undefined {
    const { width, height } = frame;
    const adopted = frame.artwork && 'asSheet' in frame.artwork ? frame.artwork : undefined;
    const format = this.#formatOf(frame, paper);
    const matrix = stamped?.matrix ?? adopted?.imported.geometry.fromView ?? format.matrix;
    const page: PageInFile = {
      pageNumber,
      width,
      height,
      matrix,
      ref: stamped?.ref ?? this.writer.allocate(),
      annotations: [],
      entries: {},
    };
    this.navigation.addPage(page);
    const deferred: DeferredContent[] = [];
    const surface = new Surface(this.#shared, this.#content);
    surface.transform(matrix);
    this.#labels.add(pageNumber, label);
    // The content of a stamp becomes a form XObject, which its tags must name.
    const form = stamped && this.writer.allocate();
    this.#painterFor({ surface, matrix: IDENTITY, page, deferred }, form).paintSheet(frame, paper);

    const { operators, resources } = surface.finish();
    if (adopted && this.#options.standards?.structure && !adopted.imported.hasTags) {
      const message =
        'The file of a <PdfPages> has no tags, so a screen reader skips its pages. Use a tagged one.';
      this.#resources.warn('unsupported', message);
    }
    const boxes = adopted ? this.#shared.imports.adopt(adopted, page) : format.boxes;
    const own = {
      Parent: this.#pageTree.add(page.ref),
      // A page that stays open writes its resources now, so that it holds only a reference in memory.
      // Those under an `outputIntent` stay in the page, where `withRgbSpace` finds them.
      Resources:
        deferred.length > 0 && !this.#options.document.props.outputIntent
          ? this.writer.write(resources)
          : resources,
      Contents: this.writer.writeStream({}, operators, form),
      ...this.#options.standards?.endPainting(),
    };
    const open = { page, format: boxes, own, deferred: deferred.slice() };
    if (deferred.length > 0) return open;
    this.closePage(open);
    return undefined;
  }

  #formatOf({ width, height }: Size, paper: PaperSetup): PageFormat {
    const last = this.#lastFormat;
    if (last?.paper === paper && last.width === width && last.height === height) return last;
    const size = { width, height };
    this.#lastFormat = {
      width,
      height,
      paper,
      matrix: pageMatrix(size, paper),
      boxes: pageBoxes(size, paper),
    };
    return this.#lastFormat;
  }

  #painterFor(place: Omit<PaintTarget, 'navigation' | 'resources'>, form?: PdfRef): Painter {
    const { surface, matrix, page, deferred } = place;
    const target = {
      surface,
      matrix,
      page,
      deferred,
      navigation: this.navigation,
      resources: this.#resources,
    };
    return this.#options.standards?.createPainter(target, form) ?? new Painter(target);
  }

  paintDeferred(page: PageInFile, deferred: DeferredContent, { frame, dx, dy }: Redrawn): void {
    const { form, x, y, matrix } = deferred;
    const surface = new Surface(this.#shared, this.#content);
    this.#painterFor({ surface, matrix, page, deferred: undefined }, form).paintDeferred(
      frame,
      x + dx,
      y + dy,
      deferred,
    );
    const { operators, resources } = surface.finish();
    const structure = this.#options.standards?.endPainting();
    this.writer.writeStream(
      { ...FORM, BBox: UNBOUNDED, Resources: resources, ...structure },
      operators,
      form,
    );
  }

  closePage({ page, format, own }: OpenPage): void {
    const { ref, annotations, entries } = page;
    const Annots = annotations.length > 0 ? annotations : undefined;
    const dictionary = Object.assign({ Type: PAGE }, format, own, entries, { Annots });
    if (!this.#shared.imports.holdsBack(page, dictionary)) this.writer.write(dictionary, ref);
  }

  /** Writes the fonts, the catalog and the trailer, and returns all the bytes that have not been flushed yet. */
  async finish(): Promise<Uint8Array> {
    const { writer } = this;
    const { catalog, info } = this.#metadata;
    const { standards, document } = this.#options;
    const date = (info.ModDate ?? info.CreationDate) as Date;
    if (standards?.invoice)
      await this.navigation.attach({ ...standards.invoice.file, date }, document.origin);
    await this.navigation.catchUp();
    this.#shared.fonts.finish();
    const imported = await this.#shared.imports.finish(
      this.navigation,
      this.#resources.warn,
      standards?.invoice?.file.name,
    );
    const navigation = await this.navigation.finish();
    const PageMode = catalog.PageMode ?? (navigation.Outlines && name('UseOutlines'));
    const givenInfo = { ...info, ...this.#options.info };
    const standard = standards?.finish(writer, givenInfo) ?? { catalog: undefined, info: givenInfo };
    const Root = writer.write({
      Type: name('Catalog'),
      Pages: this.#pageTree.finish(),
      ...catalog,
      ...this.#options.catalog,
      ...imported,
      ...navigation,
      PageMode,
      PageLabels: this.#labels.finish(),
      ...standard.catalog,
      ...this.#shared.catalog,
    });
    return writer.finish({ Root, Info: standard.info && writer.write(standard.info) });
  }
}
