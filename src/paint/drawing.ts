import { IDENTITY, type Matrix, multiply } from '../geometry.js';
import { BLACK } from '../style/color.js';
import { boundsOf } from '../svg/bounds.js';
import type { DrawingItem, GroupItem, ImageItem, PathItem } from '../svg/items.js';
import { invert, isInvertible, isSimilarity, meanScale, unitSquareTo } from '../svg/matrix.js';
import { type Path, transformPath } from '../svg/path.js';
import { type Placement, setLineStyle, setPaint } from './drawing-paints.js';
import { paintText } from './drawing-text.js';
import { boundingBox, writeGroup } from './gradient.js';
import { paintImage } from './image.js';
import { Surface } from './surface.js';

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

/**
 * Paints a display list at the origin. Transforms are applied to the points here and not by the reader,
 * so that they are written to a thousandth of a point however large or small the `viewBox` is.
 */
export function paintDrawing(surface: Surface, items: readonly DrawingItem[], opacity: number): void {
  if (isInvertible(surface.matrix)) paintItems(items, { surface, matrix: IDENTITY, opacity });
}

function paintItems(items: readonly DrawingItem[], place: Placement): void {
  for (const item of items) {
    if (item.kind === 'group') paintGroup(item, place);
    else if (item.kind === 'path') paintPath(item, place);
    else if (item.kind === 'text') paintText(item, place);
    else paintImageItem(item, place);
  }
}

function paintGroup({ items, transform, clip, opacity = 1 }: GroupItem, outer: Placement): void {
  const { surface } = outer;
  const matrix = transform ? multiply(outer.matrix, transform) : outer.matrix;
  if (opacity === 0 || clip?.path.length === 0 || !isInvertible(matrix)) return;
  if (clip) {
    surface.save();
    tracePath(surface, clip.path, matrix);
    surface.content.clip(clip.rule);
    surface.content.endPath();
  }
  const place = { surface, matrix, opacity: outer.opacity * opacity };
  if (opacity < 1 && mayOverlap(items)) paintAsOne(items, place);
  else paintItems(items, place);
  if (clip) surface.restore();
}

function mayOverlap(items: readonly DrawingItem[]): boolean {
  if (items.length !== 1) return items.length > 1;
  const [item] = items;
  if (item.kind === 'group') return mayOverlap(item.items);
  return item.kind !== 'image' && item.fill !== undefined && item.stroke !== undefined;
}

/** Paints the items opaque into a transparency group, and that with the opacity. */
function paintAsOne(items: readonly DrawingItem[], { surface, matrix, opacity }: Placement): void {
  const bounds = boundsOf(items, 'ink', matrix);
  if (!bounds) return;
  const inner = new Surface(surface.file);
  paintItems(items, { surface: inner, matrix, opacity: 1 });
  // Not `paintForm`, which sets the alpha to 1. A group does that for its content by itself.
  surface.setFill(BLACK, opacity);
  surface.setStroke(BLACK, opacity);
  surface.text.reset();
  surface.content.paintXObject(surface.use('XObject', writeGroup(inner, boundingBox(bounds))));
}

function paintPath(item: PathItem, place: Placement): void {
  const { surface, matrix } = place;
  if (item.fill) {
    const isGradient = item.fill.kind === 'gradient';
    if (isGradient) surface.save();
    setPaint('fill', item.fill, item, place);
    tracePath(surface, item.path, matrix);
    surface.content.fill(item.fillRule);
    if (isGradient) surface.restore();
  }
  if (item.stroke) {
    surface.save();
    const even = isSimilarity(matrix) ? matrix : stretchPen(surface, matrix);
    setPaint('stroke', item.stroke.paint, item, { ...place, matrix: even });
    setLineStyle(surface, item.stroke, meanScale(even));
    tracePath(surface, item.path, even);
    surface.content.stroke();
    surface.restore();
  }
}

/** Only the reader can stretch or skew a pen. Hands it that part of `matrix`, and gives the rest. */
function stretchPen(surface: Surface, matrix: Matrix): Matrix {
  const scale = meanScale(matrix);
  const [a, b, c, d] = matrix.map((factor) => factor / scale);
  const stretch: Matrix = [a, b, c, d, 0, 0];
  surface.transform(stretch);
  return multiply(invert(stretch), matrix);
}

function paintImageItem({ image, rect }: ImageItem, { surface, matrix, opacity }: Placement): void {
  surface.save();
  surface.transform(multiply(matrix, unitSquareTo(rect)));
  paintImage(surface, image, UNIT_SQUARE, opacity);
  surface.restore();
}

function tracePath({ content }: Surface, path: Path, matrix: Matrix): void {
  for (const { command, points } of transformPath(path, matrix)) {
    const [x1, y1, x2, y2, x3, y3] = points;
    if (command === 'M') content.moveTo(x1, y1);
    else if (command === 'L') content.lineTo(x1, y1);
    else if (command === 'C') content.curveTo(x1, y1, x2, y2, x3, y3);
    else content.closePath();
  }
}
