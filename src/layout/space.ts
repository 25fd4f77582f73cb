import type { Origin } from '../errors.js';
import type { Exclusion } from './floats.js';

/**
 * Lengths that differ by less than this many points count as equal, so a rounding error never causes a break.
 */
export const EPSILON = 0.01;

/**
 * The vertical space that is left for a box on the current page or in the current column. Lengths are in
 * points.
 */
export interface Region {
  /** The distance from the top of the box to the end of the page. */
  readonly remaining: number;
  /**
   * The height that must stay free below the box if it ends on this page, such as its parent's bottom
   * padding.
   */
  readonly reserve: number;
  /** The height that the box would have at the top of a fresh page. */
  readonly fresh: number;
  /**
   * Whether only repeated (`fixed`) boxes are above the box on this page, so a break before it can be
   * skipped.
   */
  readonly isAtTop: boolean;
  /**
   * Whether the box must place some of its content, however badly that fits. This is true for the first box
   * of every page, so every page makes progress and no input can loop for ever.
   */
  readonly mustProgress: boolean;
  /** The `Columns` whose floating figures must wait, because an earlier figure outside them has yet to appear. */
  readonly heldColumns?: readonly Origin[];
}

/** The constraints that a parent gives to a child for its layout. */
export interface Space {
  /** The width of the child's border box, which the parent always decides. */
  readonly width: number;
  /**
   * The height of the border box, if the parent stretches or flexes the child. With a `region`, it is a
   * minimum.
   */
  readonly height: number | undefined;
  /** The size of the parent's content box, which percentages refer to. */
  readonly parentWidth: number;
  readonly parentHeight: number | undefined;
  /** Whether `width` was derived from the content, so that different content would change the width. */
  readonly isSizedByContent: boolean;
  /** The space left on the page. If it is `undefined`, there is no page end and the box is laid out whole. */
  readonly region: Region | undefined;
  /** The floats that text must flow around, positioned from the top left of the border box. */
  readonly exclusions?: readonly Exclusion[];
  /**
   * The character offset at which text must stop, because the next page is already written and starts there.
   */
  readonly textEnd?: number;
}

/** The content box of a container, in which its children are laid out. */
export interface Area {
  readonly width: number;
  /**
   * A definite height that the children must share. It is never set with a `region`, since children then flow
   * on.
   */
  readonly height: number | undefined;
  readonly minHeight: number;
  readonly maxHeight: number;
  /** The height that the children's percentage heights refer to. */
  readonly percentHeight: number | undefined;
  /** The height that the container's own percentage heights refer to. */
  readonly parentHeight?: number;
  readonly isSizedByContent: boolean;
  readonly region: Region | undefined;
  /**
   * Whether the children come from a `Stream`. Deferred content must then be redrawn child by child, because
   * the streamed boxes are dropped before the container could be laid out again.
   */
  readonly holdsStream?: boolean;
  /** The floats of the container's ancestors, positioned from the top left of the content box. */
  readonly exclusions?: readonly Exclusion[];
}

/** A resume token, which says where a split box continues on the next page. Each kind of box may add fields. */
export interface Resume {
  /** The index of the first child, or the offset of the first character, that is not finished. */
  readonly position: number;
  /** The tokens of the children that were split: one in a column, one for each cell in a row. */
  readonly children: readonly (Resume | undefined)[];
  /** Set if a `break` prop, and not a lack of space, ended this part of the box. */
  readonly forced?: ForcedBreak;
}

export type ForcedBreak = 'page' | 'column';

export function forcedBreakOf(resume: Resume | undefined): ForcedBreak | undefined {
  if (!resume || resume.forced) return resume?.forced;
  const inner = resume.children.map(forcedBreakOf);
  return inner.includes('page') ? 'page' : inner.find(Boolean);
}

/**
 * The token of a child that has no content left, while its parent or its siblings continue on the next page.
 */
export const FINISHED: Resume = { position: -1, children: [] };

export function isSameResume(a: Resume | undefined, b: Resume | undefined): boolean {
  if (!a || !b) return a === b;
  const { length } = a.children;
  return (
    a.position === b.position &&
    length === b.children.length &&
    a.children.every((child, index) => isSameResume(child, b.children[index]))
  );
}

export function isSameRegion(a: Region | undefined, b: Region | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.remaining === b.remaining &&
    a.reserve === b.reserve &&
    a.fresh === b.fresh &&
    a.isAtTop === b.isAtTop &&
    a.mustProgress === b.mustProgress &&
    a.heldColumns === b.heldColumns
  );
}

/** Whether a box of this height can end in `region`. A box with no height always can. */
export function fitsIn(region: Region, height: number): boolean {
  return height === 0 || height + region.reserve <= region.remaining + EPSILON;
}

/** Returns the region for a box's content, given the box's top and bottom border plus padding. */
export function regionInside(region: Region, top: number, bottom: number): Region {
  if (top === 0 && bottom === 0) return region;
  return {
    remaining: region.remaining - top,
    reserve: region.reserve + bottom,
    fresh: region.fresh,
    isAtTop: region.isAtTop,
    mustProgress: region.mustProgress,
    heldColumns: region.heldColumns,
  };
}

/** Returns the region for one of several children in a stack, which starts `top` points below the top of `region`. */
export function regionBelow(region: Region, top: number, isFirst: boolean, isLast: boolean): Region {
  if (isFirst && isLast) return region;
  return {
    remaining: region.remaining - top,
    reserve: isLast ? region.reserve : 0,
    fresh: region.fresh,
    isAtTop: region.isAtTop && isFirst,
    mustProgress: region.mustProgress && isFirst,
    heldColumns: region.heldColumns,
  };
}

export function childSpace(
  area: Area,
  width: number,
  isSizedByContent: boolean,
  region: Region | undefined,
  exclusions?: readonly Exclusion[],
): Space {
  return {
    width,
    height: undefined,
    parentWidth: area.width,
    parentHeight: area.percentHeight,
    isSizedByContent: !area.holdsStream && (isSizedByContent || area.isSizedByContent),
    region,
    exclusions,
  };
}

/** Returns the constraints for laying out a box in one piece at `width`, with no page end. */
export function wholeSpace(width: number, parentWidth = width, isSizedByContent = false): Space {
  return {
    width,
    height: undefined,
    parentWidth,
    parentHeight: undefined,
    isSizedByContent,
    region: undefined,
    exclusions: undefined,
  };
}

/** Returns an area that is limited only by its width and by the end of the page. */
export function flowArea(width: number, region: Region | undefined): Area {
  return {
    width,
    height: undefined,
    minHeight: 0,
    maxHeight: Infinity,
    percentHeight: undefined,
    isSizedByContent: false,
    region,
    holdsStream: false,
  };
}

/** Returns the final height of an area whose children are `content` points tall together. */
export function heightOfArea(area: Area, content: number): number {
  return area.height ?? Math.max(area.minHeight, Math.min(content, area.maxHeight));
}
