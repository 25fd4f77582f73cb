// Fills and strokes the paths and the text of a display list, with colours, gradients or tiling patterns.
import { invert, type Matrix, multiply, scaling, translation, sum } from '../geometry.js';
import type { PdfRef } from '../pdf/objects.js';
import { TRANSPARENT } from '../style/color.js';
import { boundsOf } from '../svg/bounds.js';
import type { DrawingItem, Paint, PathItem, Pattern, Stroke, TextItem, TextRun } from '../svg/items.js';
import { isInvertible, isSimilarity, meanScale } from '../svg/matrix.js';
import { lineTo, type Path, subpathsOf, transformPath } from '../svg/path.js';
import { emboldening } from '../svg/text/runs.js';
import { type Extent, type Place, setGradient } from './gradient.js';
import type { PaintTarget } from './painter.js';
import { Surface } from './surface.js';
import { FILL_AND_STROKE, STROKE } from './text-writer.js';

export interface Placement extends Place {
  /** The page being painted, which a `painter.pdf` callback of a `Canvas` needs. */
  readonly target?: PaintTarget;
  /** Paints the content of a pattern's tile. It is passed in because importing it would make a cycle. */
  paintItems(this: void, items: readonly DrawingItem[], place: Placement): void;
}

/**
 * Sets the paint for the next fill or stroke. After a gradient or a pattern, the caller must restore the
 * graphics state.
 */
function setPaint(role: 'fill' | 'stroke', paint: Paint, extent: Extent, place: Placement): void {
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

type LineStyle = Pick<Stroke, 'width' | 'lineCap' | 'lineJoin' | 'miterLimit'>;

/** PDF's defaults. The width counts as unknown, so that it is always written. */
const INITIAL_LINE: LineStyle = { width: Number.NaN, lineCap: 'butt', lineJoin: 'miter', miterLimit: 10 };
/** A dash pattern shorter than this many points would be rounded to zeros, which PDF forbids. */
const MIN_DASH_PERIOD = 0.01;

/**
 * Sets a stroke's width, caps, joins and dashes, with lengths multiplied by `scale`. Values that equal those of the
 * `current` style are not written, so the caller must restore the graphics state afterwards.
 */
export function setLineStyle(
  { content }: Surface,
  stroke: Stroke,
  scale: number,
  current = INITIAL_LINE,
): void {
  if (stroke.width !== current.width) content.setLineWidth(stroke.width * scale);
  if (stroke.lineCap !== current.lineCap) content.setLineCap(stroke.lineCap);
  if (stroke.lineJoin !== current.lineJoin) content.setLineJoin(stroke.lineJoin);
  if (stroke.miterLimit !== current.miterLimit) content.setMiterLimit(stroke.miterLimit);
  if (stroke.dashes.length === 0) return;

  const given = stroke.dashes.length % 2 === 0 ? stroke.dashes : [...stroke.dashes, ...stroke.dashes];
  const dashes = given.map((dash) => dash * scale);
  const period = sum(dashes);
  if (period < MIN_DASH_PERIOD) return;
  // PDF readers treat a negative dash phase differently, so it is wrapped into the range from 0 to the
  // period.
  const phase = (((stroke.dashOffset * scale) % period) + period) % period;
  content.setDashPattern(dashes, phase);
}

/** The length in points given to a zero-length subpath: too short to see, but every reader draws its caps. */
const DOT_LENGTH = 0.02;

export function paintPath(item: PathItem, place: Placement): void {
  // PDF readers leave hairline gaps between a pattern's tiles. Filling the shape with the tile's background
  // colour first hides them.
  const ground = item.fill?.kind === 'pattern' && item.fill.pattern.ground;
  if (ground) fillPath(item, { kind: 'color', color: ground, opacity: 1 }, place);
  if (item.fill) fillPath(item, item.fill, place);
  if (item.stroke) strokePath(item, item.stroke, place);
}

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };

export function tracePath({ content }: Surface, path: Path): void {
  for (const { command, points } of path) content.segment(OPERATORS[command], points);
}

function fillPath(item: PathItem, paint: Paint, place: Placement): void {
  const { surface, matrix } = place;
  // Skip subpaths that are a single straight line: they enclose nothing, but some readers fill them as a
  // hairline.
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

/**
 * Makes a zero-length subpath look the same in every PDF reader. With round or square caps it becomes a tiny
 * line, which shows as a dot. With butt caps, or if it is only a move, it is dropped.
 */
function withDot(subpath: Path, { lineCap }: Stroke): Path {
  const [x, y] = subpath[0].points;
  const hasLength = subpath.some(({ points }) => points.some((value, i) => value !== (i % 2 === 0 ? x : y)));
  if (hasLength) return subpath;
  return subpath.length === 1 || lineCap === 'butt' ? [] : [subpath[0], lineTo(x + DOT_LENGTH, y)];
}

/**
 * Splits `matrix` into a stretch or skew, which is applied to the surface, and an even scale and translation,
 * which is returned. Transforming a path's points cannot distort the line's thickness; only PDF's `cm` can.
 */
function stretchPen(surface: Surface, matrix: Matrix): Matrix {
  const scale = meanScale(matrix);
  const [a, b, c, d] = matrix.map((factor) => factor / scale);
  const stretch: Matrix = [a, b, c, d, 0, 0];
  surface.transform(stretch);
  return multiply(invert(stretch), matrix);
}

/** The text rendering mode that draws nothing (ISO 32000-1, table 106). */
const INVISIBLE = 3;

export function paintText(item: TextItem, outer: Placement): void {
  const { surface } = outer;
  const { fill, run } = item;
  const stroke = item.stroke ?? emboldening(item);
  if (!fill && !stroke) return;

  // The scale is moved from the matrix into the font size, so that PDF readers report the size that is
  // visible.
  const scale = meanScale(outer.matrix);
  const matrix = multiply(scaling(scale, scale), translation(-item.x, -item.y));
  const place = { ...outer, matrix };
  const extent = () => boundsOf([item], 'ink', matrix);
  surface.save();
  surface.transform(
    multiply(outer.matrix, multiply(translation(item.x, item.y), scaling(1 / scale, 1 / scale))),
  );
  if (fill && !item.isInvisible) setPaint('fill', fill, extent, place);
  if (item.isInvisible) {
    surface.content.setTextRenderingMode(INVISIBLE);
  } else if (stroke) {
    setPaint('stroke', stroke.paint, extent, place);
    setLineStyle(surface, stroke, scale);
    // Fill and stroke in one pass. Text that is drawn twice appears twice when it is copied from the PDF.
    surface.content.setTextRenderingMode(fill ? FILL_AND_STROKE : STROKE);
  }
  showRun(surface, run, scale);
  surface.restore();
}

function showRun({ text }: Surface, run: TextRun, scale: number): void {
  const size = run.fontSize * scale;
  text.setFont(run.font, size);
  text.setSpacing(run.letterSpacing * scale, run.wordSpacing * scale);
  text.moveTo(0, 0);
  for (const [index, word] of run.words.entries()) {
    if (index > 0) {
      text.advance(run.words[index - 1].kerningBeforeSpace * size);
      text.showSpace();
      text.advance(word.kerningAfterSpace * size);
    }
    text.show(word);
  }
}

const TILING_PATTERN = 1;
const COLORED = 1;
const NO_DISTORTION = 2;

/** A number for each list of tile items, used in the cache key that lets a file write each pattern once. */
const contentIds = new WeakMap<readonly DrawingItem[], number>();
let contentCount = 0;

/**
 * Writes a tiling pattern (ISO 32000-1, 8.7.3). The scale is moved from the pattern's matrix into the tile's
 * coordinates, because a very small factor would lose precision when it is written with fixed decimals.
 */
function tilingPattern(pattern: Pattern, { surface, matrix: outer, paintItems }: Placement): PdfRef {
  const { file } = surface;
  const whole = multiply(multiply(surface.patternMatrix, outer), pattern.transform);
  const scale = meanScale(whole);
  const Matrix: Matrix = multiply(whole, scaling(1 / scale, 1 / scale));
  const matrix = multiply(scaling(scale, scale), pattern.contentTransform);
  const [XStep, YStep] = [pattern.width * scale, pattern.height * scale];

  const id = contentIds.get(pattern.items) ?? contentCount++;
  contentIds.set(pattern.items, id);
  return file.once(`tiles ${id} ${XStep} ${YStep} ${Matrix.join()} ${matrix.join()}`, () => {
    const tile = new Surface(file);
    paintItems(pattern.items, { surface: tile, matrix, opacity: 1, paintItems });
    const { operators, resources } = tile.finish();
    const kind = { PatternType: TILING_PATTERN, PaintType: COLORED, TilingType: NO_DISTORTION };
    const BBox = [0, 0, XStep, YStep];
    return file.writer.writeStream({ ...kind, BBox, XStep, YStep, Matrix, Resources: resources }, operators);
  });
}
