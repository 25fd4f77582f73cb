// Replaces each filtered group of a finished display list with a picture. This file loads only for a drawing that
// has a filter.
import { IDENTITY, invert, type Matrix, multiply, type Rect, transformRect } from '../../geometry.js';
import { boundsOf, grow, NO_BOUNDS } from '../bounds.js';
import type { Budget } from '../budget.js';
import { clipToRect } from '../containers.js';
import type { DrawingItem, Filter, FilterPrimitive, GroupItem, Paint } from '../items.js';
import { isInvertible } from '../matrix.js';
import { MarkupWriter, tag } from './markup.js';
import { BLUR_REACH } from './primitives.js';
import { renderMarkup } from './resvg.js';
import { backdropOf, isDropShadow, sharpShadow } from './shadows.js';
import { MAX_PIXELS, MAX_STEPS, pairOf, POINTS_PER_INCH, printedSize, RESOLUTIONS, Work } from './work.js';

/** Below this resolution, a picture looks coarse in print. */
const LEAST_SHARP_DPI = 150;
/** Primitives that need the whole region, because they fit their content to it or can read from anywhere in it. */
const NEEDS_WHOLE_REGION = /^fe(?:Tile|Image|DisplacementMap|ConvolveMatrix)$/;
/** Primitives that draw nothing far from their input. */
const STAYS_NEAR_INPUT = /^fe(?:GaussianBlur|Offset|Morphology|Merge|Blend)$/;

/**
 * Returns the display list with pictures in place of its filters. The list's coordinates are points, and only
 * what lies in `visible` need be drawn. May throw `Pending`.
 */
export function rasterizeFilters(
  items: readonly DrawingItem[],
  visible: Rect | undefined,
  budget: Budget,
): DrawingItem[] {
  const plan = new Plan(budget);
  const replaced = plan.replaceIn(items, IDENTITY, visible);
  const scale = plan.work.bestScale();
  if (!scale) {
    const limits = `${MAX_STEPS} steps, or a picture of more than ${MAX_PIXELS} pixels`;
    return budget.refuse(`has filters that need more than ${limits}, even at ${RESOLUTIONS.at(-1)} dpi`);
  }
  for (const draw of plan.pictures) draw(scale);
  return replaced;
}

/** Finds the pictures of a drawing and adds up their work, so that one resolution can be chosen for them all. */
class Plan {
  readonly work = new Work();
  /** Each function draws one picture into its place in the list, with `scale` pixels to the point. */
  readonly pictures: ((scale: number) => void)[] = [];
  readonly #budget: Budget;
  readonly #tiles = new Map<readonly DrawingItem[], DrawingItem[]>();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  replaceIn(items: readonly DrawingItem[], matrix: Matrix, visible?: Rect): DrawingItem[] {
    return items.map((item): DrawingItem => {
      if (item.kind === 'image') return item;
      if (item.kind !== 'group') {
        const stroke = item.stroke && {
          ...item.stroke,
          paint: this.#replaceInPaint(item.stroke.paint, matrix),
        };
        return { ...item, fill: item.fill && this.#replaceInPaint(item.fill, matrix), stroke };
      }
      if (item.filter) return this.#replaceFilter(item.items, item.filter, matrix, visible);
      const inner = multiply(matrix, item.transform ?? IDENTITY);
      const mask = item.mask && { ...item.mask, items: this.replaceIn(item.mask.items, inner, visible) };
      return { ...item, mask, items: this.replaceIn(item.items, inner, visible) };
    });
  }

  #replaceInPaint(paint: Paint, matrix: Matrix): Paint {
    if (paint.kind !== 'pattern') return paint;
    const { pattern } = paint;
    const inner = multiply(matrix, multiply(pattern.transform, pattern.contentTransform));
    const items = this.#tiles.get(pattern.items) ?? this.replaceIn(pattern.items, inner);
    this.#tiles.set(pattern.items, items);
    return { ...paint, pattern: { ...pattern, items } };
  }

  #replaceFilter(source: readonly DrawingItem[], filter: Filter, matrix: Matrix, visible?: Rect): GroupItem {
    const items: DrawingItem[] = [];
    const region = isInvertible(matrix) ? neededRegion(source, filter, matrix, visible) : NO_BOUNDS;
    if (!(region.width > 0 && region.height > 0)) return { kind: 'group', items };

    const backdrop = backdropOf(filter.primitives);
    const shadow = backdrop && sharpShadow(source, backdrop);
    if (shadow) return clipToRect([shadow, ...source], filter.region);

    const size = printedSize(region, matrix);
    const writer = new MarkupWriter(this.#budget, this.work, size.width * size.height);
    const primitives = backdrop ?? filter.primitives;
    const content = writer.write(
      { kind: 'group', items: source, filter: { ...filter, region, primitives } },
      matrix,
    );
    if (writer.omitted.size > 0 && !backdrop)
      filter.warn(
        'The filter is not applied to colour glyphs, symbol fonts or fax images. They are drawn over it.',
      );
    const above = backdrop ? [clipToRect(source, filter.region)] : textAndOmitted(source, writer.omitted);
    items.push(...this.replaceIn(above, matrix, visible));

    this.pictures.push((scale) => {
      const dpi = Math.round(scale * POINTS_PER_INCH);
      // A shadow is blurred, so it looks the same at a low resolution.
      if (dpi < LEAST_SHARP_DPI && !backdrop)
        filter.warn(
          `The filter is drawn at only ${dpi} dpi, to stay within the limit of work. Filter a smaller area.`,
        );
      const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * scale));
      const viewBox = `${region.x} ${region.y} ${region.width} ${region.height}`;
      const root = {
        xmlns: 'http://www.w3.org/2000/svg',
        width,
        height,
        viewBox,
        preserveAspectRatio: 'none',
      };
      const image = renderMarkup(tag('svg', root, content));
      if (typeof image !== 'string') {
        items.unshift({ kind: 'image', image, rect: region });
        return;
      }
      filter.warn(`The filter is left out, because ${image}`);
      if (!backdrop) items.splice(0, items.length, { kind: 'group', items: source });
    });
    return { kind: 'group', items };
  }
}

/** Returns the part of a filter's region that can affect what is visible. */
function neededRegion(source: readonly DrawingItem[], filter: Filter, matrix: Matrix, visible?: Rect): Rect {
  const { primitives, region } = filter;
  if (primitives.some(({ name }) => NEEDS_WHOLE_REGION.test(name))) return region;
  const reach = primitives.reduce((sum, primitive) => sum + reachOf(primitive), 0);
  const staysNear = isDropShadow(primitives) || primitives.every(({ name }) => STAYS_NEAR_INPUT.test(name));
  const ink = staysNear ? boundsOf(source, 'ink') : undefined;
  const limits = [ink, visible && transformRect(invert(matrix), visible)];
  return limits.reduce<Rect>(
    (rect, limit) => (limit ? intersect(rect, grow(limit, reach, reach)) : rect),
    region,
  );
}

/** Returns how far a primitive moves colour from one place to another. */
function reachOf(primitive: FilterPrimitive): number {
  const largest = (key: string) => Math.max(...pairOf(primitive, key, 0));
  return BLUR_REACH * largest('stdDeviation') + largest('radius') + Math.max(largest('dx'), largest('dy'));
}

function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/**
 * Returns what is drawn over a picture: its text, invisibly, so that it can be found and copied, and the items that
 * the picture lacks.
 */
function textAndOmitted(items: readonly DrawingItem[], omitted: ReadonlySet<DrawingItem>): DrawingItem[] {
  return items.flatMap((item): DrawingItem[] => {
    if (omitted.has(item)) return [item];
    if (item.kind === 'text') return item.fill || item.stroke ? [{ ...item, isInvisible: true }] : [];
    const inner = item.kind === 'group' ? textAndOmitted(item.items, omitted) : [];
    return item.kind === 'group' && inner.length > 0
      ? [{ kind: 'group', transform: item.transform, items: inner }]
      : [];
  });
}
