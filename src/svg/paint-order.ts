import type { DrawingItem, PathItem, TextItem } from './items.js';
import type { Scope } from './scope.js';

const LAYERS = ['fill', 'stroke', 'markers'] as const;
type Layer = (typeof LAYERS)[number];

/** An item's fill, its stroke and its markers, in the order that `paint-order` gives. */
export function inPaintOrder(
  { style }: Scope,
  item: PathItem | TextItem,
  markers: readonly DrawingItem[] = [],
): DrawingItem[] {
  if (style.paintOrder === 'normal') return [item, ...markers];
  const named = style.paintOrder.split(/\s+/) as Layer[];
  const isValid = named.every((layer, i) => LAYERS.includes(layer) && named.indexOf(layer) === i);
  const order = [...new Set([...(isValid ? named : []), ...LAYERS])];
  // Text that is drawn in two goes may be copied twice.
  if (item.kind === 'text' && order.indexOf('fill') < order.indexOf('stroke')) return [item];
  const layers: Record<Layer, readonly DrawingItem[]> = {
    fill: [{ ...item, stroke: undefined }],
    stroke: [{ ...item, fill: undefined }],
    markers,
  };
  return order.flatMap((layer) => layers[layer]);
}
