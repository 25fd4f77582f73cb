import { type Matrix, multiply, scaling } from '../geometry.js';
import type { PdfRef } from '../pdf/objects.js';
import type { DrawingItem, Pattern } from '../svg/items.js';
import { meanScale } from '../svg/matrix.js';
import type { Placement } from './drawing-paints.js';
import { Surface } from './surface.js';

const TILING_PATTERN = 1;
const COLORED = 1;
const NO_DISTORTION = 2;

/** Tells one pattern's content from another's, in the keys of what a file has written. */
const contentIds = new WeakMap<readonly DrawingItem[], number>();
let contentCount = 0;

/** A tiling pattern (ISO 32000-1, 8.7.3). Its scale goes into the tile, where a fixed number of decimals does no harm. */
export function tilingPattern(pattern: Pattern, { surface, matrix: outer, paintItems }: Placement): PdfRef {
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
