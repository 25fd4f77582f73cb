// This folder makes a file meet tagged PDF, PDF/A, PDF/UA and Factur-X. `tags` builds the structure tree as pages
// are painted, and `conformance` checks each object against the standards that the document claims. `src/document`
// loads this code only for a document that asks for one of them.
import { type Origin, PlatenError } from '../errors.js';
import type { Resources } from '../layout/resources.js';
import type { Extras } from '../layout/box.js';
import type { NavigationTags, PageInFile } from '../paint/navigation.js';
import type { Painter, PaintTarget } from '../paint/painter.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter, WriterOptions } from '../pdf/writer.js';
import { OnDemand } from '../pending.js';
import type { Props } from '../react/node.js';
import type { DocumentProps } from '../react/props.js';
import type { StampTarget } from '../read/stamp/target.js';
import { Audit } from './conformance/audit.js';
import { Claims } from './conformance/claims.js';
import type { ElectronicInvoice } from './conformance/factur-x.js';
import { LocatingPainter } from './conformance/locating-painter.js';
import {
  type Intent,
  loadIntent,
  srgbIntent,
  withRgbSpace,
  writeIntent,
} from './conformance/output-intent.js';
import { srgbProfile } from './conformance/srgb.js';
import { writableInfo, writeMetadata } from './conformance/xmp.js';
import { tagAnnotation } from './tags/annotations.js';
import { MarkedStream, StructureTree } from './tags/structure-tree.js';
import { Tagger } from './tags/tagger.js';
import { TaggingPainter } from './tags/tagging-painter.js';

/** Checks the document's props, and loads what they need. */
export async function loadStandards(
  props: DocumentProps,
  origin: Origin,
  resources: Resources,
): Promise<Standards> {
  const claims = new Claims(props, origin);
  const { facturX } = props;
  const invoice = facturX && (await (await import('./conformance/factur-x.js')).readFacturX(facturX, origin));
  const standIns = claims.hasAny ? await (await import('../font/stand-ins.js')).loadStandIns() : undefined;
  const given =
    props.outputIntent && (await loadIntent(props.outputIntent, claims, resources.assets, origin));
  const audit = standIns && new Audit(claims, standIns, given || srgbIntent());
  if (audit) auditImports(audit, resources);
  return new Standards(props, claims, audit, invoice, given || (claims.a && audit?.intent));
}

/** Makes the pages of other files conform. The code for that loads when a document first uses such a page. */
function auditImports(audit: Audit, { pdfs, warn }: Resources): void {
  const conformer = new OnDemand(async () => {
    const { loadSymbolStandIns, PageConformer } = await import('./imports/index.js');
    return new PageConformer(audit, await loadSymbolStandIns(), warn, 'render');
  });
  pdfs.conform = (pages) => conformer.get().conform(pages);
}

/** What the standards add to one file. */
export class Standards implements NavigationTags {
  readonly checks: Audit | undefined;
  readonly invoice: ElectronicInvoice | undefined;
  readonly #props: DocumentProps;
  readonly #claims: Claims;
  readonly #intent: Intent | undefined;
  /** The colour space of RGB colours, if the output intent is not RGB. */
  #rgbSpace: PdfObject | undefined;
  #tagger: Tagger | undefined;
  /** The painter and the marked content of the page or form XObject that is being painted. */
  #painting: { painter: TaggingPainter; stream: MarkedStream } | undefined;

  constructor(
    props: DocumentProps,
    claims: Claims,
    checks: Audit | undefined,
    invoice: ElectronicInvoice | undefined,
    intent: Intent | undefined,
  ) {
    this.#intent = intent;
    this.#props = props;
    this.#claims = claims;
    this.invoice = invoice;
    this.checks = checks;
  }

  adapt(options: WriterOptions): WriterOptions {
    const version = this.#props.pdfVersion ? options.version : (this.#claims.version ?? options.version);
    const inspect = (value: PdfObject, data?: Uint8Array): PdfObject | undefined => {
      this.checks?.inspect(value, data);
      return this.#rgbSpace && withRgbSpace(value, this.#rgbSpace);
    };
    return { ...options, version, inspect: this.checks && inspect };
  }

  start(writer: PdfWriter): void {
    const { tagged, language } = this.#props;
    if (this.#claims.a && this.#intent?.components !== 3)
      this.#rgbSpace = [name('ICCBased'), writer.writeStream({ N: 3 }, srgbProfile())];
    if (!tagged && !this.#claims.needsTags) return;
    if (Number(writer.version) < 1.4)
      throw new PlatenError('invalid-prop', 'Tags need PDF 1.4 or later. Remove pdfVersion.');
    this.#tagger = new Tagger(new StructureTree(writer, language), this.#claims);
  }

  /** The structure tree, if the document is tagged. */
  get structure(): StructureTree | undefined {
    return this.#tagger?.tree;
  }

  /**
   * Returns the painter for a page, or for the form XObject `form` of deferred content. Call `endPainting` after
   * painting.
   */
  createPainter(target: PaintTarget, form?: PdfRef): Painter {
    if (!this.#tagger) return new LocatingPainter(target);
    const stream = new MarkedStream(target.page.ref, form);
    this.#painting = { painter: new TaggingPainter(target, this.#tagger, stream), stream };
    return this.#painting.painter;
  }

  /** Returns the entries that link the page or form XObject that was just painted to the structure tree. */
  endPainting(): PdfDictionary | undefined {
    if (!this.#tagger || !this.#painting) return undefined;
    const { parents, form } = this.#painting.stream;
    const StructParents = parents.length > 0 ? this.#tagger.tree.addParent(parents) : undefined;
    return { StructParents, Tabs: form ? undefined : name('S') };
  }

  /**
   * Adds an annotation to the structure tree at the painter's current place. The returned function gives further
   * entries for its dictionary.
   */
  tagAnnotation(
    ref: PdfRef,
    extras: Extras,
    page: PageInFile,
  ): ((entries: PdfDictionary) => PdfDictionary) | undefined {
    // An invisible signature is added before any page is painted, and PDF/UA-2 does not count it as content to
    // tag.
    if (!this.#tagger || (!this.#painting && this.#claims.ua === 2)) return undefined;
    const { tree } = this.#tagger;
    const place = this.#painting?.painter.place ?? tree.document;
    return tagAnnotation(tree, place, ref, extras, page.ref);
  }

  /** The structure element that a destination made now must name. Only PDF/UA-2 asks for one. */
  get destinationElement(): PdfRef | undefined {
    return this.#claims.ua === 2
      ? (this.#painting?.painter.place.element ?? this.#tagger?.tree.document)?.ref
      : undefined;
  }

  /** Writes the structure, the XMP and the output intent. PDF/A-4 keeps its metadata in XMP alone. */
  finish(
    writer: PdfWriter,
    given: PdfDictionary,
  ): { catalog: PdfDictionary; info: PdfDictionary | undefined } {
    const claims = this.#claims;
    const stamped = (this.#props as Props)['data-stamp'] as StampTarget | undefined;
    this.checks?.finish((id) => Boolean(this.#tagger?.tree.hasTarget(id) || stamped?.hasDestination(id)));
    const structure = this.#tagger?.finish();
    const OutputIntents = this.#intent && writeIntent(writer, this.#intent);
    if (!claims.hasAny) return { catalog: { ...structure, OutputIntents }, info: given };

    const info = writableInfo(given);
    const Metadata = writeMetadata(writer, info, claims, this.invoice ? [this.invoice.schema] : []);
    return { catalog: { ...structure, Metadata, OutputIntents }, info: claims.a === 4 ? undefined : info };
  }
}
