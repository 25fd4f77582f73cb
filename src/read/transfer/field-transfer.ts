import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import type { PdfDictionary, PdfObject, PdfRef } from '../../pdf/objects.js';
import { FIELD_KEYS, type FieldNode, MAX_FIELD_DEPTH, readFieldTree } from '../form/field-tree.js';
import type { ObjectStore } from '../object-store.js';
import type { Carrier } from './copier.js';

interface Kid {
  readonly source: PdfDictionary;
  /** Set for a widget. A field gets it in `plan`. */
  ref: PdfRef | undefined;
}

interface Field extends Kid {
  readonly original: PdfObject | undefined;
  readonly parent: Field | undefined;
  readonly kids: Kid[];
}

/** The triggers of `AA` that belong to a field (ISO 32000-1, 12.6.3). The others are its widget's. */
const FIELD_TRIGGERS = new Set(['K', 'F', 'V', 'C']);

/** Builds the part of a field tree that some widgets hang from. A widget on a repeated page shows one value twice. */
export class FieldTransfer {
  readonly #store: ObjectStore;
  readonly #carrier: Carrier;
  readonly #keepsSignatures: boolean;
  readonly #nodes: readonly FieldNode[];
  readonly #parents = new Map<PdfDictionary, PdfObject>();
  readonly #fields = new Map<PdfDictionary, Field>();

  constructor(store: ObjectStore, carrier: Carrier, keepsSignatures: boolean) {
    this.#store = store;
    this.#carrier = carrier;
    this.#keepsSignatures = keepsSignatures;
    this.#nodes = readFieldTree(store);
    // Not every kid names its parent.
    for (const { ref, dictionary } of this.#nodes) {
      for (const kid of store.array(dictionary.Kids)) this.#parents.set(store.dictionary(kid), ref);
    }
  }

  addWidget(widget: PdfDictionary, ref: PdfRef): void {
    const parent = this.#parentOf(widget);
    const field = widget.T === undefined && parent ? this.#fieldFor(parent, 0) : this.#fieldFor(widget, 0);
    field.kids.push({ source: widget, ref });
  }

  /** Call it once all widgets are added. */
  plan(): void {
    // A field with no widget holds a value for scripts, and belongs to no page.
    for (const { ref, widgets, isTerminal } of this.#nodes)
      if (isTerminal && widgets.length === 0) this.#fieldFor(ref, 0);
    for (const field of this.#fields.values()) {
      field.ref = isOneWithWidget(field) ? field.kids[0].ref : this.#carrier.refFor(field.original);
    }
  }

  /** `widgets` holds the entries of each, ready to be written but for `Parent`. Gives the roots. */
  write(widgets: Map<PdfRef, PdfDictionary>, adaptRoot: (field: PdfDictionary) => PdfDictionary): PdfRef[] {
    const roots: PdfRef[] = [];
    for (const field of this.#fields.values()) {
      const ref = field.ref as PdfRef;
      const entries = isOneWithWidget(field) ? widgets.get(ref) : this.#writeKids(field, widgets);
      // A signature is over the bytes of its own file, and could only show as broken in another.
      const isSigned =
        !this.#keepsSignatures && this.#store.dictionary(field.source.V).ByteRange !== undefined;
      const changes = { ...(isSigned && { V: undefined }), ...(!field.parent && adaptRoot(field.source)) };
      this.#carrier.write({ ...entries, ...changes, Parent: field.parent?.ref }, ref);
      if (!field.parent) roots.push(ref);
    }
    return roots;
  }

  /** Gives the entries of the field itself. */
  #writeKids({ source, ref, kids }: Field, widgets: Map<PdfRef, PdfDictionary>): PdfDictionary {
    const store = this.#store;
    let own: PdfDictionary | undefined;
    for (const kid of kids) {
      const entries = widgets.get(kid.ref as PdfRef);
      if (!entries || 'kids' in kid) continue;
      if (kid.source === source) own = share(entries, true);
      this.#carrier.write(
        { ...(kid.source === source ? share(entries, false) : entries), Parent: ref },
        kid.ref as PdfRef,
      );
    }
    // The options of buttons go by the order of their widgets.
    const formerKids = store.array(source.Kids).map((kid) => store.dictionary(kid));
    const options = store.name(source.FT) === 'Btn' ? store.array(source.Opt) : [];
    const Opt =
      options.length > 0 ? kids.map((kid) => options[formerKids.indexOf(kid.source)] ?? '') : source.Opt;
    own ??= this.#carrier.copyEntries({ ...source, Opt, Kids: undefined, Parent: undefined });
    return { ...own, Kids: kids.length > 0 ? kids.map((kid) => kid.ref as PdfRef) : undefined };
  }

  #parentOf(source: PdfDictionary): PdfObject | undefined {
    const parent = this.#parents.get(source) ?? source.Parent;
    return isDictionary(this.#store.resolve(parent)) ? parent : undefined;
  }

  #fieldFor(original: PdfObject, depth: number): Field {
    const source = this.#store.dictionary(original);
    const above = depth < MAX_FIELD_DEPTH && !this.#fields.has(source) ? this.#parentOf(source) : undefined;
    const parent = above ? this.#fieldFor(above, depth + 1) : undefined;
    // Looked up only now, because parents that form a circle have added it meanwhile.
    const known = this.#fields.get(source);
    if (known) return known;
    const field: Field = { source, original, parent, kids: [], ref: undefined };
    this.#fields.set(source, field);
    parent?.kids.push(field);
    return field;
  }
}

function isOneWithWidget({ source, kids }: Field): boolean {
  return kids.length === 1 && kids[0].source === source;
}

/** The field's share of a dictionary that was both a field and its widget, or else the widget's. */
function share(entries: PdfDictionary, ofField: boolean): PdfDictionary {
  return mapEntries(entries, (value, key) => {
    if (key !== 'AA' || !isDictionary(value)) return FIELD_KEYS.has(key) === ofField ? value : undefined;
    return mapEntries(value, (action, trigger) =>
      FIELD_TRIGGERS.has(trigger) === ofField ? action : undefined,
    );
  });
}
