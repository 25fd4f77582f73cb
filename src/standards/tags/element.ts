import type { PdfObject, PdfRef } from '../../pdf/objects.js';
import type { Role } from '../../react/props.js';

/** A standard structure type (ISO 32000-1, 14.8.4). */
export type StructureType = Exclude<Role, 'Artifact'> | 'Document' | 'Link' | 'Note' | 'Form' | 'Annot';

/** A nested list keeps a place in the reading order for content that is painted later. */
export type Kids = (PdfObject | Kids)[];

/** Where the next kid goes. */
export interface Place {
  readonly element: Element;
  readonly kids: Kids;
}

/**
 * A structure element (14.7.2) that may still get kids. Its parent holds only its reference.
 * As a `Place`, it is that after its last kid.
 */
export class Element implements Place {
  readonly ref: PdfRef;
  readonly type: StructureType;
  readonly parent: Element | undefined;
  readonly language: string | undefined;
  readonly kids: Kids = [];
  /** The page that its bare marked-content ids refer to. */
  page: PdfRef | undefined = undefined;
  /** Further entries of its dictionary. */
  entries: Record<string, PdfObject | undefined> | undefined = undefined;
  /** Whether it is written only at the document's end, because late content or a span adds to it. */
  isHeld = false;
  /** Whether it has waited for the rest of a split box. */
  isSuspended = false;

  constructor(ref: PdfRef, type: StructureType, parent: Element | undefined, language: string | undefined) {
    this.ref = ref;
    this.type = type;
    this.parent = parent;
    this.language = language;
  }

  get element(): Element {
    return this;
  }

  set(key: string, value: PdfObject | undefined): void {
    if (value !== undefined) (this.entries ??= {})[key] = value;
  }

  closest(type: StructureType): Element | undefined {
    return this.type === type ? this : this.parent?.closest(type);
  }
}

/** A place that keeps its turn among its siblings, whenever it is filled. */
export function reserve({ element, kids }: Place): Place {
  const reserved: Kids = [];
  kids.push(reserved);
  return { element, kids: reserved };
}
