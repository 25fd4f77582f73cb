import { IDENTITY, multiply, translation } from '../geometry.js';
import { BLEND_MODES } from '../style/blend-mode.js';
import { fraction, keyword, read } from './attributes.js';
import { boundsOf } from './bounds.js';
import { applyClipPath } from './clips.js';
import type { DrawingItem } from './items.js';
import { applyMask } from './masks.js';
import type { Scope } from './scope.js';
import { point } from './shapes.js';
import { readTransform } from './transforms.js';

/** Wraps what an element draws in its clip path, mask, opacity, blend mode and transform. */
export function applyEffects(scope: Scope, drawn: DrawingItem[]): DrawingItem[] {
  const { document, element } = scope;
  if ((element.attributes.filter ?? 'none') !== 'none') document.unsupported(element, 'The filter');
  if (drawn.length === 0) return drawn;

  const bounds = () => boundsOf(drawn, 'fill');
  const items = applyMask(scope, applyClipPath(scope, drawn, bounds), bounds);
  const own = readTransform(scope, bounds);
  // The place of a `use` counts as the last of its transforms, so its clip path moves with it.
  const transform =
    element.name === 'use' ? multiply(own ?? IDENTITY, translation(...point(scope, 'x', 'y'))) : own;
  const opacity = read(scope, 'opacity', fraction) ?? 1;
  const blendMode = read(scope, 'mixBlendMode', keyword(...BLEND_MODES)) ?? 'normal';
  const isIsolated = element.attributes.isolation === 'isolate';
  if (blendMode !== 'normal') document.hasBlending = true;
  const isPlain = !transform && opacity === 1 && blendMode === 'normal' && !isIsolated;
  return isPlain ? items : [{ kind: 'group', items, transform, opacity, blendMode, isIsolated }];
}
