import type { Exclusion } from './floats.js';

/** Differences below this are rounding errors, and never cause a break. */
export const EPSILON = 0.01;

/** How much of the page is left for a box. */
export interface Room {
  /** From the box's top to the end of the page. */
  readonly remaining: number;
  /** What must be left after the box if it ends on this page, such as its parent's bottom padding. */
  readonly reserve: number;
  /** What would be left for it at the top of a page. */
  readonly fresh: number;
  /** Whether nothing but repeated boxes is above it, so that a `break` has nothing to do. */
  readonly isAtTop: boolean;
  /**
   * Whether the box must take some of its content, however badly that fits.
   * The first box of every page must, which is why no input can hang.
   */
  readonly mustProgress: boolean;
}

/** What a parent gives a child to lay itself out in. */
export interface Space {
  /** Of the border box. The parent always decides it. */
  readonly width: number;
  /** Of the border box, where the parent stretches or flexes it. With a `room`, this is a minimum. */
  readonly height: number | undefined;
  /** The parent's content box, for percentages. */
  readonly parentWidth: number;
  readonly parentHeight: number | undefined;
  /** Whether the content has had a say in this width, so that other content would change it. */
  readonly isSizedByContent: boolean;
  /** `undefined` where the page has no end: the box is laid out whole. */
  readonly room: Room | undefined;
  /** The floats that text runs around, placed from the top left of the border box. */
  readonly exclusions?: readonly Exclusion[];
  /** The offset that text must end at, because the next page is written already. */
  readonly textEnd?: number;
}

/** What a container gives its children: its content box. */
export interface Area {
  readonly width: number;
  /** A height that the children must share. There is none with a `room`: nothing is squeezed onto a page. */
  readonly height: number | undefined;
  readonly minHeight: number;
  readonly maxHeight: number;
  /** What the children's percentages refer to. */
  readonly percentHeight: number | undefined;
  readonly isSizedByContent: boolean;
  readonly room: Room | undefined;
  /** Late content must be drawn again inside it, because streamed boxes will be gone by then. */
  readonly holdsStream?: boolean;
}

/** A break token: where a box goes on. A kind of box may add what it needs. */
export interface Resume {
  /** The first child, or the first character, that is not finished. */
  readonly position: number;
  /** The tokens of the children that were split: one in a column, one for each cell in a row. */
  readonly children: readonly (Resume | undefined)[];
  /** Set where a `break` has ended the part. */
  readonly forced?: ForcedBreak;
}

export type ForcedBreak = 'page' | 'column';

export function forcedBreakOf(resume: Resume | undefined): ForcedBreak | undefined {
  if (!resume || resume.forced) return resume?.forced;
  const inner = resume.children.map(forcedBreakOf);
  return inner.includes('page') ? 'page' : inner.find(Boolean);
}

/** Stands for a cell that has no content left. */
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

export function isSameRoom(a: Room | undefined, b: Room | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.remaining === b.remaining &&
    a.reserve === b.reserve &&
    a.fresh === b.fresh &&
    a.isAtTop === b.isAtTop &&
    a.mustProgress === b.mustProgress
  );
}

/** Whether a box of this height can end in `room`. An empty one always can. */
export function fitsIn(room: Room, height: number): boolean {
  return height === 0 || height + room.reserve <= room.remaining + EPSILON;
}

/** The room inside a box's own edges. */
export function roomInside(room: Room, top: number, bottom: number): Room {
  if (top === 0 && bottom === 0) return room;
  return {
    remaining: room.remaining - top,
    reserve: room.reserve + bottom,
    fresh: room.fresh,
    isAtTop: room.isAtTop,
    mustProgress: room.mustProgress,
  };
}

export function childSpace(
  area: Area,
  width: number,
  isSizedByContent: boolean,
  room: Room | undefined,
): Space {
  return {
    width,
    height: undefined,
    parentWidth: area.width,
    parentHeight: area.percentHeight,
    isSizedByContent: !area.holdsStream && (isSizedByContent || area.isSizedByContent),
    room,
  };
}

/** For a box that has all of `width`, and no page end. */
export function wholeSpace(width: number): Space {
  return childSpace(flowArea(width, undefined), width, false, undefined);
}

/** An area with no limits but its width and the page's end. */
export function flowArea(width: number, room: Room | undefined): Area {
  return {
    width,
    height: undefined,
    minHeight: 0,
    maxHeight: Infinity,
    percentHeight: undefined,
    isSizedByContent: false,
    room,
  };
}

/** The height of an area whose children come to `content`. */
export function heightOfArea(area: Area, content: number): number {
  return area.height ?? Math.max(area.minHeight, Math.min(content, area.maxHeight));
}
