import { IDENTITY, type Matrix, transformRect } from '../geometry.js';
import { name, type PdfDictionary, PdfRef, PdfStream } from '../pdf/objects.js';
import type { ObjectStore } from './object-store.js';
import { readRect } from './page-tree.js';

/** An annotation's appearance, as a form that a page can paint. */
export interface PlacedAppearance {
  /** A stream where the file's own lacks something that a form XObject needs. */
  readonly form: PdfRef | PdfStream;
  /** From the form's space to the page's. */
  readonly matrix: Matrix;
}

export const FORM_XOBJECT: PdfDictionary = { Type: name('XObject'), Subtype: name('Form') };
const HIDDEN = 2;
const NO_VIEW = 32;

export function isHidden(store: ObjectStore, annotation: PdfDictionary): boolean {
  return ((store.number(annotation.F) ?? 0) & (HIDDEN | NO_VIEW)) !== 0;
}

/** The algorithm of ISO 32000-1, 12.5.5. `undefined` if the annotation has no appearance in its present state. */
export function placeAppearance(store: ObjectStore, annotation: PdfDictionary): PlacedAppearance | undefined {
  const { N } = store.dictionary(annotation.AP);
  const ref = store.stream(N) ? N : store.dictionary(N)[store.name(annotation.AS) ?? 'Off'];
  const stream = store.stream(ref);
  if (!stream || !(ref instanceof PdfRef)) return undefined;
  const { dictionary, data } = stream;
  const stated = store.numbers(dictionary.Matrix);
  const box = transformRect(
    stated.length === 6 ? (stated as unknown as Matrix) : IDENTITY,
    readRect(store, dictionary.BBox),
  );
  const rect = readRect(store, annotation.Rect);
  if (!(box.width > 0 && box.height > 0 && rect.width > 0 && rect.height > 0)) return undefined;

  const [scaleX, scaleY] = [rect.width / box.width, rect.height / box.height];
  const { Subtype, Resources = store.dictionary(store.catalog.AcroForm).DR ?? {} } = dictionary;
  const { OC = dictionary.OC } = annotation;
  const isComplete = Subtype !== undefined && Resources === dictionary.Resources && OC === dictionary.OC;
  return {
    form: isComplete ? ref : new PdfStream({ ...dictionary, ...FORM_XOBJECT, Resources, OC }, data),
    matrix: [scaleX, 0, 0, scaleY, rect.x - box.x * scaleX, rect.y - box.y * scaleY],
  };
}
