import type { Matrix } from '../geometry.js';
import { boundsOf } from '../svg/bounds.js';
import type { Paint, PathItem, Stroke, TextItem } from '../svg/items.js';
import { evenAlphaOf, flatColorOf, gradientPattern, maskWithStopOpacity } from './gradient.js';
import type { Surface } from './surface.js';

/** Where an item is painted: `matrix` leads from the item's coordinates to the surface's user space. */
export interface Placement {
  readonly surface: Surface;
  readonly matrix: Matrix;
  readonly opacity: number;
}

/** Chooses the paint for the next fill or stroke. A gradient lasts until `restore`. */
export function setPaint(
  role: 'fill' | 'stroke',
  paint: Paint,
  item: PathItem | TextItem,
  place: Placement,
): void {
  const { surface, matrix } = place;
  const opacity = paint.opacity * place.opacity;
  const color = paint.kind === 'color' ? paint.color : flatColorOf(paint.gradient);
  if (color && role === 'fill') surface.setFill(color, opacity);
  else if (color) surface.setStroke(color, opacity);
  if (color || paint.kind === 'color') return;

  const { gradient } = paint;
  const alpha = evenAlphaOf(gradient);
  const bounds = alpha === undefined && boundsOf([item], 'ink', matrix);
  if (bounds) {
    // Some readers would paint the mask itself with the alpha that is in force.
    surface.setFillAlpha(1);
    maskWithStopOpacity(surface, gradient, matrix, bounds);
  }
  const pattern = gradientPattern(surface, gradient, matrix);
  if (role === 'fill') {
    surface.setFillPattern(pattern);
    surface.setFillAlpha(opacity * (alpha ?? 1));
  } else {
    surface.setStrokePattern(pattern);
    surface.setStrokeAlpha(opacity * (alpha ?? 1));
  }
}

const DEFAULT_MITER_LIMIT = 10;
/** A pattern shorter than this is written as zeros, which PDF forbids. */
const MIN_DASH_PERIOD = 0.01;

/** Sets what differs from PDF's defaults, so it must be followed by a `restore`. Lengths are times `scale`. */
export function setLineStyle({ content }: Surface, stroke: Stroke, scale: number): void {
  content.setLineWidth(stroke.width * scale);
  if (stroke.lineCap !== 'butt') content.setLineCap(stroke.lineCap);
  if (stroke.lineJoin !== 'miter') content.setLineJoin(stroke.lineJoin);
  else if (stroke.miterLimit !== DEFAULT_MITER_LIMIT) content.setMiterLimit(stroke.miterLimit);

  const given = stroke.dashes.length % 2 === 0 ? stroke.dashes : [...stroke.dashes, ...stroke.dashes];
  const dashes = given.map((dash) => dash * scale);
  const period = dashes.reduce((sum, dash) => sum + dash, 0);
  if (period < MIN_DASH_PERIOD) return;
  // Readers disagree on a negative phase.
  const phase = (((stroke.dashOffset * scale) % period) + period) % period;
  content.setDashPattern(dashes, phase);
}
