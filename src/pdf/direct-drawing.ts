import type { Matrix } from '../geometry.js';
import type { AllOperators } from './all-operators.js';
import type { IndirectObject, PdfDictionary, PdfRef } from './objects.js';
import type { PdfWriter } from './writer.js';

/** The parts of a resource dictionary (ISO 32000-2, 7.8.3). */
export type ResourceKind =
  'Font' | 'XObject' | 'ExtGState' | 'Pattern' | 'Shading' | 'ColorSpace' | 'Properties';

/** What a `Canvas` hands to the function that `painter.pdf` is given. */
export interface DirectDrawing {
  /** In the painter's coordinates, so y points down. What it changes of the graphics state ends with it. */
  readonly content: AllOperators;
  /** For objects that refer to each other. */
  readonly writer: Pick<PdfWriter, 'allocate' | 'write'>;
  /** The page that is being painted. */
  readonly page: PdfRef;
  /** From the coordinates of `content` to the page's default space, which annotations are placed in. */
  readonly matrix: Matrix;
  /** Writes an object once for the file, however often the same one is given. */
  ref(object: IndirectObject): PdfRef;
  /** Enters an object among the resources, as `ref` writes it, and gives its name for an operator. */
  use(kind: ResourceKind, object: IndirectObject): string;
  /** Adds an annotation to the page. */
  annotate(annotation: PdfDictionary | PdfRef): void;
  /** Adds entries to the page's dictionary, or replaces them. */
  setPageEntries(entries: PdfDictionary): void;
  /** Adds entries to the catalog, or replaces them. */
  setCatalogEntries(entries: PdfDictionary): void;
}
