// Sizes, positions and repeats the layers of a CSS background (CSS Backgrounds 3, sections 2.4 to 2.9).
import type { Extent } from '../css/backgrounds.js';
import { IDENTITY, type Rect, scaling, type Size, translation } from '../geometry.js';
import type { Background } from '../layout/box.js';
import type { Frame } from '../layout/frame.js';
import type { DrawingItem, Paint } from '../svg/items.js';
import { lineTo, moveTo } from '../svg/path.js';
import { placeGradient } from './box-gradient.js';

/** A tile with a side shorter than this many points is not drawn. */
const MIN_SIDE = 0.01;
/** Up to this many tiles are drawn one by one, since PDF readers show seams between the tiles of a pattern. */
const MAX_SINGLE_TILES = 16;

/** Returns what a layer draws. It is positioned in `area`, the box of its `origin`, and repeats all over `box`. */
export function backgroundItems(layer: Background, frame: Frame, area: Rect, box: Rect): DrawingItem[] {
  const { position, repeats } = layer;
  // Of a box that is split between pages, only one part shows a picture that does not repeat downwards.
  const isOnOtherPart = position[1].share < 1 ? frame.isSlicedTop : frame.isSlicedBottom;
  if (isOnOtherPart && !repeats[1] && layer.size !== 'cover') return [];
  const { width, height } = tileSizeOf(layer, area);
  if (!(width >= MIN_SIDE && height >= MIN_SIDE)) return [];

  const x = area.x + resolve(position[0], area.width - width);
  const y = area.y + resolve(position[1], area.height - height);
  const [left, columns] = repeats[0] ? tilesOver(box.x, box.width, x, width) : [x, 1];
  const [top, rows] = repeats[1] ? tilesOver(box.y, box.height, y, height) : [y, 1];
  const items = [tileOf(layer, { x: 0, y: 0, width, height })];
  if (columns * rows <= MAX_SINGLE_TILES) {
    return Array.from({ length: columns * rows }, (_, at) => {
      const transform = translation(left + (at % columns) * width, top + Math.floor(at / columns) * height);
      return { kind: 'group', items, transform };
    });
  }
  const transform = translation(left, top);
  const pattern = { width, height, items, ground: undefined, contentTransform: IDENTITY, transform };
  const covered = { x: left, y: top, width: columns * width, height: rows * height };
  return [filled(covered, { kind: 'pattern', pattern, opacity: 1 })];
}

function resolve({ points, share }: Extent, whole: number): number {
  return points + share * whole;
}

/** Returns where the first tile starts and how many cover a stretch, given that one of them starts at `anchor`. */
function tilesOver(start: number, length: number, anchor: number, step: number): [number, number] {
  const tolerance = 1e-6;
  const first = anchor - Math.ceil((anchor - start) / step - tolerance) * step;
  return [first, Math.ceil((start + length - first) / step - tolerance)];
}

function tileSizeOf({ image, size }: Background, area: Size): Size {
  const own = 'items' in image ? image : undefined;
  if (typeof size === 'string') {
    if (!own) return area;
    const scale = (size === 'cover' ? Math.max : Math.min)(area.width / own.width, area.height / own.height);
    return { width: own.width * scale, height: own.height * scale };
  }
  const width = size[0] && resolve(size[0], area.width);
  const height = size[1] && resolve(size[1], area.height);
  if (!own) return { width: width ?? area.width, height: height ?? area.height };
  const ratio = own.width / own.height;
  const tileWidth = width ?? (height ?? own.height) * ratio;
  return { width: tileWidth, height: height ?? tileWidth / ratio };
}

function tileOf({ image }: Background, rect: Rect): DrawingItem {
  if (!('items' in image))
    return filled(rect, { kind: 'gradient', gradient: placeGradient(image, rect), opacity: 1 });
  const transform = scaling(rect.width / image.width, rect.height / image.height);
  return { kind: 'group', items: image.items, transform };
}

function filled({ x, y, width, height }: Rect, fill: Paint): DrawingItem {
  const path = [moveTo(x, y), lineTo(x + width, y), lineTo(x + width, y + height), lineTo(x, y + height)];
  return { kind: 'path', path, fillRule: 'nonzero', fill };
}
