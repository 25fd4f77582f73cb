import type { Rect } from '../geometry.js';
import { GRADIENT_NAMES, resolveGradient } from './gradients.js';
import type { Paint, Painted } from './items.js';
import type { PaintValue } from './presentation.js';
import type { Scope } from './scope.js';

/** The fill and stroke of an element. `bounds` is asked for only by a gradient. */
export function resolvePaints(scope: Scope, defaultFill: PaintValue, bounds: () => Rect): Painted {
  const { style } = scope;
  if (style.visibility !== 'visible') return {};
  const fill = resolvePaint(scope, style.fill ?? defaultFill, style.fillOpacity, bounds);
  const paint = style.strokeWidth > 0 && resolvePaint(scope, style.stroke, style.strokeOpacity, bounds);
  if (!paint) return { fill };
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

function resolvePaint(
  scope: Scope,
  value: PaintValue,
  opacity: number,
  bounds: () => Rect,
): Paint | undefined {
  if (value === 'none') return undefined;
  if (value === 'currentColor') return { kind: 'color', color: scope.style.color, opacity };
  if (!('reference' in value)) return value.alpha > 0 ? { kind: 'color', color: value, opacity } : undefined;

  const server = scope.document.find(scope.element, value.reference, GRADIENT_NAMES);
  if (!server) return resolvePaint(scope, value.fallback ?? 'none', opacity, bounds);
  const gradient = resolveGradient(scope, server, bounds());
  return gradient && { kind: 'gradient', gradient, opacity };
}
