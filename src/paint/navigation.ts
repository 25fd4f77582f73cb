import type { Origin } from '../errors.js';
import type { Matrix, Rect, Size } from '../geometry.js';
import type { Extras, Link } from '../layout/box.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../pdf/objects.js';
import { writeNameTree } from '../pdf/trees.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { Imported } from '../read/import/importer.js';
import type { Color } from '../style/color.js';
import type { Warn } from '../warnings.js';
import { Outline } from './outline.js';

export interface PageInFile extends Size {
  readonly pageNumber: number;
  /** From the page's top left to its default space. */
  readonly matrix: Matrix;
  readonly ref: PdfRef;
  readonly annotations: PdfRef[];
  /** What a `Canvas` has set in its dictionary. */
  readonly entries: PdfDictionary;
}

const ANNOTATION = name('Annot');
const PRINT_FLAG = 4;
const NOTE_ICON_SIZE = 20;

/** The links, link targets and bookmarks of a file. Rectangles are in a page's default space. */
export class Navigation {
  readonly #writer: PdfWriter;
  readonly #warn: Warn;
  readonly #outline = new Outline();
  readonly #destinations = new Map<
    string,
    { destination: PdfObject; pageNumber: number; origin?: WeakRef<Origin> }
  >();
  /** The ids that links have named, and that no element has had so far. */
  readonly #awaited = new Map<string, Origin>();

  constructor(writer: PdfWriter, warn: Warn) {
    this.#writer = writer;
    this.#warn = warn;
  }

  /** An element's first appearance counts. */
  addTarget({ id, bookmark, origin }: Extras, page: PageInFile, rect: Rect): void {
    const top = rect.y + rect.height;
    if (bookmark) this.#outline.add(bookmark, page, rect.x, top);
    if (id === undefined) return;
    const known = this.#destinations.get(id);
    if (known && known.origin?.deref() !== origin) {
      this.#warn(
        'duplicate-id',
        `The id "${id}" is used more than once. Links lead to the first; rename the others.`,
        origin,
      );
    }
    if (known && known.pageNumber <= page.pageNumber) return;
    const destination = [page.ref, name('XYZ'), rect.x, top, null];
    this.#destinations.set(id, { destination, pageNumber: page.pageNumber, origin: new WeakRef(origin) });
    this.#awaited.delete(id);
  }

  addLink({ destination, origin }: Link, page: PageInFile, rect: Rect): void {
    const id = destination.startsWith('#') ? destination.slice(1) : undefined;
    if (id !== undefined && !this.#destinations.has(id)) this.#awaited.set(id, origin);
    const action =
      id === undefined ? { S: name('URI'), URI: toAsciiUri(destination) } : { S: name('GoTo'), D: id };
    this.#annotate(page, rect, { Subtype: name('Link'), Border: [0, 0, 0], A: action });
  }

  addNote(text: string, color: Color | undefined, page: PageInFile, { x, y, height }: Rect): void {
    const icon = { x, y: y + height - NOTE_ICON_SIZE, width: NOTE_ICON_SIZE, height: NOTE_ICON_SIZE };
    this.#annotate(page, icon, {
      Subtype: name('Text'),
      Name: name('Comment'),
      Contents: text,
      C: color?.components,
    });
  }

  /** The bookmarks and named destinations of a `PdfPages`. The document's own ids go first. */
  addImported({ outlines, destinations }: Imported): void {
    for (const { items, pageNumber } of outlines) this.#outline.addImported(items, pageNumber);
    for (const [id, destination] of destinations) {
      if (!this.#destinations.has(id)) this.#destinations.set(id, { destination, pageNumber: 0 });
      this.#awaited.delete(id);
    }
  }

  /** Writes what is left, and gives the entries for the catalog. */
  finish(): { Outlines?: PdfRef; Names?: PdfDictionary } {
    for (const [id, origin] of this.#awaited) {
      this.#warn(
        'unknown-id',
        `No element has the id "${id}", so the link leads nowhere. Check its spelling.`,
        origin,
      );
    }
    const entries = Array.from(this.#destinations, ([id, { destination }]): [string, PdfObject] => [
      id,
      destination,
    ]);
    return {
      Outlines: this.#outline.write(this.#writer),
      Names: entries.length > 0 ? { Dests: writeNameTree(this.#writer, entries) } : undefined,
    };
  }

  #annotate(page: PageInFile, { x, y, width, height }: Rect, entries: PdfDictionary): void {
    const Rect = [x, y, x + width, y + height];
    page.annotations.push(this.#writer.write({ Type: ANNOTATION, Rect, F: PRINT_FLAG, ...entries }));
  }
}

/** A URI action takes ASCII only (ISO 32000-1, 12.6.4.7). What is escaped already stays as it is. */
function toAsciiUri(uri: string): string {
  const escape = (text: string): string =>
    Array.from(
      new TextEncoder().encode(text),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
    ).join('');
  return uri.trim().replace(/[^\x21-\x7e]+/g, escape);
}
