import type { PdfObject, PdfRef } from '../../pdf/objects.js';
import type { Role } from '../../react/props.js';

/** A standard structure type (ISO 32000-1, 14.8.4). */
export type StructureType =
  Exclude<Role, 'Artifact'> | 'Document' | 'Link' | 'Note' | 'Form' | 'Annot' | 'Ruby' | 'RB' | 'RT';

/**
 * The children of a structure element. A nested array reserves a place in the reading order for content that is
 * painted later.
 */
export type Kids = (PdfObject | Kids)[];

/** A position in the structure tree: an element, and the list to which its next child is added. */
export interface Place {
  readonly element: Element;
  readonly kids: Kids;
}

/**
 * A structure element (ISO 32000-1, 14.7.2) that may still get children. Its parent holds only its reference. Used
 * as a `Place`, it is the position after its last child.
 */
export class Element implements Place {
  readonly ref: PdfRef;
  readonly type: StructureType;
  /** It changes only for a floating figure, which may be painted before its anchor. */
  parent: Element | undefined;
  readonly language: string | undefined;
  readonly kids: Kids = [];
  /** The page on which the marked content lies whose ids are listed as plain numbers in `kids`. */
  page: PdfRef | undefined = undefined;
  /** Further entries for the element's dictionary, such as `Alt`. */
  entries: Record<string, PdfObject | undefined> | undefined = undefined;
  /**
   * Whether the element is written only at the document's end, because deferred content or a row span may still
   * add to it.
   */
  isHeld = false;
  /** Whether the element has been left open for the rest of a box that is split across pages. */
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

/**
 * Reserves the next position among an element's children, so that content added there later is still read in this
 * order.
 */
export function reserve({ element, kids }: Place): Place {
  const reserved: Kids = [];
  kids.push(reserved);
  return { element, kids: reserved };
}
