// The floats of a column on one page. A float that is split flows on in parallel with the column's other
// children, so the column's resume token holds a token for each such float too.
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { isInFlow, overflowBottom } from '../extent.js';
import { bottomOfFloats, type Exclusion, findPlace, freeSpan, moveExclusions } from '../floats.js';
import { type Frame, type Placed, Trait } from '../frame.js';
import { boxModelOf, fitWidth, layoutBelowMargin, queryIn } from '../sizing.js';
import { type Area, childSpace, EPSILON, type Region, type Resume } from '../space.js';
import { type ColumnItem, layoutInColumn, xInColumn } from './column-item.js';

type Side = Style['flow']['clear'];

/** A float that continues on the next page. */
interface SplitFloat {
  readonly box: Box;
  readonly index: number;
  /** The distance of its margin box from the side of the column that it floats to. */
  readonly offset: number;
  readonly token: Resume;
}

export interface ColumnResume extends Resume {
  readonly floats?: readonly SplitFloat[];
}

export class ColumnFloats {
  readonly #parent: Style;
  readonly #area: Area;
  readonly #context: LayoutContext;
  /** The floats of the column's ancestors, and then its own. */
  readonly #exclusions: Exclusion[];
  /** For each of the column's own floats, the index of the child that it is, or that it reaches out of. */
  readonly #owners: number[] = [];
  readonly #split: SplitFloat[] = [];

  constructor(parent: Style, area: Area, context: LayoutContext) {
    this.#parent = parent;
    this.#area = area;
    this.#context = context;
    this.#exclusions = [...(area.exclusions ?? [])];
  }

  /** Whether any of the column's own floats continues on the next page. */
  get isSplit(): boolean {
    return this.#split.length > 0;
  }

  bottom(side?: Side): number {
    return bottomOfFloats(this.#exclusions, side);
  }

  /** Whether a box that clears the floats on `side` has to wait for the next page. */
  goOn(side: Side): boolean {
    if (!this.#area.region) return false;
    return this.#exclusions.some((float) => float.goesOn && (side === 'both' || side === float.side));
  }

  /** Returns the floats relative to a box that starts at `top`, or `undefined` if they all end above it. */
  exclusionsAt(top: number): Exclusion[] | undefined {
    const reaching = this.#exclusions.filter(({ y, height }) => y + height > top);
    return reaching.length > 0 ? moveExclusions(reaching, 0, -top) : undefined;
  }

  /** Returns the column's own floats, if any reaches below `bottom`. */
  overhanging(bottom: number): Exclusion[] | undefined {
    const own = this.#exclusions.slice(this.#exclusions.length - this.#owners.length);
    return bottomOfFloats(own) > bottom + EPSILON ? own : undefined;
  }

  /** Takes over the floats that reach out of a child. */
  adopt({ frame, x, y, index }: ColumnItem): void {
    for (const exclusion of moveExclusions(frame.floats ?? [], x, y)) this.#exclude(exclusion, index);
  }

  /** Forgets the floats of the children from `index` on, which have moved to the next page. */
  dropFrom(index: number): void {
    while ((this.#owners.at(-1) ?? -1) >= index) {
      this.#owners.pop();
      this.#exclusions.pop();
    }
  }

  /** Adds the split floats to the column's token. Their tokens are also among its children, to be compared. */
  carryOver(resume: Resume): ColumnResume {
    const children = [resume.children[0], ...this.#split.map(({ token }) => token)];
    return { ...resume, children, floats: this.#split };
  }

  /** Places the next part of each float that the previous page has split. */
  resume(floats: readonly SplitFloat[], top: number, region: Region | undefined): ColumnItem[] {
    return floats.flatMap((float) => {
      const { box, index, offset, token } = float;
      const { width, outerWidth } = this.#widthsOf(box);
      const frame = this.#context.layout(box, childSpace(this.#area, width, false, region), token);
      const { float: side = 'left' } = box.style.flow;
      const x = side === 'right' ? this.#area.width - offset - outerWidth : offset;
      if (frame) return this.#put(box, index, frame, { x, y: top }, 0);
      // A float that cannot go on here still keeps its place, which it needs again on the next page.
      const size = { width: outerWidth, height: (region as Region).remaining };
      this.#exclude({ side, x, y: top, ...size, outline: undefined, shapeMargin: 0, goesOn: true }, index);
      this.#split.push(float);
      return [];
    });
  }

  /**
   * Returns where the float at `index` starts if it stands amid the paragraph that follows it, from `top` on. That is
   * its own line if it fits beside the text before it, and otherwise the next line.
   */
  topOfLine(siblings: ContainerBox['children'], index: number, top: number): number {
    const float = siblings.at(index) as Box;
    const { textBefore } = float.style.flow;
    if (textBefore === undefined) return top;
    let text = siblings.at(++index);
    while (text && (text.style.flow.float || text.kind === 'container')) text = siblings.at(++index);
    if (text?.kind !== 'text') return top;

    const area = this.#area;
    const space = childSpace(area, area.width, false, undefined, this.exclusionsAt(top));
    const { lines } = this.#context.layoutWhole(text, space);
    let y = top;
    for (const line of lines) {
      const { start, end, width, height } = line;
      if (textBefore < end || (textBefore === end && !line.endsInLineFeed) || line === lines.at(-1)) {
        const taken = width * Math.min(1, (textBefore - start) / (end - start));
        const free = freeSpan(this.#exclusions, area.width, y, y + height, false).width - taken;
        return taken > 0 && this.#widthsOf(float).outerWidth > free + EPSILON ? y + height : y;
      }
      y += height;
    }
    return top;
  }

  /**
   * Places a float no higher than `top`, where `region` starts. Returns `undefined` if the float must wait for the
   * next page.
   */
  add(box: Box, index: number, top: number, region: Region | undefined): ColumnItem | undefined {
    const area = this.#area;
    const { margin } = boxModelOf(box.style, area.width);
    const { width, outerWidth } = this.#widthsOf(box);
    const place = findPlace(this.#exclusions, box.style.flow.float, outerWidth, top, area.width);
    const isBelowSplit = ({ goesOn, y, height }: Exclusion): boolean =>
      goesOn && place.y >= y + height - EPSILON;
    if (region && !region.mustProgress && this.#exclusions.some(isBelowSplit)) return undefined;

    const space = childSpace(area, width, false, undefined);
    const own = region && { ...region, remaining: region.remaining - (place.y - top) };
    // A browser splits a float wherever the page ends. Other floats stay whole if a page can hold them.
    if (own && !box.style.flow.webDisplay && !box.hasStream && !box.hasBreak) {
      const whole = this.#context.layoutWhole(box, space);
      const needed = margin.top + overflowBottom(whole);
      if (needed + own.reserve <= own.remaining + EPSILON)
        return this.#put(box, index, whole, place, margin.top);
      if (needed <= own.fresh && !own.mustProgress) return undefined;
    }
    const { frame, marginTop } = layoutBelowMargin(own, margin.top, (below) =>
      this.#context.layout(box, { ...space, region: below }),
    );
    return frame && this.#put(box, index, frame, place, marginTop);
  }

  /**
   * Lays out a box that floats may not overlap in the width that they leave. Returns 'clear' if the floats are not
   * in its way, and `undefined` if it must go below them.
   */
  beside(
    box: Box,
    index: number,
    top: number,
    region: Region | undefined,
    from: Resume | undefined,
  ): ColumnItem | 'clear' | undefined {
    const whole = this.#area;
    const { style } = box;
    const { margin, marginWidth } = boxModelOf(style, whole.width);
    const { left, width } = this.#spanBeside(style, top);
    if (width >= whole.width) return 'clear';
    const canSplit = this.#parent.flow.webDisplay !== undefined || this.goOn('both') || from !== undefined;
    const least =
      resolveLength(style.width ?? style.minWidth, whole.width) ??
      this.#context.measure(box, queryIn(whole, 0)).min;
    if ((box.hasStream && !canSplit) || least + marginWidth > width + EPSILON) return undefined;

    const area = style.width === undefined ? { ...whole, width } : whole;
    const marginTop = from ? 0 : margin.top;
    const below = region && { ...region, remaining: region.remaining - marginTop };
    const frame = layoutInColumn(box, this.#parent, area, below, from, this.#context);
    if (!frame || (!canSplit && (frame.resume || frame.traits & Trait.Adapted))) return undefined;
    const x = left + xInColumn(style, this.#parent, area, frame.width, width);
    const marginBottom = Math.min(margin.bottom, Math.max(0, (below?.remaining ?? Infinity) - frame.height));
    const margins = { marginTop, marginBottom };
    return { frame, natural: frame, x, y: top + marginTop, box, index, ...margins, isBesideFloat: true };
  }

  /** Returns the span for a box's margin box. In a browser, the margins may lie under the floats. */
  #spanBeside(style: Style, top: number): { left: number; width: number } {
    const { width: whole } = this.#area;
    const free = freeSpan(this.#exclusions, whole, top, Infinity, false);
    if (!this.#parent.flow.webDisplay) return free;
    const { margin } = boxModelOf(style, whole);
    const intrusion = (taken: number, own: number): number => (taken > 0 ? Math.max(0, taken - own) : 0);
    const left = intrusion(free.left, margin.left);
    return { left, width: whole - left - intrusion(whole - free.left - free.width, margin.right) };
  }

  #widthsOf(box: Box): { width: number; outerWidth: number } {
    const { marginWidth } = boxModelOf(box.style, this.#area.width);
    const width = fitWidth(box, queryIn(this.#area, marginWidth), this.#context);
    return { width, outerWidth: width + marginWidth };
  }

  /** Records a float whose margin box starts at `x` and `y`. */
  #put(
    box: Box,
    index: number,
    frame: Frame,
    { x, y }: { x: number; y: number },
    marginTop: number,
  ): ColumnItem {
    const { float: side = 'left', shapeOutside, shapeMargin } = box.style.flow;
    const { margin, marginWidth } = boxModelOf(box.style, this.#area.width);
    const marginBottom = frame.resume ? 0 : margin.bottom;
    const size = { width: frame.width + marginWidth, height: marginTop + frame.height + marginBottom };
    const outline = frame.from || frame.resume ? undefined : shapeOutside?.(size);
    const distance = outline ? resolveLength(shapeMargin, this.#area.width) : 0;
    this.#exclude(
      { side, x, y, ...size, outline, shapeMargin: distance, goesOn: frame.resume !== undefined },
      index,
    );
    if (frame.resume) {
      const offset = side === 'right' ? this.#area.width - x - size.width : x;
      this.#split.push({ box, index, offset, token: frame.resume });
    }
    const place = { x: x + margin.left, y: y + marginTop, marginTop, marginBottom };
    return { frame, natural: frame, box, index, ...place, isFloat: true, isBesideFloat: true };
  }

  #exclude(exclusion: Exclusion, owner: number): void {
    this.#exclusions.push(exclusion);
    this.#owners.push(owner);
  }
}

/**
 * Returns the items in painting order. A float is painted after the blocks beside it if they have backgrounds,
 * which would otherwise cover it.
 */
export function withFloatsOnTop(items: ColumnItem[]): Placed[] {
  if (!items.some(({ frame }) => coversFloats(frame))) return items;
  const floats: Placed[] = [];
  return [...liftFloats(items, 0, 0, floats), ...floats];
}

/** Moves the floats among `children`, and those that reach out of them, to `lifted`. Returns the other children. */
function liftFloats(children: readonly Placed[], left: number, top: number, lifted: Placed[]): Placed[] {
  return children.flatMap((child) => {
    const { frame, x, y } = child;
    const { flow, inset, transform } = frame.box.style;
    if (flow.float && isInFlow(frame)) {
      lifted.push({ ...child, x: left + x, y: top + y });
      return [];
    }
    // A box that is moved or drawn again takes its floats along.
    if (!frame.floats || inset || transform || child.redraw) return child;
    const rest = frame.copy();
    rest.children = liftFloats(frame.children, left + x, top + y, lifted);
    return { ...child, frame: rest };
  });
}

function coversFloats({ box, space, children }: Frame): boolean {
  if (!space.exclusions || !box.style.flow.webDisplay) return false;
  return box.style.backgroundColor !== undefined || children.some(({ frame }) => coversFloats(frame));
}
