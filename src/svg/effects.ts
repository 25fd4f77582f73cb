import { IDENTITY, type Matrix, multiply, type Rect, translation } from '../geometry.js';
import { BLEND_MODES } from '../style/blend-mode.js';
import type { Color } from '../style/color.js';
import { fraction, keyword, read, urlOrNone } from './attributes.js';
import { boundsOf } from './bounds.js';
import { parseClipShape } from './clip-shapes.js';
import { clipToRect, drawChildren } from './containers.js';
import { applyFilters } from './filter/read.js';
import { enter, scopeOf } from './inherit.js';
import type { Clip, DrawingItem, Paint } from './items.js';
import { unitSquareTo } from './matrix.js';
import { mapPaints } from './paints.js';
import { clockwise, transformPath } from './path.js';
import type { Scope } from './scope.js';
import { isShape, outlineOf, point } from './shapes.js';
import { drawText } from './text/text.js';
import { readTransform, TRANSFORM_KEYS } from './transforms.js';
import { childElements, hrefOf, type SvgElement, textOf } from './tree.js';
import { DEFAULT_REGION, readRegion, readUnits } from './units.js';

const EFFECT_KEYS = new Set(['clipPath', 'mask', 'opacity', 'mixBlendMode', 'isolation', ...TRANSFORM_KEYS]);
const SHAPE_OR_BOX = /^\s*(?:(?:circle|ellipse|inset|polygon|path)\(|[a-z]+-box)/;
const blendModes = keyword(...BLEND_MODES);

/** Wraps what an element draws in its filters, clip path, mask, opacity, blend mode and transform. */
export function applyEffects(scope: Scope, drawn: DrawingItem[]): DrawingItem[] {
  const { document, element } = scope;
  const filtered = element.attributes.filter === undefined ? drawn : applyFilters(scope, drawn);
  if (filtered.length === 0 || !mayHaveEffects(element)) return filtered;

  const bounds = () => boundsOf(drawn, 'fill');
  const items = applyMask(scope, applyClipPath(scope, filtered, bounds), bounds);
  const transform = transformOf(scope, bounds);
  const opacity = read(scope, 'opacity', fraction) ?? 1;
  const blendMode = read(scope, 'mixBlendMode', blendModes) ?? 'normal';
  const isIsolated = element.attributes.isolation === 'isolate';
  if (blendMode !== 'normal') document.hasBlending = true;
  const isPlain = !transform && opacity === 1 && blendMode === 'normal' && !isIsolated;
  return isPlain ? items : [{ kind: 'group', items, transform, opacity, blendMode, isIsolated }];
}

/** Most elements have no effect at all, and this test is much cheaper than reading each attribute. */
function mayHaveEffects({ name, attributes }: SvgElement): boolean {
  return name === 'use' || Object.keys(attributes).some((key) => EFFECT_KEYS.has(key));
}

/** Returns an element's transform. The `x` and `y` of a `use` are part of it, so they move the clip path too. */
function transformOf(scope: Scope, bounds: () => Rect | undefined): Matrix | undefined {
  const own = readTransform(scope, bounds);
  if (scope.element.name !== 'use') return own;
  return multiply(own ?? IDENTITY, translation(...point(scope, 'x', 'y')));
}

const WHITE = { components: [1], alpha: 1 };
const INSIDE: Paint = { kind: 'color', color: WHITE, opacity: 1 };

/** Finds the `clipPath` or `mask` element that the property of the same name refers to. */
function findTarget(scope: Scope, name: 'clipPath' | 'mask'): SvgElement | undefined {
  const reference = read(scope, name, urlOrNone) ?? 'none';
  return reference === 'none' ? undefined : scope.document.find(scope.element, reference, [name]);
}

/** Wraps the items in the element's clip path, if it has one. `bounds` returns the element's bounding box. */
function applyClipPath(scope: Scope, items: DrawingItem[], bounds: () => Rect | undefined): DrawingItem[] {
  const { document, viewport } = scope;
  const value = textOf(scope.element.attributes.clipPath);
  if (SHAPE_OR_BOX.test(value)) {
    const clip = read(scope, 'clipPath', (shape) => parseClipShape(shape, scope, items));
    return [{ kind: 'group', items, clip }];
  }
  const clipPath = findTarget(scope, 'clipPath');
  if (!clipPath) return items;

  const clipped = document.follow(clipPath, (): DrawingItem[] => {
    const clipScope = scopeOf(document, clipPath, viewport);
    const box = clipPath.attributes.clipPathUnits === 'objectBoundingBox' && bounds();
    const transform = multiply(readTransform(clipScope) ?? IDENTITY, box ? unitSquareTo(box) : IDENTITY);
    const silhouette: DrawingItem[] = [{ kind: 'group', transform, items: childSilhouettes(clipScope) }];
    const clip = asOnePath(silhouette);
    const mask = clip ? undefined : ({ type: 'luminance', items: silhouette } as const);
    // A clip path may have a clip path of its own.
    return applyClipPath(clipScope, [{ kind: 'group', items, clip, mask }], bounds);
  });
  return clipped ?? items;
}

function childSilhouettes(parent: Scope): DrawingItem[] {
  return childElements(parent.element).flatMap((child) => silhouetteOf(enter(parent, child)));
}

/** Draws one child of a `clipPath` in solid white, which marks the area that stays visible. */
function silhouetteOf(scope: Scope): DrawingItem[] {
  scope.document.countDrawn(scope.element);
  if (scope.element.attributes.display === 'none') return [];
  const items = bareSilhouetteOf(scope);
  if (items.length === 0) return items;
  const bounds = () => boundsOf(items, 'fill');
  const transform = transformOf(scope, bounds);
  return [{ kind: 'group', transform, items: applyClipPath(scope, items, bounds) }];
}

function bareSilhouetteOf(scope: Scope): DrawingItem[] {
  const { document, element, style } = scope;
  if (element.name === 'g') return document.isFile ? [] : childSilhouettes(scope);
  if (element.name === 'text') return drawText(scope, { fill: INSIDE });
  if (element.name === 'use') {
    const target = document.find(element, hrefOf(element) ?? '');
    return target && target.name !== 'use' ? silhouetteOf(enter(scope, target)) : [];
  }
  if (!isShape(element.name) || style.visibility !== 'visible') return [];
  return [{ kind: 'path', path: outlineOf(scope), fillRule: style.clipRule, fill: INSIDE }];
}

/**
 * Combines the shapes of a clip path into the single path that PDF can clip to. Returns `undefined` if that
 * is impossible, as with text or several even-odd shapes, and the caller then uses a mask.
 */
function asOnePath(silhouette: readonly DrawingItem[]): Clip | undefined {
  const parts = partsOf(silhouette, IDENTITY);
  if (parts.length === 1) return parts[0];
  if (!parts.every((part) => part?.rule === 'nonzero')) return undefined;
  return { path: parts.flatMap((part) => clockwise(part?.path ?? [])), rule: 'nonzero' };
}

/**
 * Flattens the items into a list of transformed paths. The list holds `undefined` for each item that is not a
 * plain path, such as text or a clipped group.
 */
function partsOf(items: readonly DrawingItem[], matrix: Matrix): (Clip | undefined)[] {
  return items.flatMap((item) => {
    if (item.kind === 'path') return { path: transformPath(item.path, matrix), rule: item.fillRule };
    if (item.kind !== 'group' || item.clip || item.mask) return undefined;
    return partsOf(item.items, multiply(matrix, item.transform ?? IDENTITY));
  });
}

/**
 * The weights of red, green and blue in luminance, from CSS Masking. Mask colours are converted to grey with
 * them here, because a PDF reader would use different weights.
 */
const LUMINANCE = [0.2125, 0.7154, 0.0721];

/** Wraps the items in the element's mask, if it has one. `bounds` returns the element's bounding box. */
function applyMask(scope: Scope, items: DrawingItem[], bounds: () => Rect | undefined): DrawingItem[] {
  const { document, viewport } = scope;
  const mask = findTarget(scope, 'mask');
  const box = mask && bounds();
  if (!mask || !box) return items;
  // Of two masks that mask each other, only the first applies.
  const next = scope.element.name === 'mask' && findTarget(scopeOf(document, mask, viewport), 'mask');
  if (next && document.isFollowing(next)) {
    document.warnOfLoop(next);
    return items;
  }

  const masked = document.follow(mask, (): DrawingItem[] => {
    const maskScope = scopeOf(document, mask, viewport);
    const region = readRegion(maskScope, 'maskUnits', box, DEFAULT_REGION);
    if (!(region.width > 0 && region.height > 0)) return [];
    const isRelative = readUnits(maskScope, 'maskContentUnits') === 'objectBoundingBox';
    const content: DrawingItem = {
      kind: 'group',
      transform: isRelative ? unitSquareTo(box) : undefined,
      items: mapPaints(drawChildren(maskScope), toGrey),
    };
    const type = mask.attributes.maskType === 'alpha' ? 'alpha' : 'luminance';
    const group = clipToRect([{ kind: 'group', items, mask: { type, items: [content] } }], region);
    // A mask may have a mask of its own.
    return applyMask(maskScope, [group], bounds);
  });
  return masked ?? items;
}

function toGrey(paint: Paint): Paint {
  if (paint.kind === 'color') return { ...paint, color: luminanceOf(paint.color) };
  if (paint.kind === 'pattern') return paint;
  const stops = paint.gradient.stops.map((stop) => ({ ...stop, color: luminanceOf(stop.color) }));
  return { ...paint, gradient: { ...paint.gradient, stops } };
}

function luminanceOf(color: Color): Color {
  const { components, alpha } = color;
  if (components.length !== LUMINANCE.length) return color;
  return { components: [LUMINANCE.reduce((sum, weight, i) => sum + weight * components[i], 0)], alpha };
}
