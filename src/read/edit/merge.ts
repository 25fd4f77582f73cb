import type { PdfObject } from '../../pdf/objects.js';
import { writeNameTree } from '../../pdf/trees.js';
import { PdfWriter } from '../../pdf/writer.js';
import type { Warn } from '../../warnings.js';
import type { PdfDocument } from '../document.js';
import { isSigned } from '../form/field-tree.js';
import { writeOutlineItems } from '../outline.js';
import { pageLabelTree, readPageLabels } from '../page-labels.js';
import { invalidOption } from '../problems.js';
import { Assembly } from '../transfer/assembly.js';
import { type ChosenPages, copyPages } from '../transfer/copy-pages.js';
import { hasTags, StructureTransfer } from '../transfer/structure-transfer.js';
import { readNameTree } from '../trees.js';

/** A new file of the chosen pages. Its title, language and viewer settings are those of the first source. */
export function mergeExcerpts(excerpts: readonly ChosenPages[], warn: Warn): Promise<Uint8Array> {
  if (excerpts.every(({ pageNumbers }) => pageNumbers.length === 0)) {
    throw invalidOption('There are no pages to merge. Give an array of at least one PDF.');
  }
  const documents = [...new Set(excerpts.map(({ document }) => document))];
  for (const { store } of documents.filter(({ store }) => isSigned(store))) {
    warn(
      'signature-invalidated',
      `${store.label} is signed, and its signatures do not carry over to a merged file.`,
    );
  }
  const writer = new PdfWriter({
    version: documents
      .map(({ store }) => store.version)
      .sort()
      .at(-1),
  });
  const assembly = new Assembly(writer);
  const structure = new StructureTransfer(writer);
  for (const document of documents) structure.add(document.store, assembly.copierFor(document));
  const catalog = copyPages(writer, assembly, excerpts);

  const attachments = new Map<string, PdfObject>();
  for (const document of documents) {
    const { store } = document;
    for (const [key, file] of readNameTree(store, store.dictionary(store.catalog.Names).EmbeddedFiles)) {
      let free = key;
      for (let count = 2; attachments.has(free); count++) free = `${key} (${count})`;
      attachments.set(free, assembly.copierFor(document).copy(file));
    }
  }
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
  const Root = writer.write({
    ...catalog,
    ...copier.copyEntries({ Lang, PageMode, PageLayout, ViewerPreferences, OutputIntents }),
    Outlines: writeOutlineItems(writer, outline),
    Names: { Dests: treeOf(assembly.namedDestinations()), EmbeddedFiles: treeOf([...attachments]) },
    PageLabels: pageLabelTree(labels),
    StructTreeRoot: structure.write(),
    MarkInfo: documents.every(isMarked) ? { Marked: true } : undefined,
  });
  return writer.finish({ Root, Info: writer.write(copier.copy(store.dictionary(store.trailer.Info))) });
}

function isMarked({ store }: PdfDocument): boolean {
  return hasTags(store) && store.resolve(store.dictionary(store.catalog.MarkInfo).Marked) === true;
}
