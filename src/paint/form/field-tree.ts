import type { PdfDictionary, PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';

/** A field, or a group that only holds others. */
export interface FieldNode<Field> {
  readonly ref: PdfRef;
  /** With the names of its ancestors. */
  readonly fullName: string;
  /** What ties its dictionary into the tree. */
  readonly place: { readonly T: string; readonly Parent: PdfRef | undefined };
  /** Whether it is one dictionary with its widget, which is written with the page. */
  readonly isMerged: boolean;
  readonly children: Map<string, FieldNode<Field>>;
  readonly widgets: PdfRef[];
  readonly field: Field | undefined;
}

/** The hierarchy of names in a form (ISO 32000-1, 12.7.3.2). */
export class FieldTree<Field extends { readonly entries: PdfDictionary }> {
  readonly #writer: PdfWriter;
  readonly #roots = new Map<string, FieldNode<Field>>();
  /** The last number that was put after each name, so that many fields of one name cost no search. */
  readonly #suffixes = new Map<string, number>();

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  find(path: readonly string[]): FieldNode<Field> | undefined {
    let node = this.#roots.get(path[0]);
    for (const part of path.slice(1)) node = node?.children.get(part);
    return node;
  }

  /** Where a name is taken, a number is put after it. `widget` is one that the field is merged with. */
  add(path: readonly string[], field: Field, widget?: PdfRef): FieldNode<Field> {
    let parent: FieldNode<Field> | undefined;
    for (const [index, wanted] of path.entries()) {
      const isLast = index === path.length - 1;
      const siblings = parent?.children ?? this.#roots;
      const prefix = parent ? `${parent.fullName}.` : '';
      let part = wanted;
      while (siblings.has(part) && (isLast || siblings.get(part)?.field)) {
        const suffix = (this.#suffixes.get(prefix + wanted) ?? 1) + 1;
        this.#suffixes.set(prefix + wanted, suffix);
        part = `${wanted}-${suffix}`;
      }
      parent = siblings.get(part) ?? {
        ref: (isLast && widget) || this.#writer.allocate(),
        fullName: prefix + part,
        place: { T: part, Parent: parent?.ref },
        isMerged: isLast && widget !== undefined,
        children: new Map(),
        widgets: [],
        field: isLast ? field : undefined,
      };
      siblings.set(part, parent);
    }
    return parent as FieldNode<Field>;
  }

  /** Gives the form's `Fields`. */
  write(nodes = this.#roots): PdfRef[] {
    return Array.from(nodes.values(), ({ ref, place, isMerged, children, widgets, field }) => {
      if (isMerged) return ref;
      const Kids = field ? widgets : this.write(children);
      return this.#writer.write({ ...place, ...field?.entries, Kids }, ref);
    });
  }
}
