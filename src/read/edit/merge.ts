import type { PdfDictionary, PdfObject } from '../../pdf/objects.js';
import { withDistinctKeys, writeNameTree } from '../../pdf/trees.js';
import { type Encryption, PdfWriter, type WriterOptions } from '../../pdf/writer.js';
import { createWarn, type WarningOptions } from '../../warnings.js';
import { writeOutlineItems } from '../outline.js';
import { pageLabelTree, readPageLabels } from '../page-labels.js';
import { invalidOption } from '../problems.js';
import { protectionOf, type ProtectionOptions, refuseToUnlock } from '../protection.js';
import { Signatures } from '../signatures.js';
import { Assembly, type ChosenPages, copyPages } from '../transfer/assembly.js';
import { type HostTree, isMarked, StructureTransfer } from '../transfer/structure-transfer.js';

/** A level of PDF/A with no letter is `b`. */
export type Conformance =
  `PDF/A-1${'' | 'b'}` | `PDF/A-${2 | 3}${'' | 'a' | 'b' | 'u'}` | `PDF/A-4${'' | 'f'}` | `PDF/UA-${1 | 2}`;

/** What a claim of conformance adds to a merge. */
export interface MergeStandard {
  /** The chosen pages, in copies of their files in which they conform. */
  readonly excerpts: readonly ChosenPages[];
  readonly writerOptions: WriterOptions;
  readonly allowsEncryption: boolean;
  /** Returns the structure tree that takes the tags of all sources, if the standard wants them in one element. */
  createHost(writer: PdfWriter): HostTree | undefined;
  /** Returns further entries for the catalog, and the document information. */
  finish(
    writer: PdfWriter,
    catalog: PdfDictionary,
  ): { catalog: PdfDictionary; info: PdfDictionary | undefined };
}

interface Settings extends ProtectionOptions, WarningOptions {
  readonly conform?: (excerpts: readonly ChosenPages[]) => Promise<MergeStandard>;
}

/**
 * Writes a new file of the chosen pages, with the title, language and viewer settings of the first source.
 * `ownEncryption` is the encryption made from the passwords in `options`. With `write`, the file is passed on in
 * pieces, and only its end is returned.
 */
export async function mergeExcerpts(
  chosen: readonly ChosenPages[],
  ownEncryption: Encryption | undefined,
  options: Settings,
  write?: (piece: Uint8Array) => Promise<void>,
): Promise<Uint8Array> {
  if (chosen.every(({ pageNumbers }) => pageNumbers.length === 0)) {
    throw invalidOption('There are no pages to merge. Give an array of at least one PDF.');
  }
  const standard = await options.conform?.(chosen);
  const excerpts = standard?.excerpts ?? chosen;
  // A source with no chosen page contributes nothing else either, such as metadata or encryption.
  const documents = [
    ...new Set(excerpts.filter(({ pageNumbers }) => pageNumbers.length > 0).map(({ document }) => document)),
  ];
  const stores = documents.map(({ store }) => store);
  // PDF/A allows no encryption, so a source's is removed, which takes `decrypt` if it needs a password.
  const mustBeOpen = standard?.allowsEncryption === false;
  if (mustBeOpen && !options.decrypt) for (const { source } of stores) refuseToUnlock(source);
  const protection = mustBeOpen ? { ...options, decrypt: true } : options;
  const { encryption, version, Extensions } = protectionOf(stores, ownEncryption, protection);
  const warn = createWarn(options);
  for (const { label } of stores.filter((store) => Signatures.of(store).exist)) {
    warn('signature-invalidated', `${label} is signed, and its signatures do not carry over to a new file.`);
  }
  const writer = new PdfWriter({ version, encryption, ...standard?.writerOptions });
  const assembly = new Assembly(writer);
  const structure = new StructureTransfer(writer, standard?.createHost(writer));
  for (const { document, pageNumbers } of excerpts) {
    for (const pageNumber of pageNumbers)
      structure.addPage(assembly.copierFor(document), document.pages[pageNumber - 1].ref);
  }
  const catalog = copyPages(writer, assembly, excerpts);

  const { listed, associated } = assembly.attachments(warn);
  const treeOf = (entries: [string, PdfObject][]): PdfObject | undefined =>
    entries.length > 0 ? writeNameTree(writer, entries) : undefined;
  const labels = excerpts.flatMap(({ document, pageNumbers }) => {
    const all = readPageLabels(document);
    return pageNumbers.map((pageNumber) => all[pageNumber - 1]);
  });
  const outline = excerpts.flatMap((excerpt) => assembly.outlineOf(excerpt));

  const { store } = documents[0];
  const copier = assembly.copierFor(documents[0]);
  const { Lang, PageMode, PageLayout, ViewerPreferences, OutputIntents } = store.catalog;
  const settings = copier.copyEntries({
    Lang,
    PageMode,
    PageLayout,
    ViewerPreferences: ViewerPreferences && store.dictionary(ViewerPreferences),
    OutputIntents: standard ? undefined : OutputIntents,
  });
  const StructTreeRoot = structure.write();
  const added = standard?.finish(writer, settings);
  const Root = writer.write({
    ...catalog,
    ...settings,
    Outlines: writeOutlineItems(writer, outline),
    Names: { Dests: treeOf(assembly.namedDestinations()), EmbeddedFiles: treeOf(withDistinctKeys(listed)) },
    AF: associated.length > 0 ? associated : undefined,
    Extensions,
    PageLabels: pageLabelTree(labels),
    StructTreeRoot,
    MarkInfo: stores.every(isMarked) ? { Marked: true } : undefined,
    ...added?.catalog,
  });
  const info = added ? added.info : copier.copy(store.dictionary(store.trailer.Info));
  const Info = info ? writer.write(info) : undefined;
  if (write) await writer.drainTo(write);
  return writer.finish({ Root, Info });
}
