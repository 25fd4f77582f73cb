import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { writeNumberTree } from '../../pdf/number-tree.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import { writeNameTree } from '../../pdf/trees.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { ObjectStore, Value } from '../object-store.js';
import { readNumberTree } from '../trees.js';
import type { ObjectCopier } from './copier.js';

/** An element with the kids that are left to it. Any other kid stays as the file has it. */
class Element {
  readonly source: PdfDictionary;
  readonly kids: readonly Kid[];
  readonly hasContent: boolean;

  constructor(source: PdfDictionary, kids: readonly Kid[]) {
    this.source = source;
    this.kids = kids;
    this.hasContent = kids.some((kid) => !(kid instanceof Element) || kid.hasContent);
  }
}

type Kid = Element | PdfObject;

/** What the trees of all sources have in common. */
interface Root {
  readonly ref: PdfRef;
  readonly kids: PdfObject[];
  readonly parents: [number, PdfObject][];
  readonly ids: [string, PdfObject][];
  readonly namespaces: PdfObject[];
  readonly roles: Map<string, string>;
}

const MAX_DEPTH = 1000;
const PLAIN_KEYS = new Set([
  'T',
  'Lang',
  'Alt',
  'E',
  'ActualText',
  'Phoneme',
  'PhoneticAlphabet',
  'NS',
  'AF',
]);

/** Joins the structure trees (ISO 32000-1, 14.7) of files whose pages are copied into one. */
export class StructureTransfer {
  readonly #writer: PdfWriter;
  readonly #sources: SourceTree[] = [];
  #keyCount = 0;

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  /** Call it before the first page of `store` is copied. */
  add(store: ObjectStore, copier: ObjectCopier): void {
    if (!hasTags(store)) return;
    const idPrefix = this.#sources.length > 0 ? `${this.#sources.length + 1}:` : '';
    const source = new SourceTree(store, copier, this.#writer, idPrefix);
    this.#sources.push(source);
    copier.structureKeyFor = (key) => {
      // The tree knows only the first appearance of a page that is repeated.
      if (source.keys.has(key)) return undefined;
      source.keys.set(key, this.#keyCount);
      return this.#keyCount++;
    };
  }

  /** Call it once the pages and annotations are copied. Gives the `StructTreeRoot`. */
  write(): PdfRef | undefined {
    if (this.#sources.length === 0) return undefined;
    const writer = this.#writer;
    const ref = writer.allocate();
    const root: Root = { ref, kids: [], parents: [], ids: [], namespaces: [], roles: new Map() };
    for (const source of this.#sources) source.addTo(root);
    const dictionary = {
      Type: name('StructTreeRoot'),
      K: root.kids,
      ParentTree: writeNumberTree(writer, root.parents),
      ParentTreeNextKey: this.#keyCount,
      IDTree: root.ids.length > 0 ? writeNameTree(writer, root.ids) : undefined,
      Namespaces: root.namespaces.length > 0 ? root.namespaces : undefined,
      RoleMap: Object.fromEntries(Array.from(root.roles, ([role, type]) => [role, name(type)])),
    };
    return writer.write(dictionary, ref);
  }
}

export function hasTags(store: ObjectStore): boolean {
  return store.list(store.dictionary(store.catalog.StructTreeRoot).K).length > 0;
}

class SourceTree {
  /** The new key in the parent tree for each old one. */
  readonly keys = new Map<number, number>();
  readonly #store: ObjectStore;
  readonly #copier: ObjectCopier;
  readonly #writer: PdfWriter;
  /** Keeps its identifiers apart from those of other files. */
  readonly #idPrefix: string;
  readonly #root: PdfDictionary;
  readonly #seen = new Set<Value>();
  readonly #written = new Map<Value, PdfRef>();

  constructor(store: ObjectStore, copier: ObjectCopier, writer: PdfWriter, idPrefix: string) {
    this.#store = store;
    this.#copier = copier;
    this.#writer = writer;
    this.#idPrefix = idPrefix;
    this.#root = store.dictionary(store.catalog.StructTreeRoot);
  }

  addTo(root: Root): void {
    const store = this.#store;
    const { RoleMap, Namespaces, ParentTree } = this.#root;
    for (const [role, type] of Object.entries(store.dictionary(RoleMap))) {
      if (!root.roles.has(role)) root.roles.set(role, store.name(type) ?? 'NonStruct');
    }
    root.namespaces.push(...store.array(Namespaces).map((namespace) => this.#copier.copy(namespace)));
    for (const kid of this.#keptKids(this.#root, undefined, 0)) {
      if (kid instanceof Element && kid.hasContent) root.kids.push(this.#write(kid, root.ref, root));
    }
    const copyOf = (element: Value): PdfObject => this.#written.get(store.resolve(element)) ?? null;
    for (const [oldKey, value] of readNumberTree(store, ParentTree)) {
      const key = this.keys.get(oldKey);
      if (key === undefined) continue;
      const isList = Array.isArray(store.resolve(value));
      root.parents.push([key, isList ? this.#writer.write(store.array(value).map(copyOf)) : copyOf(value)]);
    }
  }

  /** What stood on other pages stays behind, since an element can hold the text itself. */
  #keptKids({ K, Pg }: PdfDictionary, outerPage: PdfObject | undefined, depth: number): Kid[] {
    const store = this.#store;
    const isThere = (value: PdfObject | undefined): boolean => !value || this.#copier.hasCopied(value);
    const page = Pg ?? outerPage;
    return store.list(K).flatMap((value): Kid[] => {
      const kid = store.resolve(value);
      if (typeof kid === 'number') return page && isThere(page) ? [kid] : [];
      if (!isDictionary(kid)) return [];
      if (kid.S === undefined) return [kid.Pg ?? page, kid.Obj, kid.Stm].every(isThere) ? [kid] : [];
      if (this.#seen.has(kid) || depth > MAX_DEPTH) return [];
      this.#seen.add(kid);
      const element = new Element(kid, this.#keptKids(kid, page, depth + 1));
      // An empty cell still counts in its row.
      const wasEmpty = store.list(kid.K).length === 0 && isThere(kid.Pg ?? page);
      return element.hasContent || wasEmpty ? [element] : [];
    });
  }

  #write({ source, kids }: Element, parent: PdfRef, root: Root): PdfRef {
    const store = this.#store;
    const ref = this.#writer.allocate();
    this.#written.set(source, ref);
    const ID = this.#idOf(source.ID);
    if (ID !== undefined) root.ids.push([ID, ref]);
    const own = {
      // The merged file's own language is that of its first source.
      ...(parent === root.ref && { Lang: store.catalog.Lang }),
      ...mapEntries(source, (value, key) => (PLAIN_KEYS.has(key) ? value : undefined)),
      Pg: source.Pg,
      A: this.#attributesOf(source),
    };
    const K = kids.map((kid) =>
      kid instanceof Element ? this.#write(kid, ref, root) : this.#copier.copy(kid),
    );
    const S = name(this.#typeOf(source, root));
    const entries = { Type: name('StructElem'), S, P: parent, ID, K, ...this.#copier.copyEntries(own) };
    return this.#writer.write(entries, ref);
  }

  /** A role that an earlier file maps to another type gives way to its own type. */
  #typeOf({ S }: PdfDictionary, { roles }: Root): string {
    const role = this.#store.name(S) ?? 'NonStruct';
    const type = this.#store.name(this.#store.dictionary(this.#root.RoleMap)[role]);
    return type === undefined || type === roles.get(role) ? role : type;
  }

  /** With those of its classes, whose names another file may use too. */
  #attributesOf({ A, C }: PdfDictionary): PdfDictionary[] | undefined {
    const store = this.#store;
    const classes = store.dictionary(this.#root.ClassMap);
    const ofClasses = store.list(C).flatMap((key) => store.list(classes[store.name(key) ?? '']));
    const all = [...ofClasses, ...store.list(A)].map((value) => store.resolve(value)).filter(isDictionary);
    if (all.length === 0) return undefined;
    return all.map((attributes) => ({
      ...attributes,
      Headers: attributes.Headers && store.array(attributes.Headers).map((id) => this.#idOf(id) ?? ''),
    }));
  }

  #idOf(value: Value): string | undefined {
    const id = this.#store.text(value);
    return id === undefined ? undefined : this.#idPrefix + id;
  }
}
