import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import { type Target, Targets } from '../destinations.js';
import type { PdfDocument } from '../document.js';
import { isSignature, isWidget } from '../form/field-tree.js';
import type { ObjectStore, Value } from '../object-store.js';
import type { OutlineItem } from '../outline.js';
import { annotationsOf } from '../page-tree.js';
import { addTo } from '../trees.js';
import type { Carrier } from './copier.js';
import { FieldTransfer, type TargetForm } from './field-transfer.js';
import { OutlineIndex } from './outline-index.js';

/**
 * Maps the source index of pages chosen together to their new references. A link prefers a target in its own
 * group.
 */
export type PageGroup = Map<number, PdfRef>;

interface Placement {
  readonly pageIndex: number;
  readonly ref: PdfRef;
  readonly group: PageGroup;
}

export interface TransferResult {
  /** The `Annots` of each placed page that had annotations. */
  readonly annotations: Map<PdfRef, PdfRef[]>;
  readonly hasFields: boolean;
}

/** A place on a page, and the same place as a structure destination (ISO 32000-2, 12.3.2.3). */
type Destination = { readonly D: PdfObject; readonly SD: PdfObject | undefined };

const GO_TO = name('GoTo');
/** The entries by which an annotation refers to another annotation on its page. */
const SIBLING_KEYS = ['Popup', 'Parent', 'IRT'];
const MAX_CHAINED_ACTIONS = 64;

/** Whether a bookmark's title and look refer to no other object, and so need no copy. */
function isPlainLook({ Title, C, F }: PdfDictionary): boolean {
  return Title instanceof Uint8Array && C === undefined && F === undefined;
}

/** Copies the annotations, fields, bookmarks and destinations that belong to the chosen pages of one document. */
export class PageTransfer {
  readonly #document: PdfDocument;
  readonly #store: ObjectStore;
  readonly #carrier: Carrier;
  readonly #targets: Targets;
  readonly #placements = new Map<PageGroup, Placement[]>();
  readonly #firstPlaces: PageGroup = new Map();

  constructor(document: PdfDocument, carrier: Carrier) {
    this.#document = document;
    this.#store = document.store;
    this.#carrier = carrier;
    this.#targets = Targets.of(document);
  }

  /** Records that a source page has become the page `ref`. Place all pages before calling any other method. */
  place(pageIndex: number, ref: PdfRef, group: PageGroup): void {
    addTo(this.#placements, group, { pageIndex, ref, group });
    if (!group.has(pageIndex)) group.set(pageIndex, ref);
    if (!this.#firstPlaces.has(pageIndex)) this.#firstPlaces.set(pageIndex, ref);
  }

  /** Whether every page of the original file is placed, so that document-level data may be copied too. */
  get hasAllPages(): boolean {
    return !this.#document.hasLostPages && this.#firstPlaces.size === this.#document.pages.length;
  }

  /** Writes the annotations of some groups of pages, which share one copy of their fields. */
  writeAnnotations(groups: readonly PageGroup[], form: TargetForm): TransferResult {
    const store = this.#store;
    const fields = new FieldTransfer(store, this.#carrier, form);
    // Annotations and fields refer to each other, so all get their references before any is written.
    const plans = groups
      .flatMap((group) => this.#placements.get(group) ?? [])
      .filter(({ pageIndex }) => annotationsOf(store, this.#document.pages[pageIndex].ref).length > 0)
      .map((placement) => ({
        placement,
        refs: this.#planAnnotations(placement),
      }));
    for (const [annotation, ref] of plans.flatMap(({ refs }) => [...refs])) {
      if (isWidget(store, annotation)) fields.addWidget(annotation, ref);
    }
    fields.plan(this.hasAllPages);

    const widgets = new Map<PdfRef, PdfDictionary>();
    for (const { placement, refs } of plans) {
      for (const [annotation, ref] of refs) {
        const entries = this.#annotationEntries(annotation, placement, refs);
        if (isWidget(store, annotation)) widgets.set(ref, entries);
        else this.#carrier.write(entries, ref);
      }
    }
    fields.write(widgets);
    return {
      annotations: new Map(plans.map(({ placement, refs }) => [placement.ref, [...refs.values()]])),
      hasFields: fields.hasFields,
    };
  }

  outline(group: PageGroup): OutlineItem[] {
    const copy = ({ entries, isOpen, children }: OutlineItem): OutlineItem => {
      const { Title, C, F } = isPlainLook(entries)
        ? entries
        : this.#carrier.copyEntries({ Title: entries.Title, C: entries.C, F: entries.F });
      const { Dest, A } = this.#destinationAndAction(entries, group);
      return { entries: { Title, Dest, A, C, F }, isOpen, children: children.map(copy) };
    };
    return OutlineIndex.of(this.#document)
      .itemsFor([...group.keys()])
      .map(copy);
  }

  namedDestinations(): [string, PdfObject][] {
    if (this.#targets.named.size === 0) return [];
    const named = [...this.#firstPlaces.keys()].flatMap((pageIndex) => this.#targets.namedOn(pageIndex));
    return named.map(([key, target]) => {
      const destination = this.#destination(target, this.#firstPlaces) as Destination;
      return [key, destination.SD ? destination : destination.D];
    });
  }

  /** Returns the new `OpenAction` for the catalog, which is a destination or an action. */
  openAction(): PdfObject | undefined {
    const { OpenAction } = this.#store.catalog;
    const group = this.#firstPlaces;
    if (this.#store.dictionary(OpenAction).S) return this.#action(OpenAction, group, new Set());
    const { Dest, A } = this.#destinationAndAction({ Dest: OpenAction }, group);
    return Dest ?? A;
  }

  #planAnnotations({ pageIndex, group }: Placement): Map<PdfDictionary, PdfRef> {
    const store = this.#store;
    const refs = new Map<PdfDictionary, PdfRef>();
    for (const original of annotationsOf(store, this.#document.pages[pageIndex].ref)) {
      const annotation = store.resolve(original);
      if (!isDictionary(annotation) || refs.has(annotation)) continue;
      const target =
        store.name(annotation.Subtype) === 'Link' ? this.#targets.findFor(annotation) : undefined;
      if (!target || this.#pageOf(target, group)) refs.set(annotation, this.#carrier.refFor(original));
    }
    return refs;
  }

  #annotationEntries(
    annotation: PdfDictionary,
    placement: Placement,
    refs: Map<PdfDictionary, PdfRef>,
  ): PdfDictionary {
    const store = this.#store;
    const { group } = placement;
    const triggers = mapEntries(store.dictionary(annotation.AA), (action) =>
      this.#action(action, group, new Set()),
    );
    const own: PdfDictionary = {
      ...Object.fromEntries(SIBLING_KEYS.map((key) => [key, refs.get(store.dictionary(annotation[key]))])),
      ...this.#destinationAndAction(annotation, group),
      AA: annotation.AA && triggers,
      P: placement.ref,
    };
    // A signature value is not copied here. `FieldTransfer` decides whether to keep it.
    const rest = mapEntries(annotation, (value, key) =>
      Object.hasOwn(own, key) || (key === 'V' && isSignature(store, value)) ? undefined : value,
    );
    return { ...this.#carrier.copyEntries(rest), ...own };
  }

  /**
   * Returns the new `Dest` and `A` of a link or bookmark. Named destinations become explicit, since another
   * source may use the same names.
   */
  #destinationAndAction({ Dest, A }: PdfDictionary, group: PageGroup): PdfDictionary {
    const destination = this.#destination(this.#targets.find(Dest), group);
    // Only an action can name both a page, which all viewers understand, and an element.
    if (destination?.SD) return { Dest: undefined, A: { S: GO_TO, ...destination } };
    return { Dest: destination?.D, A: this.#action(A, group, new Set()) };
  }

  #pageOf({ pageIndex }: Target, group: PageGroup): PdfRef | undefined {
    return group.get(pageIndex) ?? this.#firstPlaces.get(pageIndex);
  }

  #destination(target: Target | undefined, group: PageGroup): Destination | undefined {
    const page = target && this.#pageOf(target, group);
    if (!page) return undefined;
    const { pageIndex, view } = target;
    const original = target.element ?? this.#document.elementAt?.(pageIndex, view);
    const element = original && this.#carrier.elementFor?.(original);
    return { D: [page, ...view], SD: element ? [element, ...view] : undefined };
  }

  #action(value: Value, group: PageGroup, seen: Set<Value>): PdfDictionary | undefined {
    const store = this.#store;
    const action = store.resolve(value);
    if (!isDictionary(action) || seen.has(action) || seen.size > MAX_CHAINED_ACTIONS) return undefined;
    seen.add(action);
    const following = store
      .list(action.Next)
      .map((next) => this.#action(next, group, seen))
      .filter((next) => next !== undefined);
    const Next = following.length > 0 ? following : undefined;
    const type = store.name(action.S);
    if (type !== 'GoTo') return { ...this.#carrier.copyEntries({ ...action, Next: undefined }), Next };
    const destination = this.#destination(this.#targets.findForAction(action), group);
    return destination ? { S: GO_TO, ...destination, Next } : following[0];
  }
}
