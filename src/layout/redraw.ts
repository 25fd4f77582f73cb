import type { Box } from './box.js';
import type { LayoutContext } from './context.js';
import { type Frame, type Placed, type Redraw, type Redrawn, Trait } from './frame.js';
import { resize } from './resize.js';
import { EPSILON, isSameResume, type Resume, type Space } from './space.js';

/** Where a box goes across its parent, and how wide it is, for content that may have changed. */
export type Reposition = (context: LayoutContext) => { width: number; dx: number };

/** What a box took of its page. */
interface Place extends Pick<Frame, 'from' | 'resume' | 'space' | 'height'> {
  readonly allowedHeight: number;
  readonly isResized: boolean;
  readonly reposition: Reposition | undefined;
}

export interface PlacedRedraw {
  readonly place: Place;
  readonly redraw: Redraw;
}

/**
 * Arranges for a box in flow to be drawn again, in the place that it took, once its values are final.
 * `natural` is its frame before any stretching. Returns the traits that are left for its parent.
 */
export function redrawInPlace(box: Box, placed: Placed, natural: Frame, reposition?: Reposition): number {
  // The frames themselves are not kept: their lines would outlive the page.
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
    reposition,
  };
  if (!box.lastRedraw || !isSamePlace(box.lastRedraw.place, place))
    box.lastRedraw = { place, redraw: redrawAt.bind(undefined, box, place) };
  placed.late = box.lastRedraw.redraw;
  return traits & ~Trait.NeedsRedraw;
}

const SPACE_KEYS = [
  'width',
  'height',
  'parentWidth',
  'parentHeight',
  'isSizedByContent',
  'room',
  'exclusions',
] as const;

function isSamePlace(a: Place, b: Place): boolean {
  return (
    a.from === b.from &&
    a.resume === b.resume &&
    a.height === b.height &&
    a.allowedHeight === b.allowedHeight &&
    a.isResized === b.isResized &&
    !a.reposition === !b.reposition &&
    SPACE_KEYS.every((key) => a.space[key] === b.space[key])
  );
}

function redrawAt(box: Box, place: Place, context: LayoutContext): Redrawn {
  const { from, resume, space, height, allowedHeight, isResized, reposition } = place;
  const { width = space.width, dx = 0 } = reposition?.(context) ?? {};
  const finalSpace: Space = { ...space, width };
  const frame = context.layout(box, finalSpace, from);
  if (frame && frame.height <= allowedHeight && isSameResume(frame.resume, resume)) {
    return { frame: isResized ? resize(box, frame, height, context) : frame, dx, dy: 0, fits: true };
  }
  // Text that is split must end where the next page has taken it up.
  if (resume && frame?.box.kind === 'text') {
    const textEnd = innermost(resume).position;
    const part = context.layout(box, { ...finalSpace, room: undefined, textEnd }, from) as Frame;
    return { frame: asSliced(part, height), dx, dy: 0, fits: part.height <= allowedHeight };
  }
  const rest = resume && frame ? frame : context.layout(box, { ...finalSpace, room: undefined }, from);
  return { frame: rest as Frame, dx, dy: 0, fits: false };
}

function innermost(resume: Resume): Resume {
  return resume.children[0] ? innermost(resume.children[0]) : resume;
}

function asSliced(frame: Frame, height: number): Frame {
  const sliced = frame.copy();
  sliced.height = height;
  sliced.isSlicedBottom = true;
  return sliced;
}
