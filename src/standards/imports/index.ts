// Makes pages of other files conform to PDF/A and PDF/UA, whatever their own file claims. The pages are rewritten
// in a copy of their file: what conforms is kept, what can be fixed without changing their look is fixed, and
// anything else is refused with its page and its rule. The copy is then imported like any other file.
import { getOrCreate } from '../../font/bounded-cache.js';
import type { FontFace } from '../../font/face.js';
import { mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, PdfRef, PdfStream } from '../../pdf/objects.js';
import { leadsInside } from '../../read/destinations.js';
import type { PdfDocument } from '../../read/document.js';
import type { PagesToConform } from '../../read/import/imported-file.js';
import { geometryOf, pageDictionary, readRect, rectArray } from '../../read/page-tree.js';
import { Malformed } from '../../read/syntax/parser.js';
import { joinContent, pageContent } from '../../read/transfer/resources.js';
import { hasTags } from '../../read/transfer/structure-transfer.js';
import type { Warn } from '../../warnings.js';
import { type Audit, isLanguageTag } from '../conformance/audit.js';
import { conformAnnotations } from './annotations.js';
import { NewResources } from './content.js';
import { conformAttachments, conformForm, conformLayers, conformOutline } from './document-parts.js';
import { pick } from './graphics.js';
import { taggingOf } from './marks.js';
import { upgradeTags } from './pdf2-tags.js';
import { PageResources, SharedResources } from './resources.js';
import { StructureAudit } from './structure.js';
import { StructureTargets } from './structure-targets.js';
import { repairTags } from './tag-repairs.js';
import { Workspace } from './workspace.js';

interface Copy {
  readonly space: Workspace;
  readonly document: PdfDocument;
  readonly donePages: Set<number>;
}

const PAGE_KEYS = ['Type', 'Parent', 'Rotate', 'UserUnit', 'StructParents', 'Tabs', 'Trans', 'Dur', 'VP'];
const PRINT_BOXES = ['BleedBox', 'TrimBox', 'ArtBox'];

export { loadSymbolStandIns } from './symbol-stand-ins.js';

/** Makes the pages conform that go into one new file. */
export class PageConformer {
  readonly #audit: Audit;
  readonly #standIns: ReadonlyMap<string, FontFace>;
  readonly #warn: Warn;
  readonly #isRender: boolean;
  /** A page that is drawn as a picture loses its tags, so it needs another copy than one that stays a page. */
  readonly #copies = { pictures: new Map<PdfDocument, Copy>(), sheets: new Map<PdfDocument, Copy>() };

  constructor(audit: Audit, symbols: ReadonlyMap<string, FontFace>, warn: Warn, into: 'render' | 'merge') {
    this.#audit = audit;
    this.#standIns = new Map([...audit.standIns, ...symbols]);
    this.#warn = warn;
    this.#isRender = into === 'render';
  }

  /** Returns a copy of the document in which the given pages conform. */
  conform({ document, pageNumbers, asPictures, attachments }: PagesToConform): PdfDocument {
    const { claims } = this.#audit;
    const copies = this.#copies[asPictures ? 'pictures' : 'sheets'];
    const onPage = (pageNumber: number, work: () => void): void =>
      claims.within(`Page ${pageNumber} of ${document.store.label}`, () => {
        try {
          work();
        } catch (error) {
          if (error instanceof Malformed) claims.refuseUnreadable('Its content is damaged');
          throw error;
        }
      });
    const copy = getOrCreate(copies, document, () => this.#open(document, asPictures));
    const { space, donePages } = copy;
    const fresh = [...new Set(pageNumbers)].filter((pageNumber) => !donePages.has(pageNumber));
    if (fresh.length > 0) {
      onPage(fresh[0], () => space.once(conformLayers, () => conformLayers(space)));
      if (!asPictures && claims.needsTags) this.#checkTags(space, document, fresh, onPage);
      const shared = new SharedResources();
      for (const pageNumber of fresh) {
        const node = document.pages[pageNumber - 1];
        const page = pageDictionary(space.source, node);
        onPage(pageNumber, () => space.target.set(node.ref, conformPage(space, shared, page, asPictures)));
      }
      onPage(fresh[0], () => shared.fonts.forEach((font) => font.finish()));
      for (const pageNumber of fresh) donePages.add(pageNumber);
    }
    if (attachments ?? (!asPictures && donePages.size === document.pages.length)) {
      const subject = `${document.store.label} (set attachments to false to leave its files out)`;
      claims.within(subject, () => space.once(conformAttachments, () => conformAttachments(space)));
    }
    return copy.document;
  }

  #open(original: PdfDocument, asPictures: boolean): Copy {
    const source = original.store.fork();
    const { needsTags, ua } = this.#audit.claims;
    if (needsTags) repairTags(source, ua === 2);
    let targets: StructureTargets | undefined;
    if (ua === 2 && hasTags(source) && !asPictures) {
      upgradeTags(source);
      targets = new StructureTargets({ store: source, pages: original.pages });
      targets.addReferences();
    }
    const language = source.text(source.catalog.Lang);
    source.update(source.catalogRef, { Lang: isLanguageTag(language) ? language : undefined });
    const space = new Workspace(source, this.#audit, this.#standIns, this.#warn);
    conformOutline(space);
    conformForm(space);
    // The importer tells pages apart by the identity of their references, so each copy needs its own.
    const pages = original.pages.map(({ ref, inherited }) => ({
      ref: new PdfRef(ref.objectNumber, ref.generation),
      inherited,
    }));
    const document = { ...original, store: space.target, pages, elementAt: targets?.elementAt };
    return { space, document, donePages: new Set() };
  }

  #checkTags(
    space: Workspace,
    { pages }: PdfDocument,
    pageNumbers: readonly number[],
    onPage: (pageNumber: number, work: () => void) => void,
  ): void {
    const { source, claims } = space;
    const refOf = (pageNumber: number): PdfRef => pages[pageNumber - 1].ref;
    onPage(pageNumbers[0], () => {
      const fix = 'Use a tagged file, or draw the page as an Image with an alt.';
      if (!hasTags(source))
        claims.refuseBoth(['', '6.7.3.3', ''], ['7.1', '8.2.1'], `It has no tags. ${fix}`);
    });
    const structure = new StructureAudit(space, this.#isRender);
    structure.check(
      new Map(pageNumbers.map((each) => [refOf(each).objectNumber, (work) => onPage(each, work)])),
    );
    if (!claims.ua) return;
    for (const pageNumber of pageNumbers) {
      const annotations = source.remaining(source.dictionary(refOf(pageNumber)).Annots);
      onPage(pageNumber, () => annotations.forEach((annotation) => structure.checkAnnotation(annotation)));
    }
  }
}

function conformPage(
  space: Workspace,
  shared: SharedResources,
  page: PdfDictionary,
  isPicture: boolean,
): PdfDictionary {
  const { source, claims } = space;
  const drawing = new PageResources(space, shared, page);
  const resources = source.dictionary(page.Resources);
  const written = new NewResources();
  const content = source.decode(joinContent(source, pageContent(source, page)));
  const tagging = isPicture ? undefined : taggingOf(space, page);
  const { data } = drawing.rewrite(content, { resources, written, tagging });
  const entries = space.clean({
    ...pick(page, PAGE_KEYS),
    ...boxesOf(space, page, isPicture),
    Contents: space.add(new PdfStream({}, data)),
    Resources: written.dictionary,
    Group: isPicture ? undefined : drawing.graphics.group(page.Group, resources),
    ...(claims.ua && { Tabs: name('S') }),
  });
  if (page.AA) space.warnOfLoss('scripts and actions');
  // A picture has no use for links into its own file.
  const kept = source
    .array(page.Annots)
    .filter((each) => !isPicture || !leadsInside(source, source.dictionary(each)));
  const Annots = conformAnnotations(drawing, kept);
  return { ...entries, Annots: Annots.length > 0 ? Annots : undefined };
}

function boxesOf({ source, audit }: Workspace, page: PdfDictionary, isPicture: boolean): PdfDictionary {
  const { box } = geometryOf(source, page);
  const media = readRect(source, page.MediaBox);
  const MediaBox = rectArray(media.width > 0 && media.height > 0 ? media : box);
  const forPrint = mapEntries(pick(page, PRINT_BOXES), (value) => {
    const rect = readRect(source, value);
    return rect.width > 0 && rect.height > 0 ? rectArray(rect) : undefined;
  });
  const boxes = { ...forPrint, MediaBox, CropBox: page.CropBox && rectArray(box) };
  if (!isPicture) for (const each of Object.values(boxes)) if (each) audit.checkPageBox(each as number[]);
  return boxes;
}
