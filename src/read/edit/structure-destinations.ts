// PDF/UA-2 wants every destination to name a structure element (ISO 14289-2, 8.8), so edits that add one must too.
import type { PdfDictionary, PdfObject } from '../../pdf/objects.js';
import { readXmpForClaims } from '../info.js';
import type { ObjectStore } from '../object-store.js';
import { StructureIndex } from '../transfer/structure-index.js';
import { readXmpProperty } from '../xmp.js';

/** Returns a destination array as the entries `D` and `SD`, or `undefined` if the file does not claim PDF/UA-2. */
export function toStructureDestination(
  store: ObjectStore,
  D: readonly PdfObject[],
): PdfDictionary | undefined {
  const part = store.remember(toStructureDestination, () =>
    readXmpProperty(readXmpForClaims(store), 'pdfuaid:part'),
  );
  if (part?.trim() !== '2') return undefined;
  const [page, ...view] = D;
  const key = store.number(store.dictionary(page).StructParents) ?? -1;
  const onPage = store.array(StructureIndex.of(store).parentTree.get(key));
  const [top] = store.list(store.dictionary(store.catalog.StructTreeRoot).K);
  return { D, SD: [onPage.find((element) => store.resolve(element)) ?? top, ...view] };
}
