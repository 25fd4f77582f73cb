import type { Origin } from '../errors.js';
import type { Matrix } from '../geometry.js';
import type { Bookmark } from '../layout/box.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { OutlineItem } from '../read/outline.js';

interface Entry {
  /** Its `Title`, where it leads, and how it looks. */
  readonly entries: PdfDictionary;
  readonly isOpen: boolean;
  readonly sequence: number;
  readonly level: number | undefined;
  readonly pageNumber: number;
  readonly children: Entry[];
}

interface Sheet {
  readonly ref: PdfRef;
  readonly pageNumber: number;
  readonly matrix: Matrix;
}

/** The document outline (ISO 32000-1, 12.3.3). */
export class Outline {
  readonly #roots: Entry[] = [];
  readonly #entries = new WeakMap<Origin, Entry>();

  /** `left` and `top` are where the element begins, in the page's default space. */
  add(bookmark: Bookmark, page: Sheet, left: number, top: number): void {
    if (this.#entries.has(bookmark.origin)) return;
    const { title, sequence, level, fit, zoom = null, expanded = false } = bookmark;
    const x = bookmark.left === undefined ? left : page.matrix[4] + bookmark.left;
    const y = bookmark.top === undefined ? top : page.matrix[5] - bookmark.top;
    const destination = fit ? [page.ref, name('Fit')] : [page.ref, name('XYZ'), x, y, zoom];
    const entry = {
      entries: { Title: title, Dest: destination },
      isOpen: expanded,
      sequence,
      level,
      pageNumber: page.pageNumber,
      children: [],
    };
    this.#entries.set(bookmark.origin, entry);
    const parent = bookmark.parent && this.#entries.get(bookmark.parent.origin);
    (parent?.children ?? this.#roots).push(entry);
  }

  /** They follow what the document itself has on that page, and keep their order. */
  addImported(items: readonly OutlineItem[], pageNumber: number): void {
    const sequence = Number.MAX_SAFE_INTEGER;
    const toEntry = (item: OutlineItem): Entry => ({
      ...item,
      sequence,
      level: undefined,
      pageNumber,
      children: item.children.map(toEntry),
    });
    for (const item of items) this.#roots.push(toEntry(item));
  }

  write(writer: PdfWriter): PdfRef | undefined {
    if (this.#roots.length === 0) return undefined;
    const ref = writer.allocate();
    return writer.write({ Type: name('Outlines'), ...writeChildren(writer, arrange(this.#roots), ref) }, ref);
  }
}

/** Puts entries in the document's order, and each heading under the last one of a lower level. */
function arrange(entries: readonly Entry[]): Entry[] {
  // Painting goes by stacking order, and late content comes last.
  const sorted = entries.toSorted((a, b) => a.pageNumber - b.pageNumber || a.sequence - b.sequence);
  const outermost: Entry[] = [];
  const open: Entry[] = [];
  for (const unarranged of sorted) {
    const entry = { ...unarranged, children: arrange(unarranged.children) };
    while (open.length > 0 && (open[open.length - 1].level ?? Infinity) >= (entry.level ?? 0)) open.pop();
    (open.at(-1)?.children ?? outermost).push(entry);
    open.push(entry);
  }
  return outermost;
}

/** Gives the entries that the parent needs. `Count` is how many items show when the parent is open. */
function writeChildren(
  writer: PdfWriter,
  entries: Entry[],
  Parent: PdfRef,
): PdfDictionary & { Count: number } {
  const refs = entries.map(() => writer.allocate());
  let Count = entries.length;
  for (const [index, { entries: own, children, isOpen }] of entries.entries()) {
    const inner = children.length > 0 ? writeChildren(writer, children, refs[index]) : undefined;
    if (inner && isOpen) Count += inner.Count;
    const item = { ...own, Parent, Prev: refs[index - 1], Next: refs[index + 1] };
    writer.write({ ...item, ...inner, Count: inner && (isOpen ? inner.Count : -inner.Count) }, refs[index]);
  }
  return { First: refs[0], Last: refs.at(-1), Count };
}
