import type { Origin } from '../errors.js';
import { type Matrix, type Rect, transformRect } from '../geometry.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../pdf/objects.js';
import type { DestinationView, Fit } from '../react/navigation-props.js';
import { parseNumber } from '../style/length.js';
import { oneOf } from './prop-values.js';

export interface TargetPage {
  readonly ref: PdfRef;
  /** From the page's top left to its default space. */
  readonly matrix: Matrix;
}

export const FITS: readonly Fit[] = ['XYZ', 'Fit', 'FitH', 'FitV', 'FitR', 'FitB', 'FitBH', 'FitBV'];

/** An explicit destination (ISO 32000-1, 12.3.2.2). `rect`, in default space, gives what `view` leaves open. */
export function destinationOf(
  given: Fit | DestinationView | undefined,
  { ref, matrix }: TargetPage,
  rect: Rect,
  origin: Origin,
): PdfObject[] {
  if (!given) return [ref, name('XYZ'), rect.x, rect.y + rect.height, null];
  const view = typeof given === 'object' ? given : { fit: given };
  const fit = oneOf(view.fit ?? 'XYZ', FITS, 'fit', origin);
  const [x, y] = [parseNumber(view.left), parseNumber(view.top)];
  const corner = transformRect(matrix, { x: x ?? 0, y: y ?? 0, width: 0, height: 0 });
  const left = x === undefined ? rect.x : corner.x;
  const top = y === undefined ? rect.y + rect.height : corner.y;
  const right = left + (parseNumber(view.width) ?? rect.width);
  const bottom = top - (parseNumber(view.height) ?? rect.height);
  const operands = {
    XYZ: [left, top, parseNumber(view.zoom) ?? null],
    Fit: [],
    FitB: [],
    FitH: [top],
    FitBH: [top],
    FitV: [left],
    FitBV: [left],
    FitR: [left, bottom, right, top],
  };
  return [ref, name(fit), ...operands[fit]];
}

/** The entries that lead to a structure element as well as to its place on a page (ISO 32000-2, 12.3.2.3). */
export function toStructure(onPage: PdfObject, element: PdfRef): PdfDictionary {
  return { D: onPage, SD: [element, ...(onPage as PdfObject[]).slice(1)] };
}
