// Rebuilds the structure tree of a file as PDF/UA-2 wants it. Every element gets its standard type and that type's
// namespace, so no role map is needed. Where the nesting breaks ISO/TS 32005, elements are added or renamed if that
// keeps the meaning. What is left wrong is refused by `structure.ts`, for the chosen pages only.
import { getOrCreate } from '../../font/bounded-cache.js';
import { isDictionary } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../../read/object-store.js';
import { readRect } from '../../read/page-tree.js';
import { MAX_STRUCTURE_DEPTH, StructureIndex } from '../../read/transfer/structure-index.js';
import { OLDER_TYPES, PDF_2_NAMESPACE } from '../tags/structure-tree.js';
import { CONTENT, mayHold, TRANSPARENT } from './containment.js';
import { attributeOf, typeOf, withAttribute } from './tag-repairs.js';

interface Element {
  readonly ref: PdfRef;
  type: string;
  entries: PdfDictionary;
  kids: Kid[];
  /** The types of its kids, looking through the transparent ones. */
  held: Set<string>;
}

interface Content {
  readonly type: typeof CONTENT;
  readonly value: PdfObject;
  readonly page: PdfObject | undefined;
}

type Kid = Element | Content;

const RENAMED = new Map([
  ['Document', 'Part'],
  ['Note', 'FENote'],
]);
/** The element that is added around what a type may not hold. For any other type it is a paragraph. */
const WRAPPERS = new Map([
  ['L', 'LI'],
  ['LI', 'LBody'],
  ['Ruby', 'RB'],
]);
/** These types only group or set off their content, so they can be given up where they are not allowed. */
const DISPENSABLE = /^(Art|Aside|BlockQuote|Caption|Div|DocumentFragment|Lbl|P|Part|Sect|Span|Sub|Title)$/;
/** Browsers give these their borders and fills as content. Without a tag that becomes an artifact, and text is refused. */
const ONLY_DECORATED = /^(L|Table|THead|TBody|TFoot|TR)$/;
const BLOCK = /^(Div|Part|L|Table)$/;
const NOTE_TYPE = /^(Footnote|Endnote|None)$/;
/** The annotation flags Invisible, Hidden and NoView. */
const HIDING_FLAGS = 0x1 | 0x2 | 0x20;

/** Whether PDF/UA-2 keeps an annotation out of the structure tree (8.9.2.2, 8.9.2.4.9 and 8.9.2.4.13). */
export function isArtifact(store: ObjectStore, annotation: PdfDictionary): boolean {
  const subtype = store.name(annotation.Subtype);
  const { width, height } = readRect(store, annotation.Rect);
  const isHidden = ((store.number(annotation.F) ?? 0) & HIDING_FLAGS) !== 0;
  return isHidden || subtype === 'Popup' || (subtype === 'Widget' && width === 0 && height === 0);
}

/** Returns the type of the element that must hold an annotation. */
export function holderTypeOf(subtype: string | undefined): string {
  return subtype === 'Link' ? 'Link' : subtype === 'Widget' ? 'Form' : 'Annot';
}

export function upgradeTags(store: ObjectStore): void {
  if (store.catalog.StructTreeRoot) new Upgrade(store).run();
}

class Upgrade {
  readonly #store: ObjectStore;
  readonly #seen = new Set<Value>();
  readonly #parentTree: Map<number, PdfObject>;
  /** The lists of the parent tree that have been copied in order to change them. */
  readonly #parentLists = new Map<number, PdfObject[]>();
  readonly #namespace: PdfRef;
  readonly #mathNamespaces = new Set<PdfObject>();

  constructor(store: ObjectStore) {
    this.#store = store;
    this.#parentTree = new Map(StructureIndex.of(store).parentTree);
    this.#namespace = store.writer.write({ Type: name('Namespace'), NS: PDF_2_NAMESPACE });
  }

  run(): void {
    const store = this.#store;
    const root = store.dictionary(store.catalog.StructTreeRoot);
    const top = this.#create('Part', this.#readKids(root, undefined, 0));
    // One top element gives loose kids of the root a place for their paragraphs, and passes on the file's language.
    const [first, second] = top.kids;
    const only = first?.type === 'Part' && !second ? (first as Element) : top;
    this.#fit(only, 'Document');
    this.#write(only, undefined);
    store.updateInCatalog('StructTreeRoot', {
      K: only.ref,
      ParentTree: { Nums: [...new Map([...this.#parentTree, ...this.#parentLists])].flat() },
      Namespaces: [this.#namespace, ...this.#mathNamespaces],
      RoleMap: undefined,
    });
  }

  #readKids(parent: PdfDictionary, outerPage: PdfObject | undefined, depth: number): Kid[] {
    const store = this.#store;
    const page = parent.Pg ?? outerPage;
    return store.list(parent.K).flatMap((value): Kid[] => {
      const kid = store.resolve(value);
      if (typeof kid === 'number') return [{ type: CONTENT, value: kid, page }];
      if (!isDictionary(kid)) return [];
      if (kid.S === undefined) return this.#keepsReference(kid) ? [{ type: CONTENT, value: kid, page }] : [];
      if (this.#seen.has(kid) || depth > MAX_STRUCTURE_DEPTH) return [];
      this.#seen.add(kid);
      const type = typeOf(store, kid);
      const kids = this.#readKids(kid, page, depth + 1);
      if (kids.length === 0 && /^(Annot|Form|Link)$/.test(type)) return [];
      const element = this.#create(
        RENAMED.get(type) ?? type,
        kids,
        value instanceof PdfRef ? value : undefined,
      );
      element.entries = kid;
      this.#repair(element);
      return [element];
    });
  }

  #keepsReference({ Obj }: PdfDictionary): boolean {
    const object = this.#store.dictionary(Obj);
    if (!(Obj instanceof PdfRef && object.Rect && isArtifact(this.#store, object))) return true;
    this.#store.update(Obj, { StructParent: undefined });
    return false;
  }

  #create(type: string, kids: Kid[], ref = this.#store.writer.allocate()): Element {
    return { ref, type, entries: {}, kids, held: new Set(kids.flatMap(typesOf)) };
  }

  /** Makes the repairs that depend only on an element and on what it holds. */
  #repair(element: Element): void {
    const { type, entries, held } = element;
    this.#describeAnnotations(element);
    const isMisfit = (kid: string): boolean =>
      !mayHold(type, kid) && (type === 'P' || !DISPENSABLE.test(kid));
    if (/^(P|Span|Link)$/.test(type) && [...held].some(isMisfit)) {
      element.type = 'Div';
      if (type === 'Link') element.entries = { ...entries, Alt: undefined };
    }
    element.kids = element.kids.map((kid) => this.#inHolder(kid, element.type));
    if (ONLY_DECORATED.test(type)) {
      for (const kid of element.kids) if (!('ref' in kid)) this.#setParent(kid, null);
      element.kids = element.kids.filter((kid) => 'ref' in kid);
    }
    element.held = new Set(element.kids.flatMap(typesOf));
  }

  #repairAttributes(element: Element): void {
    const store = this.#store;
    const { type, entries, kids } = element;
    const stated = (key: string): string => store.name(attributeOf(store, entries, key)) ?? 'None';
    const hasLabel = (kid: Kid): boolean => 'ref' in kid && (kid.held.has('Lbl') || kid.kids.some(hasLabel));
    if (type === 'L' && stated('ListNumbering') === 'None' && kids.some(hasLabel))
      element.entries = withAttribute(store, entries, 'List', 'ListNumbering', 'Unordered');
    if (type === 'FENote' && !NOTE_TYPE.test(stated('NoteType')))
      element.entries = withAttribute(store, entries, 'FENote', 'NoteType', 'None');
  }

  /** An annotation and its element must have the same description (8.9.4.2). A comment's own text always stays. */
  #describeAnnotations(element: Element): void {
    const store = this.#store;
    const { Alt } = element.entries;
    for (const kid of store.text(Alt) === undefined ? [] : element.kids) {
      const annotation = this.#annotationOf(kid);
      if (!annotation) continue;
      const { Subtype, Contents } = store.dictionary(annotation);
      const isComment = holderTypeOf(store.name(Subtype)) === 'Annot' && store.text(Contents);
      if (!isComment && store.text(Alt)) store.update(annotation, { Contents: Alt });
      else if (element.type !== 'Figure') element.entries = { ...element.entries, Alt: undefined };
    }
  }

  #annotationOf(kid: Kid): PdfRef | undefined {
    const { Obj } = this.#store.dictionary('value' in kid ? kid.value : undefined);
    return Obj instanceof PdfRef && this.#store.dictionary(Obj).Rect ? Obj : undefined;
  }

  /** Puts an annotation into a `Link`, `Form` or `Annot` of its own, unless its parent is that. */
  #inHolder(kid: Kid, parentType: string): Kid {
    const annotation = this.#annotationOf(kid);
    if (!annotation) return kid;
    const type = holderTypeOf(this.#store.name(this.#store.dictionary(annotation).Subtype));
    return type === parentType ? kid : this.#wrap(type, [kid]);
  }

  /** Makes the kids of an element fit into `context`, the type of the nearest element that is not transparent. */
  #fit(element: Element, outer: string): void {
    if (element.type === 'TOC' && !this.#namesTargets(element)) makeList(element);
    placeCaptions(element, outer);
    const context = TRANSPARENT.has(element.type) ? outer : element.type;
    const wrapper = WRAPPERS.get(context) ?? 'P';
    if (mayHold(context, wrapper)) element.kids = this.#withWrappers(element.kids, context, wrapper);
    for (const kid of element.kids) {
      if (!('ref' in kid)) continue;
      if (!mayHold(context, kid.type) && DISPENSABLE.test(kid.type)) kid.type = 'NonStruct';
      this.#fit(kid, context);
    }
    this.#repairAttributes(element);
  }

  /** Whether every entry of a table of contents has a link or a `Ref`, as 8.2.5.8 asks. */
  #namesTargets({ type, entries, kids }: Element): boolean {
    const hasTarget = (kid: Kid): boolean =>
      'ref' in kid ? kid.entries.Ref !== undefined || kid.kids.some(hasTarget) : !!this.#annotationOf(kid);
    if (type === 'TOCI' && !entries.Ref && !kids.some(hasTarget)) return false;
    return kids.every((kid) => !('ref' in kid) || this.#namesTargets(kid));
  }

  /** Wraps each run of kids that belong together, such as the text and links of a line, if one of them needs it. */
  #withWrappers(kids: readonly Kid[], context: string, wrapper: string): Kid[] {
    const needsWrapper = (kid: Kid): boolean => typesOf(kid).some((type) => !mayHold(context, type));
    const joinsRun = (kid: Kid): boolean =>
      wrapper === 'P'
        ? !BLOCK.test(kid.type) && typesOf(kid).every((type) => mayHold('P', type) && !BLOCK.test(type))
        : typesOf(kid).every((type) => !mayHold(context, type));
    const result: Kid[] = [];
    for (let start = 0, end = 0; start < kids.length; start = end) {
      while (end < kids.length && joinsRun(kids[end])) end++;
      if (end === start) end++;
      const run = kids.slice(start, end);
      if (joinsRun(run[0]) && run.some(needsWrapper)) result.push(this.#wrap(wrapper, run));
      else for (const kid of run) result.push(kid);
    }
    return result;
  }

  #wrap(type: string, kids: Kid[]): Element {
    const wrapper = this.#create(type, kids);
    for (const kid of kids) if (!('ref' in kid)) this.#setParent(kid, wrapper.ref);
    return wrapper;
  }

  /** Changes the entry of the parent tree by which content leads to its element. */
  #setParent({ value, page }: Content, parent: PdfRef | null): void {
    const store = this.#store;
    const { MCID = value, Stm, Pg = page, Obj } = store.dictionary(value);
    const key = store.number(
      Obj ? store.dictionary(Obj).StructParent : store.dictionary(Stm ?? Pg).StructParents,
    );
    if (key === undefined) return;
    if (Obj) return void this.#parentTree.set(key, parent);
    const parents = getOrCreate(this.#parentLists, key, () => [...store.array(this.#parentTree.get(key))]);
    const id = store.number(MCID) ?? -1;
    if (id in parents) parents[id] = parent;
  }

  #write({ ref, type, entries, kids }: Element, P: PdfRef | undefined): void {
    const K = kids.map((kid) => ('ref' in kid ? kid.ref : kid.value));
    const isMath = type === 'MathML' && entries.NS;
    if (isMath) this.#mathNamespaces.add(entries.NS as PdfObject);
    const typed = isMath ? {} : { S: name(type), NS: OLDER_TYPES.has(type) ? undefined : this.#namespace };
    this.#store.set(ref, { ...entries, ...typed, P, K });
    for (const kid of kids) if ('ref' in kid) this.#write(kid, ref);
  }
}

function typesOf(kid: Kid): string[] {
  return 'held' in kid && TRANSPARENT.has(kid.type) ? [...kid.held] : [kid.type];
}

/** Turns a table of contents into a plain list. */
function makeList(element: Element): void {
  if (element.type === 'TOC' || element.type === 'TOCI') element.type = element.type === 'TOC' ? 'L' : 'LI';
  for (const kid of element.kids) if ('ref' in kid) makeList(kid);
  element.held = new Set(element.kids.flatMap(typesOf));
}

/**
 * An element may have one caption, as its first or last kid (8.2.5.27). A group with a caption becomes a section, so
 * that the caption belongs to it. Any other caption becomes a group itself.
 */
function placeCaptions(element: Element, outer: string): void {
  const { kids } = element;
  const caption = [kids[0], kids.at(-1)].find((kid) => kid?.type === 'Caption');
  if (caption && element.type !== 'Part' && TRANSPARENT.has(element.type) && mayHold(outer, 'Sect'))
    element.type = 'Sect';
  const kept = mayHold(element.type, 'Caption') ? caption : undefined;
  for (const kid of kids) if (kid !== kept && 'ref' in kid && kid.type === 'Caption') kid.type = 'Div';
}
