import { invert, type Matrix, multiply } from '../geometry.js';
import { boundsOf } from '../svg/bounds.js';
import type { Paint, PathItem, Stroke } from '../svg/items.js';
import { isSimilarity, meanScale } from '../svg/matrix.js';
import { lineTo, type Path, subpathsOf, transformPath } from '../svg/path.js';
import { type Placement, setLineStyle, setPaint } from './drawing-paints.js';
import type { Surface } from './surface.js';

/** In points: too short to see, but long enough for every reader to give it caps. */
const DOT_LENGTH = 0.02;

export function paintPath(item: PathItem, place: Placement): void {
  // Readers leave hairline seams between tiles, which do not show over the tiles' own colour.
  const ground = item.fill?.kind === 'pattern' && item.fill.pattern.ground;
  if (ground) fillPath(item, { kind: 'color', color: ground, opacity: 1 }, place);
  if (item.fill) fillPath(item, item.fill, place);
  if (item.stroke) strokePath(item, item.stroke, place);
}

export function tracePath({ content }: Surface, path: Path): void {
  for (const { command, points } of path) {
    const [x1, y1, x2, y2, x3, y3] = points;
    if (command === 'M') content.moveTo(x1, y1);
    else if (command === 'L') content.lineTo(x1, y1);
    else if (command === 'C') content.curveTo(x1, y1, x2, y2, x3, y3);
    else content.closePath();
  }
}

function fillPath(item: PathItem, paint: Paint, place: Placement): void {
  const { surface, matrix } = place;
  // One straight line has no inside, but some readers would show its fill as a hairline.
  const areas = subpathsOf(item.path).filter((subpath) => subpath.flatMap(({ points }) => points).length > 4);
  if (areas.length === 0) return;
  const isColor = paint.kind === 'color';
  if (!isColor) surface.save();
  setPaint('fill', paint, () => boundsOf([item], 'ink', matrix), place);
  tracePath(surface, transformPath(areas.flat(), matrix));
  surface.content.fill(item.fillRule);
  if (!isColor) surface.restore();
}

function strokePath(item: PathItem, stroke: Stroke, place: Placement): void {
  const { surface, matrix } = place;
  surface.save();
  const even = stroke.isNonScaling || isSimilarity(matrix) ? matrix : stretchPen(surface, matrix);
  const path = subpathsOf(transformPath(item.path, even)).flatMap((subpath) => withDot(subpath, stroke));
  if (path.length > 0) {
    setPaint('stroke', stroke.paint, () => boundsOf([item], 'ink', even), { ...place, matrix: even });
    setLineStyle(surface, stroke, stroke.isNonScaling ? 1 : meanScale(even));
    tracePath(surface, path);
    surface.content.stroke();
  }
  surface.restore();
}

/** A subpath of no length shows only its caps, and a lone move shows nothing. Readers agree on neither. */
function withDot(subpath: Path, { lineCap }: Stroke): Path {
  const [x, y] = subpath[0].points;
  const hasLength = subpath.some(({ points }) => points.some((value, i) => value !== (i % 2 === 0 ? x : y)));
  if (hasLength) return subpath;
  return subpath.length === 1 || lineCap === 'butt' ? [] : [subpath[0], lineTo(x + DOT_LENGTH, y)];
}

/** Only the reader can stretch or skew a pen. Hands it that part of `matrix`, and gives the rest. */
function stretchPen(surface: Surface, matrix: Matrix): Matrix {
  const scale = meanScale(matrix);
  const [a, b, c, d] = matrix.map((factor) => factor / scale);
  const stretch: Matrix = [a, b, c, d, 0, 0];
  surface.transform(stretch);
  return multiply(invert(stretch), matrix);
}
