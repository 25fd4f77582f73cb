import { name, type PdfDictionary, type PdfRef } from '../../pdf/objects.js';
import { PageTree } from '../../pdf/trees.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { pageDictionary } from '../page-tree.js';
import type { Assembly, Excerpt } from './assembly.js';

export interface ChosenPages extends Excerpt {
  readonly pageNumbers: readonly number[];
}

/** Writes pages of other files as the pages of a new one. Gives the entries for its catalog. */
export function copyPages(
  writer: PdfWriter,
  assembly: Assembly,
  excerpts: readonly ChosenPages[],
): PdfDictionary {
  const placed = excerpts.flatMap((excerpt) =>
    excerpt.pageNumbers.map((pageNumber) => {
      const ref = writer.allocate();
      assembly.place(excerpt, pageNumber - 1, ref);
      return { document: excerpt.document, pageNumber, ref };
    }),
  );
  const tree = new PageTree(writer);
  const pages = placed.map(({ document, pageNumber, ref }): [PdfRef, PdfDictionary] => {
    const source = pageDictionary(document.store, document.pages[pageNumber - 1]);
    const ties = {
      Parent: undefined,
      Annots: undefined,
      B: undefined,
      DPart: undefined,
      SeparationInfo: undefined,
    };
    const entries = assembly.copierFor(document).copyEntries({ ...source, ...ties, Type: name('Page') });
    return [ref, { ...entries, Parent: tree.add(ref) }];
  });
  const { annotations, catalog } = assembly.finish();
  for (const [ref, entries] of pages) {
    const Annots = annotations.get(ref);
    writer.write({ ...entries, Annots: Annots?.length ? Annots : undefined }, ref);
  }
  return { Type: name('Catalog'), Pages: tree.finish(), ...catalog };
}
