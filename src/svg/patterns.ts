import { IDENTITY, type Matrix, multiply, type Rect, type Size, scaling, translation } from '../geometry.js';
import type { Color } from '../style/color.js';
import { read, transform, viewBox } from './attributes.js';
import { drawChildren, isRendered } from './children.js';
import type { DrawingItem, Pattern } from './items.js';
import { type Segment, transformPath } from './path.js';
import type { Scope } from './scope.js';
import { resolveTemplates } from './templates.js';
import type { SvgElement } from './tree.js';
import { readRegion, readUnits } from './units.js';
import { CENTER, fitViewBox, readAspectRule } from './viewport.js';

const EPSILON = 1e-6;

/** The pattern as it paints the element of `user`. `undefined` if it paints nothing. */
export function resolvePattern(user: Scope, element: SvgElement, bounds: Rect): Pattern | undefined {
  const { document } = user;
  const resolved = resolveTemplates(user, element, ['pattern'], isRendered);
  if (!resolved) return undefined;
  const { scope, content } = resolved;
  const { x, y, width, height } = readRegion(scope, 'patternUnits', bounds, { start: 0, size: 0 });
  if (!(width > 0 && height > 0)) return undefined;

  const box = read(scope, 'viewBox', viewBox);
  const isRelative = readUnits(scope, 'patternContentUnits') === 'objectBoundingBox';
  const unitScale = isRelative ? scaling(bounds.width, bounds.height) : IDENTITY;
  const contentTransform = box
    ? fitViewBox(box, { x: 0, y: 0, width, height }, readAspectRule(scope) ?? CENTER)
    : unitScale;
  const items =
    document.tiles.get(content.element) ?? document.follow(content.element, () => drawChildren(content));
  if (!items) return undefined;
  document.tiles.set(content.element, items);
  const own = read(scope, 'patternTransform', transform) ?? IDENTITY;
  const ground = groundOf(items[0], contentTransform, { width, height });
  return { width, height, items, ground, contentTransform, transform: multiply(own, translation(x, y)) };
}

function groundOf(item: DrawingItem | undefined, matrix: Matrix, tile: Size): Color | undefined {
  if (item?.kind !== 'path' || item.fill?.kind !== 'color') return undefined;
  const { color, opacity } = item.fill;
  const outline = transformPath(item.path, matrix).filter(({ command }) => command !== 'Z');
  const corners = outline.map((segment) => cornerBeyond(segment, tile));
  const coversTile = ['0123', '0321'].includes(corners.join(''));
  return color.alpha * opacity === 1 && coversTile ? color : undefined;
}

/** The corner of the tile that a straight segment ends at or beyond, counted clockwise from the top left. Else -1. */
function cornerBeyond({ command, points: [x, y] }: Segment, { width, height }: Size): number {
  if (command === 'C') return -1;
  const isLeft = x < EPSILON;
  const isRight = x > width - EPSILON;
  const isTop = y < EPSILON;
  const isBottom = y > height - EPSILON;
  return [isLeft && isTop, isRight && isTop, isRight && isBottom, isLeft && isBottom].indexOf(true);
}
