import { PDFiumModule } from '@hyzyla/pdfium/dist/index.esm.browser.js';
import { viewOf } from '../../bytes.js';
import { startEmscripten } from '../../platform/emscripten.js';

/**
 * PDFium's C interface, as the WebAssembly module exports it. The package's classes do not report positions, and its
 * wrappers of these functions take longer than most of the functions do.
 */
export type Pdfium = Record<string, (...parameters: number[]) => number>;

interface EmscriptenModule {
  readonly wasmExports: Pdfium;
  /** The module's memory. This array is replaced when the memory grows. */
  readonly HEAPU8: Uint8Array;
  /** The file system that PDFium sees, which is in memory. */
  readonly FS: { mkdirTree(path: string): void; writeFile(path: string, bytes: Uint8Array): void };
}

/** @internal It has a type that only the DOM declares, so it stays out of the published types. */
export interface Program {
  readonly wasm: WebAssembly.Module;
  /** The font files to install. See `system-fonts.ts`. */
  readonly fonts: readonly Uint8Array[];
}

/** A page of a document that is open in PDFium. */
export interface PageInFile {
  readonly document: number;
  readonly index: number;
}

/** One of the folders in which PDFium looks for installed fonts. */
const FONT_FOLDER = '/usr/share/fonts';
const OUT_BYTES = 64;
/** The size of a zeroed `FPDF_FORMFILLINFO` structure, which sets no callbacks. */
const FORM_INFO_BYTES = 256;
const FORM_INFO_VERSION = 1;

/** One instance of PDFium. Each use is synchronous, so all files share it. */
export class Engine {
  readonly pdfium: Pdfium;
  /** The address of a scratch buffer for the out-parameters of one call. */
  readonly out: number;
  readonly #module: EmscriptenModule;
  #memory: DataView;
  /** The only document that stays open between calls. */
  #kept: { bytes: Uint8Array; document: number; close(): void } | undefined;

  private constructor(module: EmscriptenModule) {
    this.#module = module;
    this.#memory = viewOf(module.HEAPU8);
    this.pdfium = module.wasmExports;
    this.out = this.pdfium.malloc(OUT_BYTES);
    this.pdfium.FPDF_InitLibrary();
  }

  /** @internal */
  static async start({ wasm, fonts }: Program): Promise<Engine> {
    const module = await startEmscripten<EmscriptenModule>(PDFiumModule, wasm);
    module.FS.mkdirTree(FONT_FOLDER);
    for (const [index, font] of fonts.entries()) module.FS.writeFile(`${FONT_FOLDER}/${index}.ttf`, font);
    return new Engine(module);
  }

  /**
   * A view of PDFium's memory. It is valid only until the next call into PDFium, because the memory moves
   * when it grows.
   */
  get memory(): DataView {
    const bytes = this.#module.HEAPU8;
    if (this.#memory.buffer !== bytes.buffer) this.#memory = viewOf(bytes);
    return this.#memory;
  }

  outFloats(count: number): number[] {
    const { memory } = this;
    const floats: number[] = [];
    for (let slot = 0; slot < count; slot++) floats.push(memory.getFloat32(this.out + slot * 4, true));
    return floats;
  }

  /** Reads bytes from a PDFium getter that returns the required size when it is called without a buffer. */
  readBytes(get: (buffer: number, size: number) => number): Uint8Array {
    const size = get(0, 0);
    return this.#withBuffer(size, (buffer) => {
      get(buffer, size);
      return this.#module.HEAPU8.slice(buffer, buffer + size);
    });
  }

  readString(get: (buffer: number, size: number) => number): string {
    return new TextDecoder().decode(this.readBytes(get)).slice(0, -1);
  }

  withDocument<T>(bytes: Uint8Array, use: (document: number) => T): T {
    const { document, close } = this.open(bytes);
    return using(document, close, use);
  }

  /** Like `withDocument`, but leaves the document open for later calls with the same bytes, in place of any other. */
  withKeptDocument<T>(bytes: Uint8Array, use: (document: number) => T): T {
    if (this.#kept?.bytes !== bytes) {
      if (this.#kept) this.release(this.#kept.bytes);
      const { document, close } = this.open(bytes);
      // PDFium drops a font when the last page that uses it is closed, so the first page stays open too.
      const page = this.pdfium.FPDF_LoadPage(document, 0);
      const closeBoth = (): void => {
        this.pdfium.FPDF_ClosePage(page);
        close();
      };
      this.#kept = { bytes, document, close: closeBoth };
    }
    return use(this.#kept.document);
  }

  /** Closes the document that `withKeptDocument` left open for these bytes, unless another has replaced it. */
  release(bytes: Uint8Array): void {
    const kept = this.#kept;
    if (kept?.bytes !== bytes) return;
    this.#kept = undefined;
    kept.close();
  }

  withPage<T>({ document, index }: PageInFile, use: (page: number) => T): T {
    return using(this.pdfium.FPDF_LoadPage(document, index), this.pdfium.FPDF_ClosePage, use);
  }

  /**
   * Runs `use` on the page with PDFium's form module loaded, without which fields are not drawn and get no
   * appearances.
   */
  withFormPage<T>(place: PageInFile, use: (page: number, form: number) => T): T {
    const { pdfium } = this;
    return this.#withBuffer(FORM_INFO_BYTES, (info) => {
      this.#module.HEAPU8.fill(0, info, info + FORM_INFO_BYTES);
      this.memory.setInt32(info, FORM_INFO_VERSION, true);
      const environment = pdfium.FPDFDOC_InitFormFillEnvironment(place.document, info);
      return using(environment, pdfium.FPDFDOC_ExitFormFillEnvironment, (form) =>
        this.withPage(place, (page) => {
          pdfium.FORM_OnAfterLoadPage(page, form);
          try {
            return use(page, form);
          } finally {
            pdfium.FORM_OnBeforeClosePage(page, form);
          }
        }),
      );
    });
  }

  /** Opens a file from a copy of its bytes in PDFium's memory. After a failure, the whole instance is discarded. */
  open(bytes: Uint8Array, password = ''): { document: number; close: () => void } {
    const { pdfium } = this;
    const secret = new TextEncoder().encode(`${password}\0`);
    const buffer = checked(pdfium.malloc(bytes.length + secret.length));
    this.#module.HEAPU8.set(bytes, buffer);
    this.#module.HEAPU8.set(secret, buffer + bytes.length);
    const document = checked(pdfium.FPDF_LoadMemDocument(buffer, bytes.length, buffer + bytes.length));
    const close = (): void => {
      pdfium.FPDF_CloseDocument(document);
      pdfium.free(buffer);
    };
    return { document, close };
  }

  #withBuffer<T>(size: number, use: (buffer: number) => T): T {
    return using(this.pdfium.malloc(size + 1), this.pdfium.free, use);
  }
}

function checked(handle: number): number {
  if (handle === 0) throw new Error('PDFium cannot load it, or has run out of memory');
  return handle;
}

export function using<T>(handle: number, release: (handle: number) => void, use: (handle: number) => T): T {
  checked(handle);
  try {
    return use(handle);
  } finally {
    release(handle);
  }
}
