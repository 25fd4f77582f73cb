import type { PdfObject, PdfRef } from './objects.js';
import { inGroups } from './trees.js';
import type { PdfWriter } from './writer.js';

/** Writes a number tree (ISO 32000-1, 7.9.7). The entries may come in any order. */
export function writeNumberTree(
  writer: PdfWriter,
  entries: readonly (readonly [number, PdfObject])[],
): PdfRef {
  const groups = inGroups(entries.toSorted((a, b) => a[0] - b[0]));
  const numsOf = (group: typeof entries = []): PdfObject[] => group.flatMap(([key, value]) => [key, value]);
  if (groups.length <= 1) return writer.write({ Nums: numsOf(groups[0]) });
  const Kids = groups.map((group) =>
    writer.write({ Limits: [group[0][0], group[group.length - 1][0]], Nums: numsOf(group) }),
  );
  return writer.write({ Kids });
}
