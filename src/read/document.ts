import type { LargeFile } from '../assets/large-file.js';
import { AssetLoader, type AssetOptions, type AssetSource } from '../assets/loader.js';
import { type Limits, resolveLimits, WHOLE_FILE_BYTES } from '../limits.js';
import type { PdfObject } from '../pdf/objects.js';
import { ObjectStore } from './object-store.js';
import { type PageNode, readPageTree } from './page-tree.js';
import { invalidOption } from './problems.js';
import { SourceFile } from './syntax/source-file.js';

/** An open file: its objects, and its pages in their current order. */
export interface PdfDocument {
  readonly store: ObjectStore;
  readonly pages: readonly PageNode[];
  /** Whether an edit has removed pages. Data that could reveal their content is then dropped on saving. */
  readonly hasLostPages?: boolean;
  /** Finds a structure element for a destination that names none. Only a copy made for PDF/UA-2 has it. */
  readonly elementAt?: (pageIndex: number, view: readonly PdfObject[]) => PdfObject | undefined;
}

/** Whether `pageNumbers` name every page that the file had when it was opened. */
export function coversDocument(
  { pages, hasLostPages }: PdfDocument,
  pageNumbers: readonly number[],
): boolean {
  return !hasLostPages && new Set(pageNumbers).size === pages.length;
}

export interface LoadContext {
  readonly assets: AssetLoader;
  readonly limits: Limits;
}

/** Opens the sources of one call of `openPdf` or `mergePdfs`. */
export class DocumentLoader {
  readonly #assets: AssetLoader;
  readonly #limits: Limits;
  /** The default `assetBytes` is there to protect memory, so only a stated one applies to a file on disk. */
  readonly #limitsFilesOnDisk: boolean;
  #bytesInMemory = 0;

  constructor(options: { assets?: AssetOptions; limits?: Partial<Limits>; signal?: AbortSignal }) {
    this.#limits = resolveLimits(options.limits);
    this.#assets = new AssetLoader(options.assets, this.#limits, options.signal);
    this.#limitsFilesOnDisk = typeof options.limits?.assetBytes === 'number';
  }

  async load(source: AssetSource, password: unknown): Promise<PdfDocument> {
    const file = await this.#assets.openIfLarge(source, Math.max(0, WHOLE_FILE_BYTES - this.#bytesInMemory));
    if (file) {
      if (this.#limitsFilesOnDisk) this.#assets.checkSize(file.length, file.label);
      return parseDocument(file, file.label, password, this.#limits);
    }
    const { bytes, label } = await this.#assets.load(source);
    this.#bytesInMemory += bytes.length;
    // A caller's own buffer is copied, because the caller may overwrite it while the file is open.
    const isBorrowed = ArrayBuffer.isView(source) || (typeof source === 'object' && 'byteLength' in source);
    return parseDocument(isBorrowed ? bytes.slice() : bytes, label, password, this.#limits);
  }
}

export async function parseDocument(
  content: Uint8Array | LargeFile,
  label: string,
  password: unknown,
  limits: Limits,
): Promise<PdfDocument> {
  if (typeof password !== 'string' && password !== undefined) {
    throw invalidOption(`The password for ${label} is not a string. Give it as one.`);
  }
  const store = new ObjectStore(await SourceFile.open(content, { label, limits, password }));
  return { store, pages: readPageTree(store) };
}
