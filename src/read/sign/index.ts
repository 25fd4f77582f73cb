// Signs an existing file. The signature is appended as an incremental update, so that earlier ones stay valid.
// Validation data (B-LT) and a document timestamp (B-LTA) each follow as one more update. `field.ts` finds or adds
// the field, `appearance.ts` draws it, and `check.ts` checks the signatures that a file has.
import { haveSameBytes } from '../../bytes.js';
import { PlatenError } from '../../errors.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import type { StandardSecurity } from '../../pdf/security/standard-security.js';
import { PendingSignature, type Signature } from '../../pdf/signature/pending-signature.js';
import type { Encryption } from '../../pdf/writer.js';
import type { FileSignOptions } from '../../signing/options.js';
import type { ValidationData } from '../../signing/revocation.js';
import {
  INVISIBLE_FIELD,
  prepareSigning,
  SIGN_KEYS,
  type Signing,
  transform,
} from '../../signing/signing.js';
import type { PdfDocument } from '../document.js';
import { saveIncrementally, updateAllowance } from '../edit/incremental-update.js';
import type { SaveContext } from '../edit/save.js';
import type { FieldNode } from '../form/field-tree.js';
import { archivalPartOf } from '../info.js';
import { ObjectStore } from '../object-store.js';
import { readPageTree, readRect } from '../page-tree.js';
import { checkOptions, invalidOption } from '../problems.js';
import { breaksSignatures, Permitted, Signatures } from '../signatures.js';
import { SourceFile, type SourceOptions } from '../syntax/source-file.js';
import { addInvisibleField, fieldFor } from './field.js';

type Described = Pick<SourceOptions, 'label' | 'limits'>;

const KEYS = [...SIGN_KEYS, 'page', 'rect', 'fontFamily'];
/** The `SigFlags` value which says that the file has signatures and may only be appended to. */
const SIGNED = 3;
/** The longest string of PDF/A-1 to A-3. A signature is stored as one string. */
const MAX_ARCHIVAL_STRING = 32_767;

export class FileSigner {
  readonly #options: FileSignOptions;
  readonly #signing: Signing;
  readonly #context: SaveContext;

  private constructor(options: FileSignOptions, signing: Signing, context: SaveContext) {
    this.#options = options;
    this.#signing = signing;
    this.#context = context;
  }

  /** Checks the options and opens the key, so that a wrong password fails before any work on the file. */
  static async open(options: FileSignOptions, context: SaveContext): Promise<FileSigner> {
    checkOptions(options, 'sign', KEYS);
    const signing = await prepareSigning(options, { ...context, code: 'invalid-option' });
    return new FileSigner(options, signing, context);
  }

  /** Returns the signed file. It modifies `document`. */
  async sign(document: PdfDocument): Promise<Uint8Array> {
    const { store } = document;
    const signing = this.#signing;
    const isFirst = !Signatures.of(store).exist;
    this.#refuseIfForbidden(store);
    refuseToBreakArchivalClaim(store, signing);
    const field = fieldFor(document, this.#options, INVISIBLE_FIELD);
    await this.#draw(document, field);

    const ref = store.writer.allocate();
    if (signing.certifies) store.updateInCatalog('Perms', { DocMDP: ref });
    if (isFirst) declarePades(store);
    const entries = withLock(store, signing.entries, field);
    const signed = await signInto(store, field, { ...signing, entries }, ref);
    return extendSignature(signed, store, store.source.security, signing);
  }

  #refuseIfForbidden(store: ObjectStore): void {
    const signatures = Signatures.of(store);
    if (!signatures.permit(Permitted.FormFilling))
      throw breaksSignatures(store, signatures.describeRefusal('Another signature'));
    // A new field could cover the certified content, so viewers report it at every level.
    if (this.#options.rect && !signatures.permit(undefined))
      throw breaksSignatures(store, signatures.describeRefusal('A new visible field'));
    if (this.#signing.certifies && signatures.exist)
      throw invalidOption(
        `Only the first signature can certify, and ${store.label} has one. Leave sign.certify out.`,
      );
  }

  async #draw({ store, pages }: PdfDocument, field: FieldNode): Promise<void> {
    const visible = field.widgets.filter((widget) => {
      const { width, height } = readRect(store, store.dictionary(widget).Rect);
      return width > 0 && height > 0;
    });
    if (visible.length === 0) return;
    const { drawSignature } = await import('./appearance.js');
    const fontFamily = [this.#options.fontFamily ?? []].flat();
    const allowance = updateAllowance(this.#signing.reservedBytes);
    const context = { ...this.#context, store, pages, fontFamily, allowance };
    await drawSignature(field, visible, this.#signing.lines.join('\n'), context);
  }
}

/** Opens a file that Platen has just written with `encryption`. */
export async function reopen(
  bytes: Uint8Array,
  { label, limits }: Described,
  encryption: Encryption | undefined,
): Promise<PdfDocument> {
  const security = encryption as StandardSecurity | undefined;
  const store = new ObjectStore(
    await SourceFile.open(bytes, { label, limits, password: undefined, security }),
  );
  return { store, pages: readPageTree(store) };
}

/** Appends to a file that was just signed the validation data and the document timestamp that `signing` asks for. */
export async function extendSignature(
  signed: Uint8Array,
  source: Described,
  encryption: Encryption | undefined,
  { fetchValidationData, documentTimestamp }: Signing,
): Promise<Uint8Array> {
  if (!fetchValidationData) return signed;
  const { store } = await reopen(signed, source, encryption);
  storeValidationData(store, await fetchValidationData());
  const validated = await saveIncrementally(store);
  if (!documentTimestamp) return validated;

  const document = await reopen(validated, source, encryption);
  const field = addInvisibleField(document, 'DocumentTimestamp');
  return signInto(document.store, field, documentTimestamp, document.store.writer.allocate());
}

function signInto(
  store: ObjectStore,
  field: FieldNode,
  signature: Signature,
  ref: PdfRef,
): Promise<Uint8Array> {
  store.update(field.ref, { V: ref });
  if (store.number(store.dictionary(store.catalog.AcroForm).SigFlags) !== SIGNED)
    store.updateInCatalog('AcroForm', { SigFlags: SIGNED });
  return saveIncrementally(store, new PendingSignature(signature, ref));
}

function refuseToBreakArchivalClaim(store: ObjectStore, { reservedBytes }: Signature): void {
  if (reservedBytes <= MAX_ARCHIVAL_STRING) return;
  const part = archivalPartOf(store);
  if (part === undefined || Number(part) >= 4) return;
  const message = `Under PDF/A-${part} a signature may take ${MAX_ARCHIVAL_STRING} bytes at most, and ${reservedBytes} are reserved. Lower sign.reservedBytes.`;
  throw new PlatenError('not-conforming', message);
}

/** Repeats the `Lock` of a field in its signature, which is what makes it binding (ISO 32000-1, 12.8.2.4). */
function withLock(store: ObjectStore, entries: PdfDictionary, field: FieldNode): PdfDictionary {
  const { Action, Fields } = store.dictionary(field.entries.Lock);
  if (!Action) return entries;
  const lock = { ...transform('FieldMDP', { Action, Fields }), Data: store.catalogRef };
  return { ...entries, Reference: [...store.array(entries.Reference), lock] };
}

/** Before PDF 2.0, PAdES signatures belong to Adobe's extension level 8. */
function declarePades(store: ObjectStore): void {
  if (store.version >= '2.0' || store.dictionary(store.catalog.Extensions).ADBE) return;
  store.updateInCatalog('Extensions', { ADBE: { BaseVersion: name('1.7'), ExtensionLevel: 8 } });
}

/** Adds to the document security store what it does not hold yet (ISO 32000-2, 12.8.4.3). */
function storeValidationData(store: ObjectStore, data: ValidationData): void {
  const lists: Record<string, PdfObject[]> = {};
  for (const [key, items] of Object.entries(data)) {
    const refs = [...store.array(store.dictionary(store.catalog.DSS)[key])];
    const held = refs.flatMap((ref) => store.stream(ref) ?? []).map((stream) => store.decode(stream));
    for (const item of items) {
      if (held.some((other) => haveSameBytes(other, item))) continue;
      held.push(item);
      refs.push(store.writer.writeStream({}, item));
    }
    if (refs.length > 0) lists[key] = refs;
  }
  const DSS = store.writer.write({ ...store.dictionary(store.catalog.DSS), Type: name('DSS'), ...lists });
  store.update(store.catalogRef, { DSS });
}
