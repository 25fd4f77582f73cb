import type { AssetLoader, AssetSource } from '../../assets/loader.js';
import type { AssetPolicy } from '../../assets/types.js';
import { haveSameBytes } from '../../bytes.js';
import { locate, type Origin, PlatenError } from '../../errors.js';
import { digestOf } from '../../image/decode.js';
import type { PdfBytes } from '../../image/types.js';
import { OnDemand, Pending } from '../../pending.js';
import type {
  ImportContext,
  ImportedFile,
  ImportedPage,
  PageChoice,
} from '../../read/import/imported-file.js';

/**
 * Returns the selected pages of a PDF. It throws `Pending` until the file is open, and the error if opening has
 * failed.
 */
type PagesRequest = () => readonly ImportedPage[];

interface PagesProps {
  readonly pages?: unknown;
  readonly password?: unknown;
  readonly decrypt?: unknown;
  readonly attachments?: unknown;
  /** An `AssetPolicy` for reading this PDF. A file or host must be allowed by it and by the render's policy. */
  readonly assets?: unknown;
  /** Whether the pages become sheets of the document, as with `PdfPages`, and are not drawn as pictures. */
  readonly asSheets?: boolean;
}

/** A loaded PDF. It has no `digest` if it is the first of its length, since it is then compared directly. */
type LoadedPdf = Omit<PdfBytes, 'digest'> & { readonly digest?: string };

const reader = new OnDemand(() => import('../../read/import/imported-file.js'));

/** Loads and opens the existing PDFs that one render uses. Sources that have equal bytes share one opened file. */
export class PdfFiles {
  /** Whether the render writes a file that opens with no password. */
  writesOpenFile = false;
  /** Is set if the render claims a standard, which the pages must then meet. */
  conform: PageChoice['conform'];
  readonly #context: ImportContext;
  readonly #byAddress = new Map<string, Promise<LoadedPdf>>();
  readonly #byObject = new WeakMap<object, Promise<LoadedPdf>>();
  /** The first file of each length. Most renders have no two of one length, and so need not hash any. */
  readonly #firstOfLength = new Map<number, Uint8Array>();
  readonly #identities = new WeakMap<LoadedPdf, string>();
  readonly #opened = new Map<string, Outcome<ImportedFile>>();

  constructor(context: ImportContext) {
    this.#context = context;
  }

  /** Starts to load pages from a path, a URL or bytes. */
  request(source: unknown, props: PagesProps, origin: Origin): PagesRequest {
    const loaded = this.#load(source, props.assets as AssetPolicy | undefined);
    // The file is opened at once, so that layout has to wait only once. `select` reports a failure to open it.
    const loading = new Outcome(
      loaded.then(async (file) => {
        await this.#open(file, props.password ?? undefined).settled;
        return file;
      }),
    );
    let selected: readonly ImportedPage[] | undefined;
    return () => (selected ??= this.select(() => loading.get(), props, origin));
  }

  /** Opens a loaded PDF and returns the selected pages. Throws `Pending` until the file is open. */
  select(
    file: () => LoadedPdf,
    { pages, password, decrypt, attachments, asSheets }: PagesProps,
    origin: Origin,
  ): readonly ImportedPage[] {
    try {
      return this.#open(file(), password ?? undefined)
        .get()
        .select({
          pages,
          decrypt,
          attachments,
          asPictures: !asSheets,
          intoOpenFile: this.writesOpenFile,
          conform: this.conform,
        });
    } catch (error) {
      throw locate(error, origin);
    }
  }

  async #load(source: unknown, policy: AssetPolicy | undefined): Promise<LoadedPdf> {
    if (!source) throw new PlatenError('invalid-prop', 'The PDF has no src. Give a path, a URL or bytes.');
    // A file that was loaded under a wider policy must not be found by its address.
    if (policy) return this.#read(source as AssetSource, this.#context.assets.for('data').narrow(policy));
    const key = this.#context.assets.downloadKey(source as AssetSource) ?? source;
    const known = typeof key === 'string' ? this.#byAddress.get(key) : this.#byObject.get(key);
    const loading = known ?? this.#read(source as AssetSource, this.#context.assets);
    if (typeof key === 'string') this.#byAddress.set(key, loading);
    else this.#byObject.set(key, loading);
    return loading;
  }

  async #read(source: AssetSource, loader: AssetLoader): Promise<LoadedPdf> {
    const asset = await loader.load(source);
    // The bytes are copied, because the caller may reuse its buffer during the render.
    const bytes = new Uint8Array(asset.bytes);
    const isFirst = this.#firstWithLengthOf(bytes) === bytes;
    return { kind: 'pdf', bytes, label: asset.label, digest: isFirst ? undefined : await digestOf(bytes) };
  }

  #firstWithLengthOf(bytes: Uint8Array): Uint8Array {
    const first = this.#firstOfLength.get(bytes.length) ?? bytes;
    this.#firstOfLength.set(bytes.length, first);
    return first;
  }

  /** Returns a text that is the same for files with equal bytes, and only for those. */
  #identityOf(file: LoadedPdf): string {
    const known = this.#identities.get(file);
    if (known) return known;
    const { bytes, digest } = file;
    const first = this.#firstWithLengthOf(bytes);
    const identity =
      first === bytes || haveSameBytes(first, bytes) ? `first ${bytes.length}` : `hash ${digest}`;
    this.#identities.set(file, identity);
    return identity;
  }

  #open(file: LoadedPdf, password: unknown): Outcome<ImportedFile> {
    const { bytes, label } = file;
    const key = `${this.#identityOf(file)} ${JSON.stringify(password)}`;
    const opening =
      this.#opened.get(key) ??
      new Outcome(
        reader.load().then(({ ImportedFile }) => ImportedFile.open(bytes, label, password, this.#context)),
      );
    this.#opened.set(key, opening);
    return opening;
  }
}

/**
 * Lets synchronous code read a promise: `get` throws `Pending` until the promise settles, and then returns or
 * throws its result.
 */
class Outcome<T> {
  readonly settled: Promise<void>;
  #result: { value: T } | { error: unknown } | undefined;

  constructor(promise: Promise<T>) {
    this.settled = promise.then(
      (value) => void (this.#result = { value }),
      (error: unknown) => void (this.#result = { error }),
    );
  }

  get(): T {
    if (!this.#result) throw new Pending(this.settled);
    if ('error' in this.#result) throw this.#result.error;
    return this.#result.value;
  }
}
