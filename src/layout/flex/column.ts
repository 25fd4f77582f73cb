// Flexbox layout that can break across pages. Columns (this file) and rows (`row.ts`) place their own
// children, and stop with a resume token when the page is full. Yoga is only asked to distribute the free
// space of one flex line at a time (`solver.ts`).
import { PlatenError } from '../../errors.js';
import type { BoxModel } from '../../style/box-model.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, type ContainerBox, isFigureAnchor } from '../box.js';
import type { LayoutContext } from '../context.js';
import { type Content, type Frame, Trait } from '../frame.js';
import { boxModelOf, isBlockContainer, layoutBelowMargin, sharesFloats } from '../sizing.js';
import { type Area, childSpace, EPSILON, heightOfArea, type Region, type Resume } from '../space.js';
import { type ColumnFloats, type ColumnResume, floatCode, withFloatsOnTop } from './float-code.js';
import { breakBeforeOf, findEarlierBreak, presenceAheadAtEnd } from './breaks.js';
import { collectTraits, ColumnItem, flexColumn, layoutInColumn, xInColumn } from './column-item.js';

/**
 * Stacks a container's children from top to bottom. It stops at the last child, at the end of the page, or
 * before the first child for which `endsAt` is true. Returns `undefined` if no child can start on this page.
 */
export function layoutColumn(
  box: ContainerBox,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
  endsAt?: (child: Box) => boolean,
): Content | undefined {
  const column = new Column(box, area, context);
  const resume = column.fill(from, endsAt);
  return resume && !column.hasContent && !column.hasEnded ? undefined : column.finish(resume);
}

class Column {
  private readonly box: ContainerBox;
  private readonly area: Area;
  private readonly context: LayoutContext;
  private readonly gap: number;
  private readonly items: ColumnItem[] = [];
  /** The frames of the `fixed` children, which repeat on every page, and the height that they take together. */
  private readonly repeated: Frame[] = [];
  private repeatedHeight = 0;
  private repeatedPlaced = 0;
  /** The height that is set aside for repeated boxes that have not been placed yet. */
  private owed = 0;
  /** The y of the bottom margin edge of the last item. */
  private y = 0;
  private traits = 0;
  /** The index after the last child, once that child has been placed. */
  private end = 0;
  private floats: ColumnFloats | undefined = undefined;
  /** Whether no item is in the flow yet, so that the next item needs no gap before it. */
  private isEmpty = true;
  /** Whether this page has a child that takes up space, not counting repeated boxes. */
  hasContent = false;
  /** Whether the column has stopped at a child for which `endsAt` is true. */
  hasEnded = false;

  constructor(box: ContainerBox, area: Area, context: LayoutContext) {
    this.box = box;
    this.area = area;
    this.context = context;
    this.gap = resolveLength(box.style.rowGap, area.percentHeight) ?? 0;
    for (const child of box.repeated) this.measureRepeated(child);
    if (area.exclusions) this.openFloats();
  }

  /** Places children, and returns the token for the next page, or `undefined` if all of them were placed. */
  fill(from: ColumnResume | undefined, endsAt?: (child: Box) => boolean): Resume | undefined {
    if (from?.floats) {
      this.placeRepeated(from.floats[0].box.order);
      const top = this.nextTop();
      for (const item of this.openFloats().resume(from.floats, top, this.regionForFloat(top)))
        this.addFloat(item);
    }
    const resume = this.placeChildren(from, endsAt);
    if (!this.floats?.isSplit) return resume;
    return this.floats.carryOver(resume ?? { position: this.end, children: [] });
  }

  private placeChildren(from: Resume | undefined, endsAt?: (child: Box) => boolean): Resume | undefined {
    const { children } = this.box;
    const { region } = this.area;
    let index = from?.position ?? 0;
    let breakAfter: Behavior['breakAfter'] = false;
    for (let child = children.at(index); child; index++) {
      const next = children.at(index + 1);
      const isResumed = index === from?.position;
      this.hasEnded = endsAt?.(child) === true;
      if (this.hasEnded) return { position: index, children: [] };
      this.placeRepeated(child.order);
      const forced =
        region && !isResumed && (this.hasContent || !region.isAtTop) && (breakAfter || breakBeforeOf(child));
      if (forced) return { position: index, children: [], forced };
      const frame =
        !isResumed && this.isSpannedBy(child)
          ? this.placeSpanning(child, index, !next)
          : this.place(child, index, isResumed ? from : undefined, !next);
      if (!frame || (frame.resume && !child.style.flow.float)) {
        const token = frame ? frame.resume : isResumed ? from?.children[0] : undefined;
        return this.stop({ position: index, children: token ? [token] : [] }, from);
      }
      breakAfter = child.behavior.breakAfter;
      child = next;
    }
    this.end = index;
    return undefined;
  }

  finish(resume: Resume | undefined): Content {
    const { style } = this.box;
    const area = this.area;
    const items = this.items;
    const solid = this.context.resources.hasInsertions
      ? items.filter(({ box }) => !isFigureAnchor(box))
      : items;
    const presenceAhead = resume && !this.hasEnded ? 0 : presenceAheadAtEnd(solid, this.y);
    // As in a browser, floats reach out of the bottom of a `block`.
    if (this.floats && !sharesFloats(style)) this.clear('both');
    this.placeRepeated(Infinity);

    const height = heightOfArea(area, this.y);
    const endsInSplit = resume !== undefined && resume.children.length > 0;
    if (!endsInSplit && !this.floats && this.hasSpaceToShare(height) && !isBlockContainer(style))
      flexColumn(solid, style, area, height, this.context);
    const traits = this.traits | collectTraits(items, style, area);
    if (!this.floats) return { children: items, height, resume, traits, presenceAhead };
    const floats = sharesFloats(style) && !resume ? this.floats.overhanging(height) : undefined;
    return { children: withFloatsOnTop(items), height, resume, traits, presenceAhead, floats };
  }

  private hasSpaceToShare(height: number): boolean {
    const { justifyContent, flexDirection } = this.box.style;
    const isDefinite = this.area.height !== undefined;
    const free = height - this.y;
    if (this.items.length === 0 || (!isDefinite && Math.abs(free) < EPSILON)) return false;
    if (free < -EPSILON || justifyContent !== 'flex-start' || flexDirection === 'column-reverse') return true;
    return this.items.some(({ box }) => takesFreeSpace(box.style));
  }

  private measureRepeated(child: Box): void {
    const area = this.area;
    const frame = layoutInColumn(child, this.box.style, area, undefined, undefined, this.context) as Frame;
    this.repeated.push(frame);
    this.repeatedHeight += this.outerHeight(frame);
    this.owed = this.repeatedHeight;
    const { region } = area;
    if (region?.mustProgress && this.owed >= region.fresh && this.box.children.at(0)) {
      const message =
        `Fixed boxes take ${Math.round(this.owed)} pt of the ${Math.round(region.fresh)} pt that a page has, ` +
        'which leaves no space for content. Make them smaller, or give them position: absolute.';
      throw new PlatenError('no-room', message, { origin: child.origin });
    }
  }

  private outerHeight(frame: Frame): number {
    return frame.height + boxModelOf(frame.box.style, this.area.width).marginHeight + this.gap;
  }

  /** Places the repeated boxes that come before the child at `order`. */
  private placeRepeated(order: number): void {
    const { repeated } = this.box;
    for (; repeated[this.repeatedPlaced]?.order < order; this.repeatedPlaced++) {
      const frame = this.repeated[this.repeatedPlaced];
      const { margin } = boxModelOf(frame.box.style, this.area.width);
      if (this.floats) this.clear('both');
      this.owed -= this.outerHeight(frame);
      this.add(repeated[this.repeatedPlaced], -1, frame, margin.top);
    }
  }

  /**
   * Places one child. `resumed` is the column's own token if `child` is the first child on a continued page.
   */
  private place(child: Box, index: number, resumed: Resume | undefined, isLast: boolean): Frame | undefined {
    const area = this.area;
    const { style } = this.box;
    const from = resumed?.children[0];
    if (this.floats || child.style.flow.float) {
      const placed = this.placeAmongFloats(child, index, from, isLast);
      if (placed !== 'flows') return placed;
    }
    const ownMargin =
      from || this.truncatesMargin(child, resumed) ? 0 : boxModelOf(child.style, area.width).margin.top;
    const exclusions = flowsAroundFloats(child)
      ? this.floats?.exclusionsAt(this.nextTop() + ownMargin)
      : undefined;
    const { frame, marginTop } = layoutBelowMargin(this.regionFor(isLast), ownMargin, (region) =>
      layoutInColumn(child, style, area, region, from, this.context, exclusions),
    );
    if (frame) this.add(child, index, frame, marginTop);
    return frame;
  }

  /** Whether a child can take the fast path: it has no margins and simply fills the column's width. */
  private isSpannedBy(child: Box): boolean {
    const { spansColumn, boxModel } = child.style;
    if (!spansColumn || this.floats || this.box.style.alignItems !== 'stretch') return false;
    const shrinksToFit = child.kind === 'container' && child.formatting?.shrinksToFit;
    return !shrinksToFit && (boxModel as BoxModel).edgeWidth <= this.area.width;
  }

  /**
   * A fast path for `place`, for a child with no margins that fills the column's width, as most rows and
   * paragraphs do.
   */
  private placeSpanning(box: Box, index: number, isLast: boolean): Frame | undefined {
    const area = this.area;
    const y = this.nextTop();
    const frame = this.context.layout(box, childSpace(area, area.width, false, this.regionFor(isLast, y)));
    if (!frame) return undefined;
    if (frame.height === 0 || frame.floats) {
      this.add(box, index, frame, 0);
      return frame;
    }
    this.items.push(new ColumnItem(box, index, frame, 0, y));
    this.y = y + frame.height;
    this.isEmpty = false;
    this.hasContent = true;
    return frame;
  }

  private truncatesMargin({ behavior }: Box, resumed: Resume | undefined): boolean {
    if (!behavior.truncatesMargin || behavior.breakBefore || this.hasContent || !this.area.region?.isAtTop)
      return false;
    return resumed !== undefined || this.context.page.subPageNumber > 1;
  }

  /**
   * Places a float, or a box beside the floats. Returns 'flows' if the caller should place the child in the
   * usual way, and `undefined` if the child must move to the next page.
   */
  private placeAmongFloats(
    child: Box,
    index: number,
    from: Resume | undefined,
    isLast: boolean,
  ): Frame | undefined | 'flows' {
    const { style } = child;
    const { float } = style.flow;
    const clear = from ? undefined : style.flow.clear;
    const floats = this.openFloats();
    if (clear && floats.goOn(clear)) return undefined;
    if (float) {
      const top = Math.max(this.nextTop(), clear ? floats.bottom(clear) : -Infinity);
      const line = floats.topOfLine(this.box.children, index, this.nextTop());
      // If its line is on the next page, the float stays at the start of its paragraph.
      const lower = line > top ? this.regionForFloat(line) : undefined;
      const item =
        (line > top && floats.add(child, index, line, lower && { ...lower, mustProgress: false })) ||
        floats.add(child, index, top, this.regionForFloat(top));
      if (item) this.addFloat(item);
      return item?.frame;
    }
    // In a browser, the top margin of a box that clears floats may lie beside them.
    if (clear) this.clear(clear, style.flow.webDisplay && boxModelOf(style, this.area.width).margin.top);
    const top = this.nextTop();
    if (flowsAroundFloats(child) || floats.bottom() <= top) return 'flows';

    const item = floats.beside(child, index, top, this.regionFor(isLast, top), from);
    if (item === 'clear') return 'flows';
    if (!item) {
      if (floats.goOn('both')) return undefined;
      this.clear('both');
      return 'flows';
    }
    this.items.push(item);
    this.hasContent = true;
    this.flowOnAfter(item);
    return item.frame;
  }

  private openFloats(): ColumnFloats {
    return (this.floats ??= new (floatCode.get().ColumnFloats)(this.box.style, this.area, this.context));
  }

  private addFloat(item: ColumnItem): void {
    this.items.push(item);
    this.hasContent = true;
  }

  /** Any float may be the lowest child, so each keeps the space free that the column needs below itself. */
  private regionForFloat(top: number): Region | undefined {
    return this.regionFor(true, top);
  }

  private clear(side: Style['flow']['clear'], marginTop = 0): void {
    const limit = (this.area.region?.remaining ?? Infinity) - this.owed;
    this.y = Math.max(this.y, Math.min(this.floats?.bottom(side) ?? 0, limit) - marginTop);
  }

  private flowOnAfter(item: ColumnItem | undefined): void {
    this.isEmpty = !item;
    this.y = item ? item.y + item.frame.height + item.marginBottom : 0;
  }

  private regionFor(isLast: boolean, top = this.nextTop()): Region | undefined {
    const { region } = this.area;
    if (!region) return undefined;
    return {
      remaining: region.remaining - this.owed - top,
      reserve: isLast ? region.reserve : 0,
      fresh: region.fresh - this.repeatedHeight,
      isAtTop: region.isAtTop && !this.hasContent,
      mustProgress: region.mustProgress && !this.hasContent,
      heldColumns: region.heldColumns,
    };
  }

  private nextTop(): number {
    return this.isEmpty ? this.y : this.y + this.gap;
  }

  private add(box: Box, index: number, frame: Frame, marginTop: number): void {
    const area = this.area;
    // Margins, gaps and empty boxes are cut off at the end of the page, so that they never cause another
    // page.
    const limit = area.region && index >= 0 ? area.region.remaining - this.owed : Infinity;
    const top = this.nextTop() + marginTop;
    const y = frame.height === 0 ? Math.min(top, Math.max(limit, 0)) : top;
    const bottom = y + frame.height;
    const wantedMargin = frame.resume ? 0 : boxModelOf(box.style, area.width).margin.bottom;
    const marginBottom = Math.min(wantedMargin, Math.max(0, limit - bottom));
    if (y < top || marginBottom < wantedMargin) this.traits |= Trait.Adapted;
    const x = xInColumn(box.style, this.box.style, area, frame.width);
    const item = new ColumnItem(box, index, frame, x, y, marginTop, marginBottom);
    this.items.push(item);
    if (isFigureAnchor(box)) return;
    if (frame.floats) this.openFloats().adopt(item);
    this.y = bottom + marginBottom;
    this.isEmpty = false;
    if (index >= 0 && (frame.resume || frame.floats || frame.height > 0 || marginTop + marginBottom > 0))
      this.hasContent = true;
  }

  /**
   * Ends the page at `resume`, or earlier if a `minPresenceAhead` requires it. Returns the token for the next
   * page.
   */
  private stop(resume: Resume, from: Resume | undefined): Resume {
    const items = this.items;
    const region = this.area.region as Region;
    const next = this.box.children.at(resume.position);
    const isForced = next?.hasBreak === true && resume.children.length > 0;
    const keep = isForced
      ? items.length
      : findEarlierBreak(items, next, region, this.owed, from !== undefined);
    if (keep === items.length) return resume;

    const moved = items.slice(keep);
    if (moved.some(({ isFloat, frame }) => isFloat && (frame.from || frame.resume))) return resume;
    const first = moved.find(({ index }) => index >= 0);
    const part = first && this.splitBeforeEnd(first);
    const keepsContent = items.slice(0, keep).some(({ index, frame }) => index >= 0 && frame.height > 0);
    if (region.mustProgress && !keepsContent && !part) return resume;

    items.length = part ? items.indexOf(first) : keep;
    for (const { index, frame } of moved.slice(items.length - keep)) {
      if (index >= 0) continue;
      this.repeatedPlaced--;
      this.owed += this.outerHeight(frame);
    }
    this.flowOnAfter(items.findLast(({ isFloat, box }) => !isFloat && !isFigureAnchor(box)));
    if (first) this.floats?.dropFrom(first.index);
    this.hasContent = keepsContent;
    if (!first) return resume;
    if (part) this.add(first.box, first.index, part, first.marginTop);
    const token = part ? part.resume : first.frame.from;
    return { position: first.index, children: token ? [token] : [] };
  }

  /**
   * Splits a container whose last child must move to the next page, so that its other children stay on this
   * page. The infinite reserve stops the container from ending here. Returns `undefined` if it cannot be
   * split.
   */
  private splitBeforeEnd({ box, frame, y }: ColumnItem): Frame | undefined {
    const { wrap, minPresenceAhead } = box.behavior;
    if (frame.presenceAhead === 0 || minPresenceAhead > 0 || !wrap || this.floats) return undefined;
    const area = this.area;
    const { fresh, remaining } = area.region as Region;
    const region = frame.space.region ?? {
      remaining: remaining - this.repeatedHeight - y,
      fresh,
      isAtTop: false,
    };
    const unfinishable = { ...region, reserve: Infinity, mustProgress: false };
    const part = layoutInColumn(box, this.box.style, area, unfinishable, frame.from, this.context);
    return part?.resume ? part : undefined;
  }
}

/** Whether floats may overlap a box, and only its lines of text make way for them. */
function flowsAroundFloats({ style, isParagraph }: Box): boolean {
  return style.flow.webDisplay ? sharesFloats(style) : isParagraph;
}

function takesFreeSpace({ flexGrow, flexBasis, margin }: Style): boolean {
  return flexGrow > 0 || flexBasis !== undefined || margin.top === 'auto' || margin.bottom === 'auto';
}
