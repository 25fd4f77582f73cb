// The entry `platen-pdf/read`. It joins `src/read`, which opens and edits existing PDFs, with `src/standards`, which
// makes a merged file conform.
import { AssetLoader, type AssetOptions, type AssetSource } from './assets/loader.js';
import { type Limits, resolveLimits } from './limits.js';
import { createWarn, type WarningOptions } from './warnings.js';
import type { Comparison } from './read/compare.js';
import { coversDocument, DocumentLoader, type PdfDocument } from './read/document.js';
import { type Conformance, mergeExcerpts, type MergeStandard } from './read/edit/merge.js';
import { PdfFile } from './read/file.js';
import { type PageSelection, selectPageNumbers } from './read/page-selection.js';
import { checkObject, checkOptions, invalidOption, quote } from './read/problems.js';
import { newEncryption, PROTECTION_OPTIONS, type ProtectionOptions } from './read/protection.js';
import type { ChosenPages } from './read/transfer/assembly.js';

export { PlatenError, type ProblemCode } from './errors.js';
export type { FileSignOptions, SignaturePlace } from './signing/options.js';
export type { PdfAttachment } from './read/attachments.js';
export type { Comparison, PageDifference } from './read/compare.js';
export type { Destination } from './read/destinations.js';
export type { NewAttachment } from './read/edit/attach.js';
export type { SaveOptions } from './read/edit/save.js';
export type { FillOptions } from './read/file.js';
export type { TextMatch } from './read/find.js';
export type { PdfPageFont } from './read/fonts.js';
export type { PdfField } from './read/form/fields.js';
export type { FieldValue } from './read/form/values.js';
export type { PdfInfo } from './read/info.js';
export type { OutlineEntry, OutlineNode } from './read/outline.js';
export type { PageTextOptions, PdfPage } from './read/page.js';
export type { PdfPageImage } from './read/pdfium/images.js';
export type { PageImageOptions } from './read/pdfium/index.js';
export type { PdfTextItem } from './read/pdfium/text.js';
export type { Permissions } from './read/protection.js';
export type { PdfSignature } from './read/sign/check.js';
export type { PageSelection, PdfFile };

/** How a file is opened. */
export interface OpenOptions extends WarningOptions {
  /** The user password or the owner password. */
  password?: string;
  /** Ends the loading of the file with the error `aborted`. */
  signal?: AbortSignal;
  /** What may be read. Unset, that is any path or URL. */
  assets?: AssetOptions;
  limits?: Partial<Limits>;
}

/** How files are merged. The options for opening apply to each source that is not open yet. */
export interface MergeOptions extends OpenOptions, ProtectionOptions {
  /** Whether the attachments of the sources come along. By default those of a source do if all its pages do. */
  attachments?: boolean;
  /** What the new file must meet: one standard, or one of PDF/A and one of PDF/UA. A page that cannot is refused. */
  conformance?: Conformance | readonly Conformance[];
  /**
   * @internal Receives the new file in pieces, so that it need not fit in memory. `mergePdfs` then returns only
   * the last piece, which `write` does not get.
   */
  write?: (piece: Uint8Array) => Promise<void>;
}

const OPEN_OPTIONS = ['password', 'signal', 'assets', 'limits', 'onWarning', 'strict'];
const MERGE_OPTIONS = [...OPEN_OPTIONS, ...PROTECTION_OPTIONS, 'attachments', 'conformance'];

/** A file to merge, or some of its pages. */
export type MergeSource =
  AssetSource | PdfFile | { src: AssetSource | PdfFile; pages?: PageSelection; password?: string };

type DetailedSource = Extract<MergeSource, { src: unknown }>;

/**
 * Opens a PDF from a path, a URL or bytes. A path of over 64 MiB is read only as needed, so that file must not
 * change while it is in use.
 */
export async function openPdf(source: AssetSource, options: OpenOptions = {}): Promise<PdfFile> {
  checkOptions(options, 'openPdf', OPEN_OPTIONS);
  const document = await new DocumentLoader(options).load(source, options.password);
  // Fonts for filling forms load later, when `signal` may have timed out, so their loader does not get it.
  const assets = new AssetLoader(options.assets, resolveLimits(options.limits));
  return new PdfFile(document, assets, createWarn(options));
}

/**
 * Joins PDFs into a new one, with their bookmarks, links, fields and attachments. Pages of one encrypted file keep its
 * encryption. If there are several files and one needs a password, give a `userPassword` or `decrypt`.
 */
export async function mergePdfs(
  sources: readonly MergeSource[],
  options: MergeOptions = {},
): Promise<Uint8Array> {
  if (!Array.isArray(sources)) throw invalidOption('mergePdfs takes an array of paths, bytes or open files.');
  checkObject(options, 'mergePdfs');
  const { write, ...publicOptions } = options;
  checkOptions(publicOptions, 'mergePdfs', MERGE_OPTIONS);
  const encryption = await newEncryption(options);
  const loader = new DocumentLoader(options);
  const loaded = new Map<AssetSource, PdfDocument>();
  const load = async (source: AssetSource, password = options.password): Promise<PdfDocument> => {
    const document = loaded.get(source) ?? (await loader.load(source, password));
    loaded.set(source, document);
    return document;
  };

  const chosen: { file: PdfFile | PdfDocument; pages: PageSelection | undefined }[] = [];
  for (const source of sources as readonly MergeSource[]) {
    const isDetailed = typeof source === 'object' && source !== null && 'src' in source;
    if (isDetailed) checkOptions(source, 'A source of mergePdfs', ['src', 'pages', 'password']);
    const { src, pages, password }: DetailedSource = isDetailed ? source : { src: source };
    chosen.push({ file: src instanceof PdfFile ? src : await load(src, password), pages });
  }
  // The pages of open files are read only now, because they may have been edited while the other sources
  // loaded.
  const excerpts = chosen.map(({ file, pages }): ChosenPages => {
    const document = file instanceof PdfFile ? file.document : file;
    const pageNumbers = selectPageNumbers(pages, document.pages.length, document.store.label);
    const isWhole = coversDocument(document, pageNumbers);
    return { document, pageNumbers, isWhole, attachments: options.attachments };
  });
  const conform = async (pages: readonly ChosenPages[]): Promise<MergeStandard> => {
    const { conformMerge } = await import('./standards/merge.js');
    const assets = new AssetLoader(options.assets, resolveLimits(options.limits), options.signal);
    return conformMerge(pages, options, { assets, warn: createWarn(options) });
  };
  const hasClaim = [options.conformance || []].flat().length > 0;
  return mergeExcerpts(excerpts, encryption, { ...options, conform: hasClaim ? conform : undefined }, write);
}

/** How files are compared. The options for opening apply to each that is not open yet. */
export interface CompareOptions extends OpenOptions {
  /** The resolution at which pages are drawn. The default is 100. */
  dpi?: number;
  /** The share of a page's pixels that may differ, from 0 to 1. The default, 0, finds one changed digit. */
  tolerance?: number;
}

/** Compares how the pages of two PDFs look, with their fields and annotations. Each is a path, bytes or an open file. */
export async function comparePdfs(
  a: AssetSource | PdfFile,
  b: AssetSource | PdfFile,
  options: CompareOptions = {},
): Promise<Comparison> {
  checkOptions(options, 'comparePdfs', [...OPEN_OPTIONS, 'dpi', 'tolerance']);
  const { dpi = 100, tolerance = 0, ...opening } = options;
  if (!(typeof tolerance === 'number' && tolerance >= 0 && tolerance <= 1))
    throw invalidOption(`tolerance is ${quote(tolerance)}. Give a share from 0 to 1, such as 0.001.`);
  const { compareDocuments } = await import('./read/compare.js');
  const files: PdfFile[] = [];
  try {
    for (const source of [a, b])
      files.push(source instanceof PdfFile ? source : await openPdf(source, opening));
    const documents = files.map((file) => file.document);
    return await compareDocuments(documents, { dpi, tolerance, signal: opening.signal });
  } finally {
    for (const file of files) if (file !== a && file !== b) await file.close();
  }
}
