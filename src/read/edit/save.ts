import type { AssetLoader } from '../../assets/loader.js';
import type { PdfRef } from '../../pdf/objects.js';
import { type Encryption, PdfWriter } from '../../pdf/writer.js';
import type { FileSignOptions } from '../../signing/options.js';
import type { Warn } from '../../warnings.js';
import { warnOfLostAttachments } from '../attachments.js';
import type { PdfDocument } from '../document.js';
import { archivalPartOf } from '../info.js';
import type { ObjectStore } from '../object-store.js';
import { invalidOption } from '../problems.js';
import { asksForPasswords, newEncryption, protectionOf, type ProtectionOptions } from '../protection.js';
import { breaksSignatures, Permitted, Signatures } from '../signatures.js';
import { ObjectCopier } from '../transfer/copier.js';
import { mergeLayers } from '../transfer/layers.js';
import { dropSignatures } from './drop-signatures.js';
import { permanentIdOf, saveIncrementally } from './incremental-update.js';
import { dropArchivalClaim, dropAttachments, dropDataOfLostPages } from './lost-pages.js';

/** How a file is saved. With no passwords and no `decrypt`, it keeps its encryption. */
export interface SaveOptions extends ProtectionOptions {
  /**
   * Appends the changes to the file's own bytes, from which what was removed can be recovered.
   * It is the default for a signed file whose fields were filled, since that keeps its signatures valid.
   */
  incremental?: boolean;
  /** Removes the signatures of the file. Without it, an edit that would break one rejects. */
  dropSignatures?: boolean;
  /**
   * Whether the attachments are kept when the file is rewritten. By default they are kept, but if pages were
   * removed, they are dropped with a warning.
   */
  attachments?: boolean;
  /** Signs the saved file. The signatures that it has stay valid. */
  sign?: FileSignOptions;
}

/** What a save takes from the options with which the file was opened. */
export interface SaveContext {
  readonly assets: AssetLoader;
  readonly warn: Warn;
}

/** The kinds of edit that matter to signatures. Each value is also the wording used in error messages. */
export type Edit =
  | 'Filling fields'
  | 'Adding annotations'
  | 'Adding attachments'
  | 'Removing attachments'
  | 'Stamping pages'
  | 'Changing the metadata'
  | 'Changing the bookmarks'
  | 'Changing the destinations'
  | 'Removing or moving pages'
  | 'Rotating pages'
  | 'Flattening';

/** Edits that change no page. They may follow a signature if the caller asks for an incremental update. */
const BESIDE_THE_PAGES: readonly Edit[] = [
  'Changing the metadata',
  'Changing the bookmarks',
  'Changing the destinations',
  'Adding attachments',
];
/** The edits that signed files are meant to take, each with the level of certification that still permits it. */
const NEEDED_LEVELS: Partial<Record<Edit, number>> = {
  'Filling fields': Permitted.FormFilling,
  'Adding annotations': Permitted.Annotations,
};

export async function saveDocument(
  document: PdfDocument,
  edits: ReadonlySet<Edit>,
  options: SaveOptions,
  context: SaveContext,
): Promise<Uint8Array> {
  const { store } = document;
  const appends = savesIncrementally(store, edits, options);
  if (!appends && document.hasLostPages && options.attachments === undefined)
    warnOfLostAttachments(store, context.warn);
  if (appends && options.sign === undefined) return saveIncrementally(store);
  // Saving works on a copy, so that the open file keeps what this save removes, and later edits do not affect
  // the save.
  const copy = { ...document, store: store.fork() };
  const own = await newEncryption(options);
  if (own) giveUpArchivalClaim(copy.store, context.warn);
  if (options.sign === undefined) return saveWhole(copy, own, options);

  const { FileSigner, reopen } = await import('../sign/index.js');
  const signer = await FileSigner.open(options.sign, context);
  if (appends) return signer.sign(copy);
  const { encryption } = protectionOf([store], own, options);
  return signer.sign(await reopen(await saveWhole(copy, own, options), store, encryption));
}

/** PDF/A forbids encryption, so a newly encrypted file must not claim it. */
function giveUpArchivalClaim(store: ObjectStore, warn: Warn): void {
  const part = archivalPartOf(store);
  if (part === undefined) return;
  const message = `PDF/A-${part} allows no encryption, so the claim to it is removed. To keep it, give no password.`;
  warn('not-conforming', message);
  dropArchivalClaim(store);
}

/** Decides between an incremental update and a whole save. Throws if the save would break a signature. */
function savesIncrementally(store: ObjectStore, edits: ReadonlySet<Edit>, options: SaveOptions): boolean {
  const isSigned = Signatures.of(store).exist;
  const needsWhole = reasonToSaveWhole(store, options);
  if (isSigned && !options.dropSignatures) {
    const cause = needsWhole ?? breachOf(store, edits, options.incremental);
    if (!cause) return true;
    const couldAppend = !needsWhole && !breachOf(store, edits, true) && options.incremental === undefined;
    throw breaksSignatures(store, cause, couldAppend);
  }
  const canAppend = !needsWhole && !isSigned;
  if (options.incremental && !canAppend) {
    throw invalidOption(
      'An incremental update cannot change the encryption, or remove signatures or attachments. Leave incremental out.',
    );
  }
  // Signing an undamaged file with no other edit appends to it. An edited file is rewritten, because its old bytes
  // would still hold what was removed.
  const isOnlySigned = options.sign !== undefined && edits.size === 0 && store.source.isSound;
  return options.incremental ?? (canAppend && isOnlySigned);
}

function reasonToSaveWhole({ source }: ObjectStore, options: SaveOptions): string | undefined {
  if (asksForPasswords(options) || (options.decrypt && source.security)) return 'Changing the encryption';
  return options.attachments === false ? 'Removing attachments' : undefined;
}

/** Returns the first change that would break the file's signatures, worded as the subject of an error message. */
function breachOf(
  store: ObjectStore,
  edits: ReadonlySet<Edit>,
  incremental: boolean | undefined,
): string | undefined {
  const signatures = Signatures.of(store);
  for (const edit of edits) {
    const level = NEEDED_LEVELS[edit];
    if (!signatures.permit(level)) return signatures.describeRefusal(edit);
    if (level === undefined && !(incremental && BESIDE_THE_PAGES.includes(edit))) return edit;
  }
  if (incremental === false) return 'Writing the whole file anew';
  if (!edits.has('Filling fields')) return undefined;
  const [locked] = signatures.lockedChanges(store);
  return locked === undefined ? undefined : `A signer has locked the field "${locked}", so filling it`;
}

/**
 * Writes only the objects reachable from the catalog, so that nothing deleted stays in the file. It modifies
 * `document`.
 */
function saveWhole(
  document: PdfDocument,
  own: Encryption | undefined,
  options: SaveOptions,
): Promise<Uint8Array> {
  const { store, hasLostPages } = document;
  const { encryption, version, Extensions } = protectionOf([store], own, options);
  dropSignatures(document);
  if (hasLostPages) dropDataOfLostPages(document);
  if (!(options.attachments ?? !hasLostPages)) dropAttachments(store);
  if (own && Extensions) store.updateInCatalog('Extensions', Extensions);

  const writer = new PdfWriter({ version, encryption });
  const copier = new ObjectCopier(store, writer, hasLostPages ? 'used' : 'all');
  const info = store.resolve(store.trailer.Info) && store.dictionary(store.trailer.Info);
  return writer.finish({
    Root: hasLostPages ? copyWithUsedLayers(copier) : (copier.copy(store.catalogRef) as PdfRef),
    Info: info ? writer.write(copier.copy(info)) : undefined,
    permanentId: permanentIdOf(store),
  });
}

/**
 * Copies the catalog without the layers that no remaining page uses, since a layer's name could reveal
 * deleted content.
 */
function copyWithUsedLayers(copier: ObjectCopier): PdfRef {
  const { store } = copier;
  const ref = copier.refFor(store.catalogRef);
  const { OCProperties = null, ...others } = store.catalog;
  const entries = copier.copyEntries(others);
  const areAllUsed = store
    .array(store.dictionary(OCProperties).OCGs)
    .every((group) => copier.hasCopied(group));
  const layers = areAllUsed ? copier.copy(OCProperties) : mergeLayers([copier]);
  copier.write({ ...entries, OCProperties: layers ?? undefined }, ref);
  return ref;
}
