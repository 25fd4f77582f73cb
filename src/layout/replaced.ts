import type { Rect, Size } from '../geometry.js';
import { resolveLength } from '../style/length.js';
import type { Style } from '../style/style.js';
import type { ContentWidths } from '../text/line-breaking.js';
import { type Box, ReplacedBox } from './box.js';
import type { LayoutContext, WidthQuery } from './context.js';
import { type Artwork, Frame, Trait } from './frame.js';
import { boxModelOf, clampHeight, statedHeight } from './sizing.js';
import { EPSILON, fitsIn, type Space } from './space.js';

interface Intrinsic {
  readonly width?: number;
  readonly height?: number;
  readonly ratio?: number;
}

/** The box of an `Image`. */
export class ImageBox extends ReplacedBox {
  /** Returns the box to show in place of this box if its picture failed to load. May throw `Pending`. */
  fallback: (() => Box | undefined) | undefined = undefined;
  /** Whether the picture stays as wide as it is in a narrower parent, as an `img` does in a browser. */
  keepsSize = false;
}

export function keepsSize(box: ReplacedBox): boolean {
  return box instanceof ImageBox && box.keepsSize;
}

export function fallbackBoxOf(box: ReplacedBox): Box | undefined {
  const fallback = box instanceof ImageBox ? box.fallback?.() : undefined;
  if (fallback) fallback.order = box.order;
  return fallback;
}

/** An image with no stated height is at least this many points shorter than the page, as in react-pdf. */
const PAGE_CLEARANCE = 10;

/** Returns the size of a picture in pixels. By default only its aspect ratio affects the size of the box. */
export function pixelsOf(box: ReplacedBox): Size | undefined {
  const picture = box.picture?.get(box.origin);
  if (picture?.kind === 'pdf') return box.pdfPage?.(picture);
  if (picture?.kind !== 'svg') return picture;
  const { width, height, ratio = 2 } = box.graphic?.()?.measure() ?? {};
  const fullWidth = width ?? (height ?? 150) * ratio;
  return { width: fullWidth, height: height ?? fullWidth / ratio };
}

function intrinsicOf(box: ReplacedBox): Intrinsic {
  if (!box.picture) return box.graphic?.()?.measure() ?? {};
  const pixels = pixelsOf(box);
  return pixels ? { ratio: pixels.width / pixels.height } : { width: 0, height: 0 };
}

export function measureReplaced(box: ReplacedBox, query: WidthQuery, context: LayoutContext): ContentWidths {
  const fallback = fallbackBoxOf(box);
  if (fallback) return context.measure(fallback, query);
  const { style } = box;
  const { edgeWidth, edgeHeight } = boxModelOf(style, query.parentWidth);
  const { width, height, ratio } = intrinsicOf(box);
  const stated = resolveLength(style.height, query.parentHeight);
  const available = ratio && keepsSize(box) ? Infinity : query.available;
  if (ratio && stated !== undefined) {
    const scaled = Math.min((clampHeight(style, stated, query) - edgeHeight) * ratio + edgeWidth, available);
    return { min: scaled, max: scaled };
  }
  if (width !== undefined) return { min: width + edgeWidth, max: width + edgeWidth };
  const limit =
    clampHeight(style, query.parentHeight ?? context.pageHeight - PAGE_CLEARANCE, query) - edgeHeight;
  const ownHeight = box.pointsPerPixel && (pixelsOf(box)?.height ?? 0) * box.pointsPerPixel;
  const tallest = Math.min(ownHeight ?? Infinity, height ?? limit);
  const widest = ratio ? tallest * ratio + edgeWidth : query.available;
  const max = Math.max(edgeWidth, Math.min(widest, available));
  // In a browser, a column is no narrower than a picture that has a size of its own and may not shrink.
  const isRigid = ownHeight && style.flexShrink === 0 && style.text.leadingDistribution === 'browser';
  return { min: isRigid ? max : edgeWidth, max };
}

/**
 * Lays out an image or graphic. It is never split: it moves to the next page, or is scaled down if no page
 * holds it.
 */
export function layoutReplaced(box: ReplacedBox, space: Space, context: LayoutContext): Frame | undefined {
  const { style } = box;
  const { region } = space;
  const fallback = fallbackBoxOf(box);
  if (fallback) {
    const whole = context.layoutWhole(fallback, space);
    return !region || region.mustProgress || fitsIn(region, whole.height) ? whole : undefined;
  }
  const { edge, edgeWidth, edgeHeight } = boxModelOf(style, space.parentWidth);
  const width = Math.max(0, space.width - edgeWidth);
  const stated = space.height ?? statedHeight(style, space);
  const wanted = stated ?? clampHeight(style, naturalHeight(box, width) + edgeHeight, space);

  let height =
    stated === undefined && box.picture ? Math.min(wanted, context.pageHeight - PAGE_CLEARANCE) : wanted;
  const isAdapted = region !== undefined && !fitsIn(region, height);
  if (isAdapted) {
    if (!region.mustProgress) return undefined;
    const leavesReserve = region.reserve < region.remaining / 2 && height > region.remaining;
    height = Math.max(1, Math.min(height, region.remaining - (leavesReserve ? region.reserve : 0)));
  }

  const frame = new Frame(box, space, undefined, height);
  const contentHeight = Math.max(0, height - edgeHeight);
  const scale = height < wanted - EPSILON ? contentHeight / (wanted - edgeHeight) : 1;
  const x = edge.left + (width * (1 - scale)) / 2;
  frame.setArtwork(artworkOf(box, { x, y: edge.top, width: width * scale, height: contentHeight }, scale));
  if (isAdapted) frame.traits |= Trait.Adapted;
  return frame;
}

function naturalHeight(box: ReplacedBox, width: number): number {
  const extent = box.picture ? undefined : box.graphic?.()?.extentAt?.(width);
  if (extent) return extent.height;
  const { height, ratio } = intrinsicOf(box);
  const followsWidth = height === undefined || box.style.width !== undefined;
  return ratio && followsWidth ? width / ratio : (height ?? 0);
}

/**
 * Returns what `box` draws in the rectangle `content`. `scale` is below 1 if the box was shrunk to fit the
 * page.
 */
export function artworkOf(box: ReplacedBox, content: Rect, scale = 1): Artwork | undefined {
  if (content.width <= 0 || content.height <= 0) return undefined;
  const picture = box.picture?.get(box.origin);
  const pixels = pixelsOf(box);
  const rect = pixels ? fitObject(box.style, pixels, content) : content;
  if (picture?.kind === 'raster') return { rect, image: picture };
  if (picture?.kind === 'pdf') return box.pdfPage && { rect, imported: box.pdfPage(picture) };
  const graphic = box.graphic?.();
  const items = graphic?.draw({ width: rect.width / scale, height: rect.height / scale });
  const extent = graphic?.extentAt?.(rect.width / scale);
  return items && { rect, items, scale, baseline: extent && rect.y + extent.baseline * scale };
}

function fitObject({ objectFit, objectPosition }: Style, pixels: Size, content: Rect): Rect {
  if (objectFit === 'fill') return content;
  const scales = [content.width / pixels.width, content.height / pixels.height];
  const scale = {
    contain: Math.min(...scales),
    cover: Math.max(...scales),
    none: 1,
    'scale-down': Math.min(1, ...scales),
  }[objectFit];
  const width = pixels.width * scale;
  const height = pixels.height * scale;
  return {
    x: content.x + resolveLength(objectPosition.x, content.width - width),
    y: content.y + resolveLength(objectPosition.y, content.height - height),
    width,
    height,
  };
}
