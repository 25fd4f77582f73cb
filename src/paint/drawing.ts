// Turns a display list (see svg/items.ts) into PDF operators. This module and all that only it imports are
// loaded on demand, so that a document without graphics, gradients or shadows does not pay for them.
import { IDENTITY, multiply } from '../geometry.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import { BLACK } from '../style/color.js';
import { boundsOf, grow, NO_BOUNDS } from '../svg/bounds.js';
import type { DrawingItem, GroupItem, ImageItem, Mask, Painted, PathItem, TextItem } from '../svg/items.js';
import { isInvertible, unitSquareTo } from '../svg/matrix.js';
import { pathBounds, transformPath } from '../svg/path.js';
import { paintDirectly } from './direct-drawing.js';
import { paintPath, paintText, type Placement, tracePath } from './drawing-paints.js';
import { paintImage } from './image.js';
import type { PaintTarget } from './painter.js';
import { isPlainMatrix, isPlainPath, type PlainPath, paintPlainPaths } from './plain-paths.js';
import { boundingBox, MASK_GROUP, setSoftMask, softMask } from './soft-mask.js';
import { Surface } from './surface.js';

export { backgroundItems } from './backgrounds.js';
export { paintEffects } from './box-effects.js';

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

/**
 * Paints a display list at the origin. Except for plain paths at an ordinary scale, transforms are applied to the
 * points here instead of being written to the PDF, so that coordinates stay exact however large or small the
 * `viewBox` is.
 */
export function paintDrawing(
  surface: Surface,
  items: readonly DrawingItem[],
  opacity: number,
  target?: PaintTarget,
): void {
  if (isInvertible(surface.matrix))
    paintItems(items, { surface, matrix: IDENTITY, opacity, paintItems, target });
}

function paintItems(items: readonly DrawingItem[], place: Placement): void {
  const mayBePlain = isPlainMatrix(place.matrix);
  const run: PlainPath[] = [];
  for (const item of items) {
    if (mayBePlain && isPlainPath(item)) {
      run.push(item);
      continue;
    }
    if (run.length > 0) paintPlainPaths(run.splice(0), place);
    paintItem(item, place);
  }
  if (run.length > 0) paintPlainPaths(run, place);
}

function paintItem(item: DrawingItem, place: Placement): void {
  if (item.kind === 'group') paintGroup(item, place);
  else if (item.kind === 'image') paintImageItem(item, place);
  else if (hasFadedPattern(item, place)) paintFadedPattern(item, place);
  else if (item.kind === 'path' && item.sharedAs) paintSharedPath(item, item.sharedAs, place);
  else if (item.kind === 'path') paintPath(item, place);
  else paintText(item, place);
}

/** Paints an outline as a form XObject that the whole file shares. It sets no colour, and so inherits the fill. */
function paintSharedPath(item: PathItem, key: string, place: Placement): void {
  const { path, fill, fillRule } = item;
  if (fill?.kind !== 'color') return paintPath(item, place);
  const { surface, matrix, opacity } = place;
  const form = surface.file.once(key, () => {
    const outline = new Surface(surface.file);
    tracePath(outline, path);
    outline.content.fill(fillRule);
    // Readers clip a form to its box, which would thin the smoothed edges of the outline.
    const bounds = pathBounds(path) ?? NO_BOUNDS;
    const margin = Math.max(bounds.width, bounds.height) / 4;
    const BBox = boundingBox(grow(bounds, margin, margin));
    const dictionary = { Type: name('XObject'), Subtype: name('Form'), BBox, Resources: {} };
    return surface.file.writer.writeStream(dictionary, outline.finish().operators);
  });
  surface.setFill(fill.color, fill.opacity * opacity);
  surface.save();
  surface.transform(matrix);
  surface.content.paintXObject(surface.use('XObject', form));
  surface.restore();
}

function hasFadedPattern({ fill, stroke }: Painted, { opacity }: Placement): boolean {
  return [fill, stroke?.paint].some((paint) => paint?.kind === 'pattern' && paint.opacity * opacity < 1);
}

/**
 * Paints an item whose fill or stroke is a translucent tiling pattern. PDF readers apply opacity to patterns
 * differently, so the fill and the stroke are each painted opaque inside a translucent group.
 */
function paintFadedPattern(item: PathItem | TextItem, place: Placement): void {
  const { fill, stroke } = item;
  const paintLayer = (paints: Painted, opacity: number) =>
    paintTransparencyGroup(
      { kind: 'group', items: [{ ...item, ...paints }] },
      { ...place, opacity: place.opacity * opacity },
    );
  if (fill) paintLayer({ fill: { ...fill, opacity: 1 }, stroke: undefined }, fill.opacity);
  if (!stroke) return;
  paintLayer(
    { fill: undefined, stroke: { ...stroke, paint: { ...stroke.paint, opacity: 1 } } },
    stroke.paint.opacity,
  );
}

function paintGroup(group: GroupItem, outer: Placement): void {
  const { items, transform, clip, mask, opacity = 1, blendMode = 'normal', isIsolated } = group;
  const { surface } = outer;
  const matrix = transform ? multiply(outer.matrix, transform) : outer.matrix;
  if (opacity === 0 || clip?.path.length === 0 || !isInvertible(matrix)) return;
  if (clip) {
    surface.save();
    tracePath(surface, transformPath(clip.path, matrix));
    surface.content.clip(clip.rule);
    surface.content.endPath();
  }
  const place = { ...outer, matrix, opacity: outer.opacity * opacity };
  const needsGroup = mask || isIsolated || blendMode !== 'normal' || (opacity < 1 && mayOverlap(items));
  if (group.direct && place.target) paintDirectly(group.direct, place, place.target);
  else if (needsGroup) paintTransparencyGroup(group, place);
  else paintItems(items, place);
  if (clip) surface.restore();
}

/**
 * Whether the items might cover each other. If they cannot, a group's opacity can be applied to each item,
 * which saves a transparency group.
 */
function mayOverlap(items: readonly DrawingItem[]): boolean {
  if (items.length !== 1) return items.length > 1;
  const [item] = items;
  // An inner group with a blend mode also needs the transparency group, or it would blend with the page.
  if (item.kind === 'group') return (item.blendMode ?? 'normal') !== 'normal' || mayOverlap(item.items);
  return item.kind !== 'image' && item.fill !== undefined && item.stroke !== undefined;
}

/**
 * Draws the items at full opacity into a transparency group, and then paints that group with the opacity, the
 * mask and the blend mode.
 */
function paintTransparencyGroup({ items, mask, blendMode = 'normal' }: GroupItem, place: Placement): void {
  const { surface, matrix, opacity } = place;
  const bounds = boundsOf(items, 'ink', matrix);
  if (!bounds) return;
  const BBox = boundingBox(bounds);
  surface.save();
  surface.text.reset();
  surface.setFill(BLACK);
  surface.setStroke(BLACK);
  if (mask) setSoftMask(surface, maskState(mask, BBox, place));
  if (blendMode !== 'normal') surface.setBlendMode(blendMode);
  // `surface.paintForm` is not used because it resets the alpha to 1, and here the alpha is the group's
  // opacity. With a mask, the opacity is already part of the mask.
  surface.setFillAlpha(mask ? 1 : opacity);
  surface.setStrokeAlpha(mask ? 1 : opacity);
  surface.content.paintXObject(surface.use('XObject', writeItems(items, BBox, { I: true }, place)));
  surface.restore();
}

function maskState({ type, items }: Mask, BBox: readonly number[], place: Placement): PdfRef {
  const faded: GroupItem = { kind: 'group', items, opacity: place.opacity };
  const group = writeItems([faded], BBox, MASK_GROUP, place);
  return softMask(place.surface.file, group, type === 'alpha' ? 'Alpha' : 'Luminosity');
}

function writeItems(
  items: readonly DrawingItem[],
  BBox: readonly number[],
  entries: PdfDictionary,
  place: Placement,
): PdfRef {
  const surface = new Surface(place.surface.file, undefined, place.surface.matrix);
  paintItems(items, { ...place, surface, opacity: 1 });
  return surface.writeGroup(BBox, entries);
}

function paintImageItem({ image, rect }: ImageItem, { surface, matrix, opacity }: Placement): void {
  surface.save();
  surface.transform(multiply(matrix, unitSquareTo(rect)));
  // PDF/A forbids asking a reader to smooth an image.
  paintImage(
    surface,
    image.isSmooth && surface.file.checks ? { ...image, isSmooth: false } : image,
    UNIT_SQUARE,
    opacity,
  );
  surface.restore();
}
