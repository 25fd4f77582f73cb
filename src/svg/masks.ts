import type { Rect } from '../geometry.js';
import type { Color } from '../style/color.js';
import { read, urlOrNone } from './attributes.js';
import { drawChildren } from './children.js';
import { scopeOf } from './inherit.js';
import type { DrawingItem, Paint } from './items.js';
import { mapPaints } from './map-paints.js';
import { unitSquareTo } from './matrix.js';
import type { Scope } from './scope.js';
import { readRegion, readUnits } from './units.js';
import { clipToRect } from './viewport.js';

const DEFAULT_REGION = { start: '-10%', size: '120%' };
/** How much red, green and blue count in CSS Masking. A PDF reader would weigh them in another way. */
const LUMINANCE = [0.2125, 0.7154, 0.0721];

/** `bounds` are those of the element that is masked. */
export function applyMask(scope: Scope, items: DrawingItem[], bounds: () => Rect | undefined): DrawingItem[] {
  const { document, element, viewport } = scope;
  const reference = read(scope, 'mask', urlOrNone) ?? 'none';
  const mask = reference === 'none' ? undefined : document.find(element, reference, ['mask']);
  const box = mask && bounds();
  if (!mask || !box) return items;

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
