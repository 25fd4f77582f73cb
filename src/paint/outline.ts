import { platform } from '#platform';
import type { Origin } from '../errors.js';
import type { Rect } from '../geometry.js';
import type { Bookmark } from '../layout/box.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { OutlineItem } from '../read/outline.js';
import { rgbComponentsOf } from '../style/color.js';
import type { Warn } from '../warnings.js';
import { destinationOf, type TargetPage, toStructure } from './destination.js';
import { colorOf } from './prop-values.js';

/** A destination, with the number of its page. */
export interface Place {
  readonly destination?: PdfObject;
  readonly pageNumber: number;
}

/** An outline item. A long document keeps one for each heading until its end, so it holds as little as it can. */
interface Entry extends Place {
  /** The `id` of its element, by which a `parentId` may name it. */
  readonly id?: string;
  readonly title?: string;
  /** The other entries of the item's dictionary, such as its look. */
  readonly entries: PdfDictionary | undefined;
  readonly isOpen: boolean;
  readonly sequence: number;
  readonly level: number | undefined;
  children: Entry[] | undefined;
  parent: Entry | undefined;
}

const ITALIC = 1;
const BOLD = 2;
/**
 * The event loop gets a turn after this many items. Until it does, each object stream that they fill keeps its zlib
 * state and both its buffers.
 */
const ITEMS_PER_TURN = 2048;

/** The document outline (ISO 32000-1, 12.3.3). */
export class Outline {
  readonly #roots: Entry[] = [];
  readonly #entries = new WeakMap<Origin, Entry>();
  readonly #withIds: Entry[] = [];
  /**
   * The entries that have a `parentId`. They are placed at the end, because the parent may come later in the
   * document.
   */
  readonly #adopted: { entry: Entry; parentId: string; origin: Origin }[] = [];

  /**
   * Adds the entry for an element's bookmark, and returns where it leads. `rect` is the element's box in the page's
   * default user space. With a `link`, the entry runs that action and does not go to the element.
   */
  add(
    bookmark: Bookmark,
    id: string | undefined,
    page: TargetPage & { pageNumber: number },
    rect: Rect,
    element?: PdfRef,
    link?: PdfDictionary,
  ): Place | undefined {
    const { title, sequence, level, fit, bold, italic, color, parentId, origin, expanded = false } = bookmark;
    if (this.#entries.has(origin)) return undefined;
    const fitName = typeof fit === 'string' ? fit : fit ? ('Fit' as const) : undefined;
    // With a spread, V8 would make a hidden class for each view, and those pile up in a long document.
    const view = Object.assign({}, bookmark, { fit: fitName });
    const Dest = destinationOf(view, page, rect, origin);
    const entries = {
      A: link ?? (element && { S: name('GoTo'), ...toStructure(Dest, element) }),
      C: color ? rgbComponentsOf(colorOf(color, 'bookmark.color', origin)) : undefined,
      F: (bold ? BOLD : 0) + (italic ? ITALIC : 0) || undefined,
    };
    const entry: Entry = {
      id,
      title,
      destination: entries.A ? undefined : Dest,
      entries: (entries.A ?? entries.C ?? entries.F) ? entries : undefined,
      isOpen: expanded,
      sequence,
      level,
      pageNumber: page.pageNumber,
      children: undefined,
      parent: undefined,
    };
    this.#entries.set(origin, entry);
    if (id !== undefined) this.#withIds.push(entry);
    if (parentId) this.#adopted.push({ entry, parentId: String(parentId), origin });
    else this.#place(entry, bookmark.parent && this.#entries.get(bookmark.parent.origin));
    return entry;
  }

  /**
   * Adds the outline items of an imported PDF. They keep their order, and come after the document's own entries
   * for that page.
   */
  addImported(items: readonly OutlineItem[], pageNumber: number): void {
    const sequence = Number.MAX_SAFE_INTEGER;
    const toEntry = (item: OutlineItem): Entry => ({
      entries: item.entries,
      isOpen: item.isOpen,
      sequence,
      level: undefined,
      pageNumber,
      children: item.children.map(toEntry),
      parent: undefined,
    });
    for (const item of items) this.#roots.push(toEntry(item));
  }

  async write(writer: PdfWriter, warn: Warn): Promise<PdfRef | undefined> {
    const byId = new Map<string | undefined, Entry>();
    // The first entry with an id counts, so it is added last.
    if (this.#adopted.length > 0) for (const entry of this.#withIds.toReversed()) byId.set(entry.id, entry);
    for (const { entry, parentId, origin } of this.#adopted) {
      const parent = byId.get(parentId);
      const isValid = parent && !isWithin(parent, entry);
      if (!isValid) {
        const message = `No element outside it has both a bookmark and the id "${parentId}". Check bookmark.parentId.`;
        warn('unknown-id', message, origin);
      }
      this.#place(entry, isValid ? parent : undefined);
    }
    if (this.#roots.length === 0) return undefined;
    const ref = writer.allocate();
    const items = await writeChildren(writer, arrange(this.#roots), ref);
    return writer.write({ Type: name('Outlines'), ...items }, ref);
  }

  #place(entry: Entry, parent: Entry | undefined): void {
    entry.parent = parent;
    (parent ? (parent.children ??= []) : this.#roots).push(entry);
  }
}

function isWithin(entry: Entry | undefined, ancestor: Entry): boolean {
  return entry !== undefined && (entry === ancestor || isWithin(entry.parent, ancestor));
}

/** Puts entries in the document's order, and each heading under the last one of a lower level. */
function arrange(entries: readonly Entry[]): Entry[] {
  // Entries were added in painting order, which differs from document order under `zIndex` and for deferred
  // content.
  const sorted = entries.toSorted((a, b) => a.pageNumber - b.pageNumber || a.sequence - b.sequence);
  const outermost: Entry[] = [];
  const open: Entry[] = [];
  for (const entry of sorted) {
    entry.children &&= arrange(entry.children);
    while (open.length > 0 && (open[open.length - 1].level ?? Infinity) >= (entry.level ?? 0)) open.pop();
    const parent = open.at(-1);
    (parent ? (parent.children ??= []) : outermost).push(entry);
    open.push(entry);
  }
  return outermost;
}

/**
 * Writes sibling outline items, and returns the entries for their parent's dictionary. `Count` is how many items
 * show when the parent is open.
 */
async function writeChildren(
  writer: PdfWriter,
  entries: Entry[],
  Parent: PdfRef,
): Promise<PdfDictionary & { Count: number }> {
  const refs = entries.map(() => writer.allocate());
  let Count = entries.length;
  for (let index = 0; index < entries.length; index++) {
    const { title, destination, entries: own, children, isOpen } = entries[index];
    const inner = children?.length ? await writeChildren(writer, children, refs[index]) : undefined;
    if (inner && isOpen) Count += inner.Count;
    const item = {
      Title: title ?? own?.Title,
      Dest: destination ?? own?.Dest,
      A: own?.A,
      C: own?.C,
      F: own?.F,
      Parent,
      Prev: refs[index - 1],
      Next: refs[index + 1],
      First: inner?.First,
      Last: inner?.Last,
      Count: inner && (isOpen ? inner.Count : -inner.Count),
    };
    writer.write(item, refs[index]);
    if (refs[index].objectNumber % ITEMS_PER_TURN === 0) await platform.nextTurn();
  }
  return { First: refs[0], Last: refs.at(-1), Count };
}
