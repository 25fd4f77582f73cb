import { multiply } from '../geometry.js';
import { TRANSPARENT } from '../style/color.js';
import type { DrawingItem, Paint, Stroke } from '../svg/items.js';
import { isInvertible } from '../svg/matrix.js';
import { tilingPattern } from './drawing-pattern.js';
import { type Extent, type Place, setGradient } from './gradient.js';
import type { PaintTarget } from './painter.js';
import type { Surface } from './surface.js';

export interface Placement extends Place {
  /** The page, for a `Canvas` that writes PDF itself. */
  readonly target?: PaintTarget;
  /** For the content of a pattern. It is handed down, which keeps imports one-way. */
  paintItems(this: void, items: readonly DrawingItem[], place: Placement): void;
}

/** Chooses the paint for the next fill or stroke. All but a colour lasts until `restore`. */
export function setPaint(role: 'fill' | 'stroke', paint: Paint, extent: Extent, place: Placement): void {
  const { surface, matrix } = place;
  const opacity = paint.opacity * place.opacity;
  if (paint.kind === 'gradient') return setGradient(role, paint.gradient, extent, { ...place, opacity });
  if (paint.kind === 'pattern' && isInvertible(multiply(matrix, paint.pattern.transform))) {
    return surface.setPattern(role, tilingPattern(paint.pattern, place), opacity);
  }
  const color = paint.kind === 'color' ? paint.color : TRANSPARENT;
  if (role === 'fill') surface.setFill(color, opacity);
  else surface.setStroke(color, opacity);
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
