import { IDENTITY, multiply, type Rect, scaling, translation } from '../geometry.js';
import { read, transform, viewBox } from './attributes.js';
import { drawChildren, isRendered } from './children.js';
import type { Pattern } from './items.js';
import type { Scope } from './scope.js';
import { resolveTemplates } from './templates.js';
import type { SvgElement } from './tree.js';
import { readRegion, readUnits } from './units.js';
import { CENTER, fitViewBox, readAspectRule } from './viewport.js';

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
  const contentTransform = box
    ? fitViewBox(box, { x: 0, y: 0, width, height }, readAspectRule(scope) ?? CENTER)
    : isRelative
      ? scaling(bounds.width, bounds.height)
      : IDENTITY;
  const items =
    document.tiles.get(content.element) ?? document.follow(content.element, () => drawChildren(content));
  if (!items) return undefined;
  document.tiles.set(content.element, items);
  const own = read(scope, 'patternTransform', transform) ?? IDENTITY;
  return { width, height, items, contentTransform, transform: multiply(own, translation(x, y)) };
}
