// Content that reads a page total, a page reference or a value of the `marks` prop is first laid out with a
// provisional value. This file lays it out again with the final value, within the space that it took on a page
// that is otherwise finished.
import type { Box } from './box.js';
import type { LayoutContext } from './context.js';
import { type Frame, type Placed, type Redraw, type Redrawn, Trait } from './frame.js';
import { isSameSpace, resize } from './sizing.js';
import { EPSILON, FINISHED, isSameResume, type Region, type Resume, type Space } from './space.js';

/** Deferred content that must be scaled below this factor counts as illegible, and is reported. */
const LEGIBLE_SCALE = 0.4;
const SCALING_STEPS = 5;
const PAGE_END_STEPS = 10;

/** Recomputes the width of a box whose content may have changed, and how far the box moves horizontally. */
export type Reposition = (context: LayoutContext) => { width: number; dx: number };

/** The space that a box took on its page with provisional values. */
interface Place extends Pick<Frame, 'from' | 'resume' | 'space' | 'height'> {
  readonly allowedHeight: number;
  readonly isResized: boolean;
  readonly isOverfull: boolean;
  readonly reposition: Reposition | undefined;
}

export interface PlacedRedraw {
  readonly place: Place;
  readonly redraw: Redraw;
}

/**
 * Sets up `placed` to be laid out again in the same space once the values that it read are final. `natural`
 * is its frame before any stretching. Returns the traits to pass on to the parent.
 */
export function redrawInPlace(box: Box, placed: Placed, natural: Frame, reposition?: Reposition): number {
  // Only measurements are kept, because keeping the frames would hold their lines in memory after the page is
  // written.
  const { from, resume, space } = natural;
  const { height, traits } = placed.frame;
  const allowedHeight = Math.max(height, natural.height) + EPSILON;
  const place = {
    from,
    resume,
    space,
    height,
    allowedHeight,
    isResized: placed.frame !== natural,
    isOverfull: (traits & Trait.Overfull) !== 0,
    reposition,
  };
  if (!box.lastRedraw || !isSamePlace(box, box.lastRedraw.place, place))
    box.lastRedraw = { place, redraw: redrawAt.bind(undefined, box, place) };
  placed.redraw = box.lastRedraw.redraw;
  return traits & ~Trait.NeedsRedraw;
}

function isSamePlace(box: Box, a: Place, b: Place): boolean {
  return (
    a.from === b.from &&
    a.resume === b.resume &&
    a.height === b.height &&
    a.allowedHeight === b.allowedHeight &&
    a.isResized === b.isResized &&
    a.isOverfull === b.isOverfull &&
    !a.reposition === !b.reposition &&
    a.space.region === b.space.region &&
    isSameSpace(box, a.space, b.space)
  );
}

function redrawAt(box: Box, place: Place, context: LayoutContext, freeHeight = 0): Redrawn {
  const { from, resume, space, height, allowedHeight, isResized, reposition } = place;
  const { width = space.width, dx = 0 } = reposition?.(context) ?? {};
  const finalSpace: Space = { ...space, width };
  const frame = context.layout(box, finalSpace, from);
  if (frame && frame.height <= allowedHeight && isSameResume(frame.resume, resume)) {
    // If the final value no longer fits the width, `fits` is false. That asks for another layout pass, which
    // can widen the box or its table column.
    const fits = place.isOverfull || !(frame.traits & Trait.Overfull);
    return {
      frame: isResized ? resize(box, frame, height, context) : frame,
      dx,
      dy: 0,
      fits,
      keepsPlace: true,
    };
  }
  const isText = frame?.box.kind === 'text';
  if (resume && frame && !isText) {
    const part = partEndingAt(resume, box, finalSpace, from, context);
    const keepsPlace = part !== undefined;
    // If the box now ends on this page, no content is lost, even though the next page continues it.
    const missesNextPage = !keepsPlace && frame.resume !== undefined && !isSameResume(frame.resume, resume);
    return { frame: part ?? frame, dx, dy: 0, fits: false, keepsPlace, missesNextPage };
  }

  // A split text must end at the character that the next page starts with.
  const textEnd = resume && isText ? innermost(resume).position : undefined;
  const layOut = (scale: number): Frame =>
    context.layout(box, { ...finalSpace, width: width / scale, region: undefined, textEnd }, from) as Frame;
  const whole = layOut(1);
  const fits = textEnd !== undefined && whole.height <= allowedHeight;
  if (height === 0 && whole.height > allowedHeight) {
    const isScaled = whole.height > freeHeight && freeHeight > 0;
    const grown = isScaled ? scaledToFit(whole, freeHeight, layOut) : whole;
    const keepsPlace = freeHeight > 0 && grown.scale >= LEGIBLE_SCALE;
    return { frame: grown, dx, dy: 0, fits: false, keepsPlace, hasNoPlace: !keepsPlace };
  }
  const isScaled = whole.height > allowedHeight;
  const shown = isScaled ? scaledToFit(whole, allowedHeight, layOut) : whole;
  return {
    frame: textEnd === undefined ? shown : shown.withHeight(height / shown.scale, true),
    dx,
    dy: 0,
    fits,
    keepsPlace: isScaled && shown.scale >= LEGIBLE_SCALE,
  };
}

/**
 * Finds the part of a split box that ends at the token `end`, where the next page continues. The search
 * bisects the height of the page. If the part needs a taller page than the real one, it is scaled down.
 */
function partEndingAt(
  end: Resume,
  box: Box,
  space: Space,
  from: Resume | undefined,
  context: LayoutContext,
): Frame | undefined {
  const region = space.region as Region;
  let found: Frame | undefined;
  let tooShort = 0;
  let enough = region.remaining / LEGIBLE_SCALE;
  for (let step = 0; step < PAGE_END_STEPS; step++) {
    const remaining = (tooShort + enough) / 2;
    const part = context.layout(box, { ...space, region: { ...region, remaining } }, from);
    const order = part ? compareResumes(part.resume, end) : -1;
    if (order < 0) tooShort = remaining;
    else enough = remaining;
    if (part && isSameResume(part.resume, end)) {
      found = part.copy();
      found.scale = Math.min(1, region.remaining / remaining);
    }
  }
  return found;
}

/**
 * Returns a negative number if `a` lies earlier in its box than `b`. `undefined` stands for the end of the
 * box.
 */
function compareResumes(a: Resume | undefined, b: Resume | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (a.position !== b.position) return a.position - b.position;
  // A child that has no token has not begun.
  for (let index = 0; index < Math.max(a.children.length, b.children.length); index++) {
    const [own, other] = [a.children[index], b.children[index]];
    if (own === other) continue;
    if (!own || other === FINISHED) return -1;
    if (!other || own === FINISHED) return 1;
    const order = compareResumes(own, other);
    if (order !== 0) return order;
  }
  return 0;
}

/**
 * Finds roughly the largest scale at which a box fits `height`. At a smaller scale, each line holds more
 * text.
 */
function scaledToFit(whole: Frame, height: number, layOut: (scale: number) => Frame): Frame {
  let best = whole;
  let fitting = height / whole.height;
  let tooLarge = 1;
  for (let step = 0; step < SCALING_STEPS; step++) {
    const scale = (fitting + tooLarge) / 2;
    const frame = layOut(scale);
    if (frame.height * scale <= height) [best, fitting] = [frame, scale];
    else tooLarge = scale;
  }
  if (best === whole) {
    // The box is widened to make up for the scale. Otherwise centred or right-aligned text would shift to the
    // left.
    const widened = layOut(fitting);
    if (widened.height * fitting <= height + EPSILON) best = widened;
  }
  const scaled = best.copy();
  scaled.scale = fitting;
  return scaled;
}

function innermost(resume: Resume): Resume {
  return resume.children[0] ? innermost(resume.children[0]) : resume;
}
