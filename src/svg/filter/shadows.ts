// Shadows and glows leave their element as it is. Recognising them lets the element stay vectors and text.
import { translation } from '../../geometry.js';
import { BLACK, parseColor } from '../../style/color.js';
import type { DrawingItem, FilterPrimitive, GroupItem } from '../items.js';
import { mapPaints } from '../paints.js';
import { hasSubregion, primitive, SHADOW_SHAPE } from './primitives.js';

/**
 * If a filter ends by laying the unchanged element over something, this returns the primitives that draw only what
 * lies behind the element.
 */
export function backdropOf(primitives: readonly FilterPrimitive[]): FilterPrimitive[] | undefined {
  const last = primitives[primitives.length - 1];
  const layers = layersOf(last);
  if (layers.at(-1)?.attributes.in !== 'SourceGraphic' || hasSubregion(last)) return undefined;
  return [...primitives.slice(0, -1), primitive('feMerge', last.attributes, layers.slice(0, -1))];
}

/** Returns the inputs of a primitive that only stacks them, from the bottom up. For any other it returns none. */
function layersOf({ name, attributes, children }: FilterPrimitive): readonly FilterPrimitive[] {
  if (name === 'feMerge') return children;
  const isOver =
    (name === 'feBlend' && (attributes.mode ?? 'normal') === 'normal') ||
    (name === 'feComposite' && (attributes.operator ?? 'over') === 'over');
  return isOver
    ? [attributes.in2, attributes.in].map((input) => primitive('feMergeNode', { in: input }))
    : [];
}

/** Whether the primitives are those that `dropShadow` gives, and no others. */
export function isDropShadow(primitives: readonly FilterPrimitive[]): boolean {
  return primitives.length === 5 && primitives[1].attributes.result === SHADOW_SHAPE;
}

/** Draws a drop shadow that has no blur, as Mermaid's have, as a copy of the shapes. It then needs no picture. */
export function sharpShadow(
  source: readonly DrawingItem[],
  backdrop: readonly FilterPrimitive[],
): GroupItem | undefined {
  if (!isDropShadow(backdrop)) return undefined;
  const [blur, offset, flood] = backdrop.map(({ attributes }) => attributes);
  if (Number(blur.stdDeviation) !== 0 || !source.every(isInPlainColors)) return undefined;
  const color = parseColor(String(flood['flood-color'])) ?? BLACK;
  const items = mapPaints(source, (paint) =>
    paint.kind === 'color' ? { ...paint, color: { ...color, alpha: paint.color.alpha } } : paint,
  );
  const transform = translation(Number(offset.dx) || 0, Number(offset.dy) || 0);
  return { kind: 'group', items, transform, opacity: Number(flood['flood-opacity']) };
}

/** Text is excluded, because a copy of it would be found and copied twice. */
function isInPlainColors(item: DrawingItem): boolean {
  if (item.kind === 'group') return !item.filter && !item.mask && item.items.every(isInPlainColors);
  return (
    item.kind === 'path' && [item.fill, item.stroke?.paint].every((paint) => !paint || paint.kind === 'color')
  );
}
