import type { Origin } from '../../errors.js';
import { writeNumberTree, writeNameTree } from '../../pdf/trees.js';
import { name, type PdfDictionary, type PdfName, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { HostTree, RootEntries } from '../../read/transfer/structure-transfer.js';
import { Element, type Place, type StructureType } from './element.js';
import { isPlainElement, serializePlainCell, serializePlainElement } from './plain-element.js';

export const PDF_2_NAMESPACE = 'http://iso.org/pdf2/ssn';
/** PDF 2.0 has left these in the namespace of PDF 1.7. */
export const OLDER_TYPES: ReadonlySet<string> = new Set([
  'Art',
  'BlockQuote',
  'TOC',
  'TOCI',
  'Index',
  'Quote',
  'Reference',
  'Code',
  'BibEntry',
  'Private',
]);
const MARKED_CONTENT = name('MCR');

/** The marked-content sequences of one page or form XObject. */
export class MarkedStream {
  readonly page: PdfRef;
  readonly form: PdfRef | undefined;
  /** The structure element that each marked-content id belongs to, indexed by that id. */
  readonly parents: PdfRef[] = [];

  constructor(page: PdfRef, form?: PdfRef) {
    this.page = page;
    this.form = form;
  }

  /** Adds a marked-content sequence to the structure tree at a place, and returns its id (MCID). */
  add({ element, kids }: Place): number {
    const MCID = this.parents.push(element.ref) - 1;
    if (!this.form) element.page ??= this.page;
    const isPlain = !this.form && element.page === this.page;
    kids.push(isPlain ? MCID : { Type: MARKED_CONTENT, Pg: this.page, Stm: this.form, MCID });
    return MCID;
  }
}

/** The logical structure of a file (ISO 32000-1, 14.7). An element is written, and forgotten, once it is whole. */
export class StructureTree implements HostTree {
  readonly document: Element;
  /** The levels of the headings of each imported file, by that file's index among the kids of `document`. */
  readonly importedHeadings = new Map<number, readonly number[]>();
  readonly #writer: PdfWriter;
  readonly #root: PdfRef;
  /** The standard structure namespace of PDF 2.0. It is `undefined` in earlier versions. */
  readonly #namespace: PdfRef | undefined;
  readonly #packsPlainly: boolean;
  readonly #names = new Map<StructureType, PdfName>();
  /** The elements that were not written when their frame ended. `finish` writes any that remain. */
  readonly #unfinished = new Set<Element>();
  readonly #parentTree: [number, PdfObject][] = [];
  #keyCount = 0;
  /** The entries for the structure tree's root that come from the tags of imported PDFs. */
  #adopted: RootEntries | undefined;
  readonly #noteIds: [string, PdfRef][] = [];
  readonly #footnotes = new WeakMap<Origin, { calls: PdfRef[]; notes: PdfRef[] }>();
  readonly #targets = new Map<string, PdfRef>();
  readonly #pointers = new Map<Element, string>();

  constructor(writer: PdfWriter, language: string | undefined) {
    this.#writer = writer;
    this.#root = writer.allocate();
    const isPdf2 = Number(writer.version) >= 2;
    this.#namespace = isPdf2 ? writer.write({ Type: name('Namespace'), NS: PDF_2_NAMESPACE }) : undefined;
    this.#packsPlainly = writer.packsObjects && !isPdf2;
    this.document = new Element(writer.allocate(), 'Document', undefined, language);
    this.hold(this.document);
  }

  open(type: StructureType, { element: parent, kids }: Place, language = parent.language): Element {
    const element = new Element(this.#writer.allocate(), type, parent, language);
    kids.push(element.ref);
    if (type === 'Note') this.#identify(element);
    if (type === 'TOCI') this.pointAt('', element);
    return element;
  }

  /** A fast path for opening a `TD`, giving it one piece of content, and closing it. Returns that content's id. */
  addPlainCell(row: Element, stream: MarkedStream): number {
    if (stream.form || !this.#packsPlainly) {
      const cell = this.open('TD', row);
      const id = stream.add(cell);
      this.close(cell);
      return id;
    }
    const ref = this.#writer.allocate();
    row.kids.push(ref);
    const id = stream.parents.push(ref) - 1;
    this.#writer.pack(ref, { row: row.ref, page: stream.page, id }, serializePlainCell);
    return id;
  }

  hold(element: Element): void {
    element.isHeld = true;
    this.#unfinished.add(element);
  }

  /**
   * Leaves an element open because its box continues on a later page. If the rest is never painted, `finish`
   * writes the element.
   */
  suspend(element: Element): void {
    element.isSuspended = true;
    this.#unfinished.add(element);
  }

  close(element: Element): void {
    if (element.isHeld) return;
    if (element.isSuspended) this.#unfinished.delete(element);
    this.#write(element);
  }

  /**
   * Adds to the parent tree the elements that a page, a form XObject or an annotation belongs to, and returns the
   * entry's key.
   */
  addParent(parent: PdfRef | readonly PdfRef[]): number {
    const key = this.reserveKey();
    this.#parentTree.push([key, Array.isArray(parent) ? this.#writer.write(parent) : parent]);
    return key;
  }

  reserveKey(): number {
    return this.#keyCount++;
  }

  reservePlace(): { parent: PdfRef; kids: PdfObject[]; headings: number[] } {
    const kids: PdfObject[] = [];
    const headings: number[] = [];
    this.importedHeadings.set(this.document.kids.push(kids) - 1, headings);
    return { parent: this.document.ref, kids, headings };
  }

  addAnnotation(annotation: PdfRef, page: PdfRef, isLink: boolean): number {
    const paragraph = this.open('P', this.document);
    const element = this.open(isLink ? 'Link' : 'Annot', paragraph);
    element.kids.push({ Type: name('OBJR'), Pg: page, Obj: annotation });
    this.close(element);
    this.close(paragraph);
    return this.addParent(element.ref);
  }

  adopt(entries: RootEntries): void {
    this.#adopted = entries;
  }

  /**
   * Makes a footnote and its calls refer to each other through `Ref`, as PDF 2.0 asks. `element` is either the
   * note or a call.
   */
  linkFootnote(origin: Origin, element: Element): void {
    if (!this.#namespace) return;
    const pair = this.#footnotes.get(origin) ?? { calls: [], notes: [] };
    this.#footnotes.set(origin, pair);
    const [own, other] = element.type === 'Note' ? [pair.notes, pair.calls] : [pair.calls, pair.notes];
    own.push(element.ref);
    element.set('Ref', other);
    this.hold(element);
  }

  addTarget(id: string, element: Pick<Element, 'ref'>): void {
    if (this.#namespace && !this.#targets.has(id)) this.#targets.set(id, element.ref);
  }

  /** Whether an element with this id has been tagged. Ids are recorded only in PDF 2.0. */
  hasTarget(id: string): boolean {
    return this.#targets.has(id);
  }

  /** Makes an entry of a table of contents refer to the element with this id, as PDF 2.0 asks. */
  pointAt(id: string, entry: Element): void {
    if (!this.#namespace) return;
    this.#pointers.set(entry, id);
    this.hold(entry);
  }

  /** Writes the unfinished elements and the root, and returns the entries for the catalog. */
  finish(): PdfDictionary {
    const writer = this.#writer;
    for (const [entry, id] of this.#pointers) entry.set('Ref', [this.#targets.get(id) ?? this.document.ref]);
    for (const element of this.#unfinished) this.#write(element);
    const { parents = [], ids = [], namespaces = [], roles = {} } = this.#adopted ?? {};
    const allIds = [...this.#noteIds, ...ids];
    const allNamespaces = this.#namespace ? [this.#namespace, ...namespaces] : namespaces;
    const root = {
      Type: name('StructTreeRoot'),
      K: this.document.ref,
      ParentTree: writeNumberTree(writer, [...this.#parentTree, ...parents]),
      ParentTreeNextKey: this.#keyCount,
      IDTree: allIds.length > 0 ? writeNameTree(writer, allIds) : undefined,
      Namespaces: allNamespaces.length > 0 ? allNamespaces : undefined,
      RoleMap: Object.keys(roles).length > 0 ? roles : undefined,
    };
    return { StructTreeRoot: writer.write(root, this.#root), MarkInfo: { Marked: true } };
  }

  /** Returns the name that a structure type has in this file's version of PDF. */
  nameOf(type: StructureType): PdfName {
    let known = this.#names.get(type);
    if (!known) {
      const renamed: Partial<Record<StructureType, string>> = this.#namespace
        ? { Note: 'FENote' }
        : { Em: 'Span', Strong: 'Span' };
      known = name(renamed[type] ?? type);
      this.#names.set(type, known);
    }
    return known;
  }

  #identify(note: Element): void {
    const id = `note${this.#noteIds.length + 1}`;
    note.set('ID', id);
    this.#noteIds.push([id, note.ref]);
  }

  #write(element: Element): void {
    if (this.#packsPlainly && isPlainElement(element)) {
      this.#writer.pack(element.ref, element, serializePlainElement);
      return;
    }
    const { ref, type, parent, language, kids, page, entries } = element;
    const flat = kids.some(Array.isArray) ? (kids as unknown[]).flat(Infinity) : kids;
    const dictionary = {
      S: this.nameOf(type),
      P: parent?.ref ?? this.#root,
      Pg: page,
      K: (flat.length === 1 ? flat[0] : flat) as PdfObject,
      Lang: parent && language !== parent.language ? language : undefined,
      NS: this.#namespace && OLDER_TYPES.has(type) ? undefined : this.#namespace,
    };
    this.#writer.write(entries ? { ...dictionary, ...entries } : dictionary, ref);
  }
}
