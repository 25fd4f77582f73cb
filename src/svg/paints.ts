import { invert, type Matrix, multiply, type Rect } from '../geometry.js';
import type { Color } from '../style/color.js';
import { GRADIENT_NAMES, resolveGradient } from './gradients.js';
import type { DrawingItem, Paint, Painted } from './items.js';
import { mapPaints } from './map-paints.js';
import { resolvePattern } from './patterns.js';
import type { PaintValue } from './presentation.js';
import type { Scope } from './scope.js';

/** They hold the place of a paint until the `use` or the marked shape fills it in. Without one they show nothing. */
const CONTEXT_COLORS: Record<'context-fill' | 'context-stroke', Color> = {
  'context-fill': { components: [0], alpha: 0 },
  'context-stroke': { components: [0], alpha: 0 },
};

/** The fill and stroke of an element. `bounds` is asked for only by a gradient or a pattern. */
export function resolvePaints(scope: Scope, defaultFill: PaintValue, bounds: () => Rect): Painted {
  const { style } = scope;
  if (style.visibility !== 'visible') return {};
  const fill = resolvePaint(scope, style.fill ?? defaultFill, style.fillOpacity, bounds);
  const paint = style.strokeWidth > 0 && resolvePaint(scope, style.stroke, style.strokeOpacity, bounds);
  if (!paint) return { fill };
  scope.document.budget.addParts(style.strokeDasharray.length);
  const stroke = {
    paint,
    width: style.strokeWidth,
    lineCap: style.strokeLinecap,
    lineJoin: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
    dashes: style.strokeDasharray,
    dashOffset: style.strokeDashoffset,
  };
  return { fill, stroke };
}

/** Gives the paints of `context` to those of `items` that ask for `context-fill` or `context-stroke`. */
export function withContextPaints(items: DrawingItem[], context: Scope, bounds: () => Rect): DrawingItem[] {
  if (!context.document.hasContextPaints) return items;
  const { fill = 'none', stroke } = context.style;
  return mapPaints(items, (paint, matrix) => {
    const color = paint.kind === 'color' && paint.color;
    const isFill = color === CONTEXT_COLORS['context-fill'];
    if (!isFill && color !== CONTEXT_COLORS['context-stroke']) return paint;
    const resolved = resolvePaint(context, isFill ? fill : stroke, paint.opacity, bounds);
    return resolved && transformPaint(resolved, invert(matrix));
  });
}

function transformPaint(paint: Paint, matrix: Matrix): Paint {
  if (paint.kind === 'color') return paint;
  return paint.kind === 'gradient'
    ? { ...paint, gradient: { ...paint.gradient, transform: multiply(matrix, paint.gradient.transform) } }
    : { ...paint, pattern: { ...paint.pattern, transform: multiply(matrix, paint.pattern.transform) } };
}

function resolvePaint(
  scope: Scope,
  value: PaintValue,
  opacity: number,
  bounds: () => Rect,
): Paint | undefined {
  const { document, element, style } = scope;
  if (value === 'none') return undefined;
  if (value === 'currentColor') return { kind: 'color', color: style.color, opacity };
  if (typeof value === 'string') {
    document.hasContextPaints = true;
    return { kind: 'color', color: CONTEXT_COLORS[value], opacity };
  }
  if (!('reference' in value)) return value.alpha > 0 ? { kind: 'color', color: value, opacity } : undefined;

  const server = document.find(element, value.reference, [...GRADIENT_NAMES, 'pattern']);
  if (server?.name === 'pattern') {
    const pattern = resolvePattern(scope, server, bounds());
    if (pattern) return { kind: 'pattern', pattern, opacity };
  } else if (server) {
    const gradient = resolveGradient(scope, server, bounds());
    if (gradient) return { kind: 'gradient', gradient, opacity };
  }
  return resolvePaint(scope, value.fallback ?? 'none', opacity, bounds);
}
