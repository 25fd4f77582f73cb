// Warns of text and pictures that overflow their box and collide with other content. Overflow into empty
// space is harmless, and common in designs with stated heights, so only collisions are reported. This file also
// measures the empty space into which deferred content may grow without a collision.
import type { Rect } from '../../geometry.js';
import { isInFlow } from '../extent.js';
import { type Frame, type Redraw, Trait } from '../frame.js';
import type { Resources } from '../resources.js';
import { boxModelOf } from '../sizing.js';

const OVERHANG_MESSAGE =
  'A word is wider than its box, and is printed over the text beside it. ' +
  "Widen the box, or give it overflow: 'hidden' to keep the word inside.";
const SPILL_MESSAGE =
  'Its content is taller than its height, and collides with what follows. ' +
  "Use minHeight in place of height, or overflow: 'hidden'.";
/** How far letters reach above and below their baseline, in ems. */
const ASCENT = 0.75;
const DESCENT = 0.2;
/** Rectangles that overlap by no more than this many points count as touching, not as colliding. */
const TOLERANCE = 1;

interface Spill {
  readonly rect: Rect;
  /** The box that the line or the picture has overflowed. */
  readonly owner: Frame;
}

/**
 * A frame and the position of its top left on the page. `bound` is the enclosing box whose bottom is highest.
 */
interface Visit {
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  readonly redraw?: Redraw;
  /** The highest bottom of the enclosing boxes that have a border or a background, or else that of the page. */
  readonly floor: number;
  readonly bound: { readonly owner: Frame; readonly bottom: number } | undefined;
}

export function warnOfOverprinting(sheet: Frame, resources: Resources): void {
  const visits = visitsOf(sheet).filter(({ frame }) => !isMoved(frame));
  if (sheet.traits & Trait.Spills) warnOfSpills(visits, resources);
  if (sheet.traits & Trait.Overfull) warnOfOverhangs(visits, resources);
}

/**
 * Returns the height of the empty space below each deferred box of a page that took no height. That space ends at
 * the first thing that is drawn below the box, anywhere across the page.
 */
export function freeHeightsOf(sheet: Frame): [Redraw, number][] {
  if (!hasEmptyPlace(sheet)) return [];
  const visits = visitsOf(sheet);
  return visits.flatMap(({ frame, y, redraw, floor }, index): [Redraw, number][] => {
    if (!redraw || frame.height > 0) return [];
    const bottom = visits.reduce(
      (least, other, at) => (at === index ? least : Math.min(least, firstInkBelow(y, other, at > index))),
      floor,
    );
    return [[redraw, bottom - y]];
  });
}

function hasEmptyPlace(sheet: Frame): boolean {
  const waiting = [sheet];
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    for (const { frame, redraw } of parent.children) {
      if (redraw && frame.height === 0) return true;
      if (!redraw && frame.traits & Trait.IsProvisional) waiting.push(frame);
    }
  }
  return false;
}

/** Returns the first position at or below `top` at which a frame draws or may yet draw, or `Infinity`. */
function firstInkBelow(top: number, { frame, y, redraw }: Visit, comesLater: boolean): number {
  const { style, kind } = frame.box;
  const bottom = y + frame.height;
  if (redraw && frame.height === 0) return comesLater && y >= top ? y : Infinity;
  if (bottom <= top + TOLERANCE) return Infinity;
  const isFilled = redraw || frame.lines.length > 0 || frame.rules || kind === 'replaced' || isMoved(frame);
  if (!isFilled && !style.isDecorated && style.overflow !== 'hidden') return Infinity;
  if (y >= top && (comesLater || isFilled)) return y;
  // What begins further up is a neighbour in the flow, or else a backdrop, which may be printed on.
  return isFilled && isInFlow(frame) ? top : bottom;
}

/** Whether a transform or a relative offset draws a frame away from its place. */
function isMoved(frame: Frame): boolean {
  const { transform, inset } = frame.box.style;
  return Boolean(transform || (inset && isInFlow(frame)));
}

/** Lists the frames of a page in flow order, without the content of those that are moved or that clip it. */
function visitsOf(sheet: Frame): Visit[] {
  const visits: Visit[] = [];
  // An explicit stack replaces recursion, because boxes may nest deeper than the call stack allows.
  const waiting: Visit[] = [{ frame: sheet, x: 0, y: 0, floor: sheet.height, bound: undefined }];
  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    const { frame, x, y, bound } = visit;
    const { style } = frame.box;
    visits.push(visit);
    if (style.overflow === 'hidden' || isMoved(frame)) continue;
    const bottom = y + frame.height;
    const inner = isInFlow(frame) && bound && bound.bottom <= bottom ? bound : { owner: frame, bottom };
    const floor = style.isDecorated ? Math.min(visit.floor, bottom) : visit.floor;
    for (const child of frame.children.toReversed()) {
      waiting.push({
        frame: child.frame,
        x: x + child.x,
        y: y + child.y,
        redraw: child.redraw,
        floor,
        bound: inner,
      });
    }
  }
  return visits;
}

function warnOfSpills(visits: readonly Visit[], resources: Resources): void {
  let spills: Spill[] = [];
  for (const visit of visits) {
    const { frame, x, y, bound } = visit;
    if (!bound || !isInFlow(frame)) continue;
    const lines = lineRectsOf(visit);
    const isPicture = frame.box.kind === 'replaced';
    const whole = { x, y, width: frame.width, height: frame.height };
    const inked = isPicture || frame.box.style.backgroundColor ? [whole] : lines;
    const hit = spills.find(
      ({ rect, owner }) => owner !== bound.owner && inked.some((other) => overlap(rect, other)),
    );
    if (hit) {
      resources.warn('content-overflow', SPILL_MESSAGE, hit.owner.box.origin);
      spills = spills.filter(({ owner }) => owner !== hit.owner);
    }

    const { owner, bottom } = bound;
    for (const rect of lines) {
      const baseline = rect.y + (rect.height * ASCENT) / (ASCENT + DESCENT);
      if (baseline > bottom) spills.push({ rect, owner });
    }
    if (isPicture && y + frame.height > bottom + TOLERANCE) {
      const top = Math.max(y, bottom);
      spills.push({ rect: { ...whole, y: top, height: y + frame.height - top }, owner });
    }
  }
}

function warnOfOverhangs(visits: readonly Visit[], resources: Resources): void {
  const texts = visits.filter(({ frame }) => frame.lines.length > 0 && isInFlow(frame));
  let lines: { frame: Frame; rect: Rect }[] | undefined;
  for (const text of texts) {
    if (!(text.frame.traits & Trait.Overfull)) continue;
    for (const overhang of overhangsOf(text)) {
      lines ??= texts.flatMap((other) => lineRectsOf(other).map((rect) => ({ frame: other.frame, rect })));
      if (lines.some(({ frame, rect }) => frame !== text.frame && overlap(overhang, rect)))
        resources.warn('content-overflow', OVERHANG_MESSAGE, text.frame.box.origin);
    }
  }
}

/** Returns the parts of a text's lines that stick out to the left and to the right of its box. */
function overhangsOf(text: Visit): Rect[] {
  const right = text.x + text.frame.width;
  return lineRectsOf(text)
    .flatMap((line) => [
      { ...line, width: text.x - line.x },
      { ...line, x: right, width: line.x + line.width - right },
    ])
    .filter(({ width }) => width > TOLERANCE);
}

/** Returns, for each line of a text, the approximate rectangle that its letters cover on the page. */
function lineRectsOf({ frame, x, y }: Visit): Rect[] {
  const { edge } = boxModelOf(frame.box.style, frame.space.parentWidth);
  let top = frame.isSlicedTop ? y : y + edge.top;
  return frame.lines.map((line) => {
    const { fontSize } = line.pieces[0].run.style;
    const height = (ASCENT + DESCENT) * fontSize;
    const rect = {
      x: x + edge.left + line.x,
      y: top + line.baseline - ASCENT * fontSize,
      width: line.width,
      height,
    };
    top += line.height;
    return rect;
  });
}

function overlap(a: Rect, b: Rect): boolean {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return width > TOLERANCE && height > TOLERANCE;
}
