// The fast path for what most drawings consist of: paths that are filled or stroked with plain colours. A run of them
// shares one transform and one line style, and keeps the coordinates that its author wrote. Those have fewer digits
// than transformed ones, and repeat where a shape repeats, so the file is smaller too. `drawing-paints.ts` is the
// general path.
import type { Matrix } from '../geometry.js';
import type { Color } from '../style/color.js';
import type { DrawingItem, Paint, PathItem, Stroke } from '../svg/items.js';
import { isSimilarity, meanScale } from '../svg/matrix.js';
import type { Path } from '../svg/path.js';
import { type Placement, setLineStyle, tracePath } from './drawing-paints.js';

type ColorPaint = Extract<Paint, { color: Color }>;

export interface PlainPath extends PathItem {
  readonly fill?: ColorPaint;
  readonly stroke?: Stroke & { readonly paint: ColorPaint };
}

/**
 * Coordinates are written with three decimals, a matrix's factors with six, and readers compute with about seven
 * digits. Within these bounds, a point on the page stays exact to about a hundredth of a point.
 */
const MIN_SCALE = 0.1;
const MAX_SCALE = 10;
const MAX_OFFSET = 2000;
/** A thinner line would lose too much of its width by rounding, before the matrix enlarges it. */
const MIN_LINE_WIDTH = 0.05;

/** Whether points can be left for the PDF reader to transform by `matrix`, with no loss that could be seen. */
export function isPlainMatrix(matrix: Matrix): boolean {
  const scale = meanScale(matrix);
  const offset = Math.max(Math.abs(matrix[4]), Math.abs(matrix[5]));
  return scale >= MIN_SCALE && scale <= MAX_SCALE && offset <= MAX_OFFSET && isSimilarity(matrix);
}

export function isPlainPath(item: DrawingItem): item is PlainPath {
  if (item.kind !== 'path' || item.sharedAs) return false;
  const { path, fill, stroke } = item;
  if (fill && fill.kind !== 'color') return false;
  if (!stroke) return fill !== undefined && hasOnlyOrdinarySubpaths(path, true);
  const isPlainLine = !stroke.isNonScaling && stroke.dashes.length === 0 && stroke.width >= MIN_LINE_WIDTH;
  return isPlainLine && stroke.paint.kind === 'color' && hasOnlyOrdinarySubpaths(path, fill !== undefined);
}

/**
 * Whether each subpath has a length and, if it is to be filled, is more than one straight line. PDF readers disagree
 * about the others, so the general path replaces or drops them.
 */
function hasOnlyOrdinarySubpaths(path: Path, isFilled: boolean): boolean {
  if (path[0]?.command !== 'M') return false;
  for (let index = 0; index < path.length; ) {
    const start = path[index++].points;
    let coordinates = 0;
    let hasLength = false;
    for (; index < path.length && path[index].command !== 'M'; index++) {
      const { points } = path[index];
      coordinates += points.length;
      for (let i = 0; i < points.length && !hasLength; i++) hasLength = points[i] !== start[i % 2];
    }
    if (!hasLength || (isFilled && coordinates <= 2)) return false;
  }
  return true;
}

export function paintPlainPaths(paths: readonly PlainPath[], { surface, matrix, opacity }: Placement): void {
  surface.save();
  surface.transform(matrix);
  const { content } = surface;
  let lineStyle: Stroke | undefined;
  for (const { path, fillRule, fill, stroke } of paths) {
    if (fill) surface.setFill(fill.color, fill.opacity * opacity);
    if (stroke) {
      surface.setStroke(stroke.paint.color, stroke.paint.opacity * opacity);
      setLineStyle(surface, stroke, 1, lineStyle);
      lineStyle = stroke;
    }
    tracePath(surface, path);
    if (!stroke) content.fill(fillRule);
    else if (!fill) content.stroke();
    else if (isOpaque(fill, opacity) && isOpaque(stroke.paint, opacity)) content.fillAndStroke(fillRule);
    else {
      // In SVG the fill shows through a translucent stroke. PDF's operator for both knocks the fill out there.
      content.fill(fillRule);
      tracePath(surface, path);
      content.stroke();
    }
  }
  surface.restore();
}

function isOpaque(paint: ColorPaint, opacity: number): boolean {
  return paint.color.alpha * paint.opacity * opacity === 1;
}
