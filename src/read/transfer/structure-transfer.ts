import { emptyDictionary, isDictionary, isName, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import { writeNameTree, writeNumberTree } from '../../pdf/trees.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { ObjectStore, Value } from '../object-store.js';
import type { ObjectCopier } from './copier.js';
import { type Content, CONTENT_KEYS, type KeptElement, StructureIndex } from './structure-index.js';

/** The entries that imported structure elements add to the root of the new structure tree. */
export interface RootEntries {
  readonly parents: [number, PdfObject][];
  readonly ids: [string, PdfObject][];
  readonly namespaces: PdfObject[];
  /** The entries for the root's `RoleMap`. */
  readonly roles: Record<string, PdfObject | undefined>;
}

/** The structure tree of a tagged document being rendered, which receives the elements of imported pages. */
export interface HostTree {
  /** Returns an unused key of the host's parent tree. */
  reserveKey(): number;
  /**
   * Reserves the current position in the host's reading order: the parent element, and a list to which to add
   * its kids. `headings` takes the levels of the headings among them, in their order.
   */
  reservePlace(): { readonly parent: PdfRef; readonly kids: PdfObject[]; readonly headings?: number[] };
  /** Tags an annotation of a page that is drawn as a picture, and returns its key in the parent tree. */
  addAnnotation(annotation: PdfRef, page: PdfRef, isLink: boolean): number;
  /** Records the element that a named destination of an imported file leads to. */
  addTarget(id: string, element: { readonly ref: PdfRef }): void;
  adopt(entries: RootEntries): void;
}

type Place = ReturnType<HostTree['reservePlace']>;

const PLAIN_KEYS = ['Lang', 'PhoneticAlphabet', 'NS'];

/** Merges the structure trees (ISO 32000-1, 14.7) of the files whose pages are copied into one new file. */
export class StructureTransfer {
  readonly #writer: PdfWriter;
  readonly #host: HostTree | undefined;
  readonly #sources = new Map<ObjectStore, SourceTree>();
  /** The root of the new structure tree, which is created only if there is no host. */
  #root: Place | undefined;
  #keyCount = 0;

  constructor(writer: PdfWriter, host?: HostTree) {
    this.#writer = writer;
    this.#host = host;
  }

  /**
   * Records that a page's tags are to be copied. Call it before the page is copied. Pass `form` if the page's
   * content goes into a form XObject instead of staying page content.
   */
  addPage(copier: ObjectCopier, page: PdfRef, form?: PdfRef): void {
    if (!hasTags(copier.store)) return;
    const source = this.#sources.get(copier.store) ?? this.#addSource(copier);
    if (!source.forms.has(page.objectNumber)) source.forms.set(page.objectNumber, form);
  }

  /**
   * Writes the elements, after the pages and annotations are copied. Returns the `StructTreeRoot`, unless the
   * host writes it.
   */
  write(): PdfRef | undefined {
    const writer = this.#writer;
    const entries: RootEntries = { parents: [], ids: [], namespaces: [], roles: emptyDictionary() };
    for (const source of this.#sources.values()) source.write(entries);
    this.#host?.adopt(entries);
    if (!this.#root) return undefined;
    const dictionary = {
      Type: name('StructTreeRoot'),
      K: this.#root.kids,
      ParentTree: writeNumberTree(writer, entries.parents),
      ParentTreeNextKey: this.#keyCount,
      IDTree: entries.ids.length > 0 ? writeNameTree(writer, entries.ids) : undefined,
      Namespaces: entries.namespaces.length > 0 ? entries.namespaces : undefined,
      RoleMap: entries.roles,
    };
    return writer.write(dictionary, this.#root.parent);
  }

  #addSource(copier: ObjectCopier): SourceTree {
    const { store } = copier;
    const host = this.#host;
    const place = host?.reservePlace() ?? (this.#root ??= { parent: this.#writer.allocate(), kids: [] });
    const idPrefix = host || this.#sources.size > 0 ? `${this.#sources.size + 1}:` : '';
    const source = new SourceTree(copier, this.#writer, { place, idPrefix, isGuest: host !== undefined });
    this.#sources.set(store, source);
    if (hasPdf2Tags(this.#writer)) copier.elementFor = (element) => source.destinationFor(element);
    copier.structureKeyFor = (key) => {
      // Each old key is given out once, because the tree refers only to the first copy of a repeated page.
      if (source.keys.has(key) || !StructureIndex.of(store).parentTree.has(key)) return undefined;
      source.keys.set(key, host?.reserveKey() ?? this.#keyCount++);
      return source.keys.get(key);
    };
    return source;
  }
}

/** Structure destinations, and references between elements, came with PDF 2.0. */
function hasPdf2Tags(writer: PdfWriter): boolean {
  return Number(writer.version) >= 2;
}

export function hasTags(store: ObjectStore): boolean {
  return store.list(store.dictionary(store.catalog.StructTreeRoot).K).length > 0;
}

/** Whether the file says that all its content is tagged. */
export function isMarked(store: ObjectStore): boolean {
  return hasTags(store) && store.resolve(store.dictionary(store.catalog.MarkInfo).Marked) === true;
}

interface Destination {
  readonly place: Place;
  /** A prefix that keeps this file's element identifiers distinct from those of other files. */
  readonly idPrefix: string;
  /** Whether the elements go inside the `Document` element of a host. */
  readonly isGuest: boolean;
}

class SourceTree {
  /** Maps each old key of the parent tree to its new key. */
  readonly keys = new Map<number, number>();
  /** Maps the object number of each copied page to the form XObject that holds its content, if there is one. */
  readonly forms = new Map<number, PdfRef | undefined>();
  readonly #store: ObjectStore;
  readonly #copier: ObjectCopier;
  readonly #writer: PdfWriter;
  readonly #destination: Destination;
  readonly #root: PdfDictionary;
  /** The reference of each element that is copied. */
  readonly #refs = new Map<Value, PdfRef>();
  /** The reference of the first of them, once they have theirs. */
  #top: PdfRef | undefined;

  constructor(copier: ObjectCopier, writer: PdfWriter, destination: Destination) {
    const { store } = copier;
    this.#store = store;
    this.#copier = copier;
    this.#writer = writer;
    this.#destination = destination;
    this.#root = store.dictionary(store.catalog.StructTreeRoot);
  }

  /** Returns the copy of the element that a destination names, or of the top element if that one stays behind. */
  destinationFor(element: PdfObject): PdfRef | undefined {
    if (!this.#top) this.#keptElements();
    const { place, isGuest } = this.#destination;
    return this.#refs.get(this.#store.resolve(element)) ?? this.#top ?? (isGuest ? place.parent : undefined);
  }

  /**
   * Writes the elements of the copied pages. Those of other pages are left out, since an element can repeat
   * its text.
   */
  write(root: RootEntries): void {
    const store = this.#store;
    const { RoleMap, Namespaces } = this.#root;
    for (const [role, type] of Object.entries(store.dictionary(RoleMap))) {
      root.roles[role] ??= name(store.name(type) ?? 'NonStruct');
    }
    root.namespaces.push(...store.array(Namespaces).map((namespace) => this.#copier.copy(namespace)));
    const index = StructureIndex.of(store);
    const { parent, kids } = this.#destination.place;
    for (const element of this.#keptElements()) kids.push(this.#writeElement(element, parent, root));
    const copyOf = (element: Value): PdfObject => this.#refs.get(store.resolve(element)) ?? null;
    for (const [oldKey, key] of this.keys) {
      const value = index.parentTree.get(oldKey);
      const isList = Array.isArray(store.resolve(value));
      root.parents.push([key, isList ? this.#writer.write(store.array(value).map(copyOf)) : copyOf(value)]);
    }
  }

  /** Returns the top-level elements of the copied pages, and gives a reference to every element under them. */
  #keptElements(): KeptElement[] {
    const isCopied = (object: PdfObject): boolean => this.#copier.hasCopied(object);
    const elements = StructureIndex.of(this.#store).elementsFor(new Set(this.forms.keys()), isCopied);
    const reserve = ({ source, kids }: KeptElement): void => {
      if (!this.#refs.has(source)) this.#refs.set(source, this.#writer.allocate());
      for (const kid of kids) if ('source' in kid) reserve(kid);
    };
    elements.forEach(reserve);
    this.#top ??= this.#refs.get(elements[0]?.source);
    return elements;
  }

  #writeElement({ source, kids, isWhole }: KeptElement, parent: PdfRef, root: RootEntries): PdfRef {
    const store = this.#store;
    const ref = this.#refs.get(source) as PdfRef;
    const ID = this.#idOf(source.ID);
    if (ID !== undefined) root.ids.push([ID, ref]);
    const isKept = (key: string): boolean =>
      PLAIN_KEYS.includes(key) || (isWhole && CONTENT_KEYS.includes(key));
    const own = {
      // Top-level elements get their source's language, because the new file's default language may differ.
      ...(parent === this.#destination.place.parent && { Lang: store.catalog.Lang }),
      ...mapEntries(source, (value, key) => (isKept(key) ? value : undefined)),
      Pg: source.Pg,
      A: this.#attributesOf(source, isWhole),
    };
    const role = store.name(source.S) ?? '';
    const level = /^H(\d)$/.exec(store.name(store.dictionary(this.#root.RoleMap)[role]) ?? role)?.[1];
    if (level) this.#destination.place.headings?.push(Number(level));
    const K = kids.map((kid) =>
      'source' in kid ? this.#writeElement(kid, ref, root) : this.#copyContent(kid, source),
    );
    const S = name(this.#typeOf(source, root));
    const Ref =
      source.Ref && hasPdf2Tags(this.#writer)
        ? store.array(source.Ref).flatMap((other) => this.#refs.get(store.resolve(other)) ?? [])
        : undefined;
    const entries = { Type: name('StructElem'), S, P: parent, ID, K, Ref, ...this.#copier.copyEntries(own) };
    return this.#writer.write(entries, ref);
  }

  /**
   * Copies a reference to content. Marked content that has moved into a form XObject must name it as `Stm`
   * (14.7.4.2).
   */
  #copyContent({ reference, page }: Content, element: PdfDictionary): PdfObject {
    const form = page instanceof PdfRef ? this.forms.get(page.objectNumber) : undefined;
    if (typeof reference === 'number' && !form && element.Pg) return reference;
    const given = typeof reference === 'number' ? { Type: name('MCR'), MCID: reference } : reference;
    const copy = this.#copier.copyEntries({ ...given, Pg: page });
    return given.MCID !== undefined && !copy.Stm ? { ...copy, Stm: form } : copy;
  }

  /**
   * Returns an element's structure type. A custom role that an earlier source maps differently is replaced by
   * the type that it maps to here.
   */
  #typeOf({ S }: PdfDictionary, { roles }: RootEntries): string {
    const role = this.#store.name(S) ?? 'NonStruct';
    const type = this.#store.name(this.#store.dictionary(this.#root.RoleMap)[role]);
    if (this.#destination.isGuest && (type ?? role) === 'Document') return 'Part';
    return type === undefined || isName(roles[role], type) ? role : type;
  }

  /**
   * Returns an element's attributes with those of its classes inlined, since another source may use the same
   * class names.
   */
  #attributesOf({ A, C }: PdfDictionary, isWhole: boolean): PdfDictionary[] | undefined {
    const store = this.#store;
    const classes = store.dictionary(this.#root.ClassMap);
    const ofClasses = store.list(C).flatMap((key) => store.list(classes[store.name(key) ?? '']));
    const all = [...ofClasses, ...store.list(A)].map((value) => store.resolve(value)).filter(isDictionary);
    if (all.length === 0) return undefined;
    return all.map((attributes) => ({
      ...attributes,
      Summary: isWhole ? attributes.Summary : undefined,
      Headers: attributes.Headers && store.array(attributes.Headers).map((id) => this.#idOf(id) ?? ''),
    }));
  }

  #idOf(value: Value): string | undefined {
    const id = this.#store.text(value);
    return id === undefined ? undefined : this.#destination.idPrefix + id;
  }
}
