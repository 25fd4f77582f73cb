import { IDENTITY } from '../geometry.js';
import { type Frame, type Redrawn, Trait } from '../layout/frame.js';
import type { Sheet } from '../layout/paginator.js';
import type { Resources } from '../layout/resources.js';
import { ContentStream } from '../pdf/content-stream.js';
import { name, type PdfDictionary } from '../pdf/objects.js';
import { PageTree } from '../pdf/trees.js';
import type { PdfWriter } from '../pdf/writer.js';
import { drawing } from './drawing-loader.js';
import type { FileOptions } from './file-options.js';
import { FileResources } from './file-resources.js';
import type { Metadata } from './metadata.js';
import { Navigation, type PageInFile } from './navigation.js';
import { PageLabels } from './page-labels.js';
import { type LateContent, Painter } from './painter.js';
import { pageBoxes, pageMatrix, paintCropMarks } from './paper.js';
import { Surface } from './surface.js';

/** A page whose dictionary waits, because its late content may add links. */
export interface OpenPage {
  readonly page: PageInFile;
  readonly dictionary: PdfDictionary;
  readonly late: readonly LateContent[];
}

const PAGE = name('Page');
const FORM = { Type: name('XObject'), Subtype: name('Form') };
/** A late form clips nothing. */
const UNBOUNDED = [-32767, -32767, 32767, 32767];
const FIRST_CAPACITY = 8192;

/** One PDF in the making. */
export class PdfFile {
  readonly writer: PdfWriter;
  readonly navigation: Navigation;
  readonly #metadata: Metadata;
  readonly #options: FileOptions;
  readonly #resources: Resources;
  readonly #shared: FileResources;
  readonly #pageTree: PageTree;
  readonly #labels = new PageLabels();
  /** One buffer serves every page. */
  readonly #content = new ContentStream(FIRST_CAPACITY);

  constructor(metadata: Metadata, options: FileOptions, resources: Resources, compress: boolean) {
    this.#metadata = metadata;
    this.#options = options;
    this.#resources = resources;
    this.writer = options.createWriter({ version: metadata.version, compress });
    this.#shared = new FileResources(this.writer);
    this.navigation = new Navigation(this.#shared, resources, options);
    this.#pageTree = new PageTree(this.writer);
  }

  /** Throws `Pending` until all the code has loaded that painting this frame takes. */
  static prepare(frame: Frame): void {
    if (frame.traits & Trait.HasGraphics) drawing.get();
  }

  /** Gives the page back if it has late content, and has to be closed. */
  addPage({ frame, pageNumber, label, paper }: Sheet): OpenPage | undefined {
    const { width, height } = frame;
    const adopted = frame.artwork && 'asSheet' in frame.artwork ? frame.artwork : undefined;
    const matrix = adopted?.imported.fromView ?? pageMatrix(frame, paper);
    const page: PageInFile = {
      pageNumber,
      width,
      height,
      matrix,
      ref: this.writer.allocate(),
      annotations: [],
      entries: {},
    };
    this.navigation.addPage(page);
    const late: LateContent[] = [];
    const surface = new Surface(this.#shared, this.#content);
    surface.transform(matrix);
    if (paper.cropMarks) paintCropMarks(surface, frame, paper);
    this.#labels.add(pageNumber, label);
    const target = {
      surface,
      matrix: IDENTITY,
      page,
      navigation: this.navigation,
      resources: this.#resources,
      late,
    };
    new Painter(target).paintSheet(frame, paper.bleed);

    const { operators, resources } = surface.finish();
    const dictionary = {
      Type: PAGE,
      Parent: this.#pageTree.add(page.ref),
      ...(adopted ? this.#shared.imports.adopt(adopted, page) : pageBoxes(frame, paper)),
      Resources: resources,
      Contents: this.writer.writeStream({}, operators),
    };
    if (late.length > 0) return { page, dictionary, late };
    this.closePage({ page, dictionary, late });
    return undefined;
  }

  paintLate(page: PageInFile, { form, x, y, matrix }: LateContent, { frame, dx, dy }: Redrawn): void {
    const surface = new Surface(this.#shared, this.#content);
    const target = {
      surface,
      matrix,
      page,
      navigation: this.navigation,
      resources: this.#resources,
      late: undefined,
    };
    new Painter(target).paint(frame, x + dx, y + dy);
    const { operators, resources } = surface.finish();
    this.writer.writeStream({ ...FORM, BBox: UNBOUNDED, Resources: resources }, operators, form);
  }

  closePage({ page, dictionary: own }: OpenPage): void {
    const { ref, annotations, entries } = page;
    const dictionary = { ...own, ...entries };
    if (this.#shared.imports.holdsBack(page, dictionary)) return;
    this.writer.write({ ...dictionary, Annots: annotations.length > 0 ? annotations : undefined }, ref);
  }

  /** The rest of the file. */
  async finish(): Promise<Uint8Array> {
    const { writer } = this;
    const { catalog, info } = this.#metadata;
    await this.navigation.catchUp();
    this.#shared.fonts.finish();
    const imported = this.#shared.imports.finish(this.navigation);
    const navigation = this.navigation.finish();
    const PageMode = catalog.PageMode ?? (navigation.Outlines && name('UseOutlines'));
    const Root = writer.write({
      Type: name('Catalog'),
      Pages: this.#pageTree.finish(),
      ...catalog,
      ...this.#options.catalog,
      ...imported,
      ...navigation,
      PageMode,
      PageLabels: this.#labels.finish(),
      ...this.#shared.catalog,
    });
    return writer.finish({ Root, Info: writer.write({ ...info, ...this.#options.info }) });
  }
}
