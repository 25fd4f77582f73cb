import { IDENTITY, type Matrix, multiply } from '../geometry.js';
import { around } from '../style/transform.js';
import { fraction, length, read, transform, urlOrNone } from './attributes.js';
import { boundsOf } from './bounds.js';
import { enter, scopeOf } from './inherit.js';
import type { Clip, DrawingItem } from './items.js';
import { unitSquareTo } from './matrix.js';
import { clockwise, type Point, transformPath } from './path.js';
import type { Scope } from './scope.js';
import { isShape, outlineOf } from './shapes.js';
import { childElements } from './tree.js';

/** Each with the value at which it does nothing. */
const UNSUPPORTED_EFFECTS = Object.entries({
  filter: 'none',
  mask: 'none',
  vectorEffect: 'none',
  mixBlendMode: 'normal',
});
const ORIGIN_KEYWORDS = new Map([
  ['left', '0%'],
  ['top', '0%'],
  ['center', '50%'],
  ['right', '100%'],
  ['bottom', '100%'],
]);

/** Wraps what an element draws in its clip path, opacity and transform. */
export function applyEffects(scope: Scope, drawn: DrawingItem[]): DrawingItem[] {
  if (drawn.length === 0) return drawn;
  const { document, element } = scope;
  for (const [effect, idle] of UNSUPPORTED_EFFECTS) {
    if ((element.attributes[effect] ?? idle) !== idle)
      document.unsupported(element, `The ${effect} property`);
  }
  const items = applyClipPath(scope, drawn);
  const matrix = readTransform(scope);
  const opacity = read(scope, 'opacity', fraction) ?? 1;
  return matrix || opacity < 1 ? [{ kind: 'group', items, transform: matrix, opacity }] : items;
}

function readTransform(scope: Scope): Matrix | undefined {
  const matrix = read(scope, 'transform', transform);
  const origin = matrix && read(scope, 'transformOrigin', transformOrigin);
  return matrix && origin ? around(matrix, ...origin) : matrix;
}

function transformOrigin(value: unknown, scope: Scope): Point | undefined {
  const [first, second = 'center'] = String(value).split(/\s+/);
  const isSwapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  const [horizontal, vertical] = isSwapped ? [second, first] : [first, second];
  const x = length('x')(ORIGIN_KEYWORDS.get(horizontal) ?? horizontal, scope);
  const y = length('y')(ORIGIN_KEYWORDS.get(vertical) ?? vertical, scope);
  return x === undefined || y === undefined ? undefined : [x, y];
}

function applyClipPath(scope: Scope, items: DrawingItem[]): DrawingItem[] {
  const { document, element, viewport } = scope;
  const reference = read(scope, 'clipPath', urlOrNone) ?? 'none';
  const clipPath = reference === 'none' ? undefined : document.find(element, reference, ['clipPath']);
  if (!clipPath) return items;

  const clipped = document.follow(clipPath, (): DrawingItem[] => {
    const clipScope = scopeOf(document, clipPath, viewport);
    const bounds = clipPath.attributes.clipPathUnits === 'objectBoundingBox' && boundsOf(items, 'fill');
    const matrix = multiply(readTransform(clipScope) ?? IDENTITY, bounds ? unitSquareTo(bounds) : IDENTITY);
    // A clip path may have a clip path of its own.
    return applyClipPath(clipScope, [{ kind: 'group', items, clip: unionOf(clipsIn(clipScope, matrix)) }]);
  });
  return clipped ?? items;
}

function clipsIn(parent: Scope, outer: Matrix): Clip[] {
  const { document } = parent;
  return childElements(parent.element).flatMap((element): Clip[] => {
    document.countDrawn();
    const scope = enter(parent, element);
    if (element.attributes.display === 'none' || scope.style.visibility !== 'visible') return [];
    const matrix = multiply(outer, readTransform(scope) ?? IDENTITY);
    if (element.name === 'g' && !document.isFile) return clipsIn(scope, matrix);
    if (element.name === 'text' || element.name === 'use') {
      document.unsupported(element, `<${element.name}> in a clip path`);
    }
    if (!isShape(element.name)) return [];
    if (element.attributes.clipPath) document.unsupported(element, 'A clip path on a part of a clip path');
    return [{ path: transformPath(outlineOf(scope), matrix), rule: scope.style.clipRule }];
  });
}

/** PDF clips to one path, so the shapes are joined into one. */
function unionOf(clips: Clip[]): Clip {
  if (clips.length === 1) return clips[0];
  const rule = clips.every((clip) => clip.rule === 'evenodd') ? 'evenodd' : 'nonzero';
  return { path: clips.flatMap(({ path }) => clockwise(path)), rule };
}
