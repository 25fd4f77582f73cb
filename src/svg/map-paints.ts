import { IDENTITY, type Matrix, multiply } from '../geometry.js';
import type { DrawingItem, Paint } from './items.js';

/** `matrix` leads from the coordinates of the painted item to those of the list. */
type Change = (paint: Paint, matrix: Matrix) => Paint | undefined;

/** A copy of a display list with each fill and stroke changed, or left out. */
export function mapPaints(items: readonly DrawingItem[], change: Change, matrix = IDENTITY): DrawingItem[] {
  return items.map((item) => {
    if (item.kind === 'image') return item;
    if (item.kind === 'group') {
      return { ...item, items: mapPaints(item.items, change, multiply(matrix, item.transform ?? IDENTITY)) };
    }
    const paint = item.stroke && change(item.stroke.paint, matrix);
    const stroke = item.stroke && paint && { ...item.stroke, paint };
    return { ...item, fill: item.fill && change(item.fill, matrix), stroke };
  });
}
