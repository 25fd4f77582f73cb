import type { Rect } from '../geometry.js';
import type { RasterImage } from '../image/types.js';
import type { ImportedPage } from '../read/import/imported-file.js';
import type { Color } from '../style/color.js';
import type { BorderSide } from '../style/style.js';
import type { DrawingItem } from '../svg/items.js';
import type { Line } from '../text/line.js';
import type { InlineObject, Run } from '../text/paragraph.js';
import type { Box, Inline } from './box.js';
import type { LayoutContext } from './context.js';
import type { Exclusion } from './floats.js';
import { type Resume, type Space, wholeSpace } from './space.js';

/**
 * Bit flags on a frame. A parent frame also has the flags of its children, so whole subtrees can be skipped.
 */
export const Trait = {
  /**
   * The content has read a value that is final only at the end of the document, of its section or of its
   * page.
   */
  AwaitsDocument: 1,
  AwaitsSection: 16,
  AwaitsPage: 32,
  AwaitsTotal: 1 | 16,
  IsProvisional: 1 | 16 | 32,
  /**
   * The content has read a provisional value, and no enclosing box has been set up yet to be laid out again.
   */
  NeedsRedraw: 2,
  /** Something in the frame was scaled or cut to fit the page, so it differs from a layout with no page end. */
  Adapted: 4,
  HasGraphics: 8,
  /** The frame holds an element with `Extras`, such as an id, a mark or a footnote call. */
  HasExtras: 64,
  /** A word in the frame is wider than its line, so the word overhangs or is set smaller. */
  Overfull: 128,
  /** The content of some box in the frame reaches below the bottom of that box. */
  Spills: 256,
  /** The frame holds a box that goes to the foot of the paper. See `page/slip.ts`. */
  HasSlip: 512,
  /** The frame holds an absolute box from HTML with text, which may have to continue on the next page. */
  HoldsAbsoluteText: 1024,
} as const;

export interface InlineRun extends Run {
  /** The nested element that the run comes from. It is `undefined` for text in the text box's own style. */
  readonly inline: Inline | undefined;
  readonly replacement: string | (InlineObject & { readonly frame: Frame }) | undefined;
}

/** A class, so that V8 never makes runs in its old heap, from where they would keep the elements of finished pages. */
export class TextRun implements InlineRun {
  readonly end: number;
  readonly style: Run['style'];
  readonly fonts: Run['fonts'];
  readonly rise: number;
  readonly replacement: InlineRun['replacement'];
  readonly inline: Inline | undefined;

  constructor(
    end: number,
    style: Run['style'],
    fonts: Run['fonts'],
    inline?: Inline,
    replacement?: InlineRun['replacement'],
  ) {
    this.end = end;
    this.style = style;
    this.fonts = fonts;
    this.rise = inline?.rise ?? 0;
    this.replacement = replacement;
    this.inline = inline;
  }
}

/** A page of another PDF. */
export interface ImportedArtwork {
  readonly rect: Rect;
  readonly imported: ImportedPage;
  /**
   * Set if the output page takes over the imported page's boxes, rotation and annotations, not only its
   * content.
   */
  readonly asSheet?: { readonly keepsOutline: boolean };
  /** Set if a stranger may have chosen the page. Its annotations, which can hold actions, are then left out. */
  readonly isUntrusted?: boolean;
}

/** The image, graphic or imported page that a frame shows. `rect` is its place within the frame. */
export type Artwork =
  | ImportedArtwork
  | { readonly rect: Rect; readonly image: RasterImage }
  | {
      readonly rect: Rect;
      readonly items: readonly DrawingItem[];
      readonly scale: number;
      /** The distance from the top of the frame to the baseline of a formula. */
      readonly baseline?: number;
    };

/** The result of laying out deferred content again with its final values. */
export interface Redrawn {
  readonly frame: Frame;
  /** The offset of the new frame from the position of the frame that it replaces. */
  readonly dx: number;
  readonly dy: number;
  /** Whether the new frame fits the space of the old frame, so that the rest of the page is still right. */
  readonly fits: boolean;
  /** Whether `frame` is still legible and inside the old frame's space, if necessary by being scaled down. */
  readonly keepsPlace?: boolean;
  /** Whether the old frame had no height, and the space below it is too small to show the new one legibly. */
  readonly hasNoPlace?: boolean;
  /**
   * Whether the frame ends at a different point than the next page starts at, which loses or repeats content.
   */
  readonly missesNextPage?: boolean;
}

/** `freeHeight` is the empty space below content that took no height, into which it may grow. */
export type Redraw = (context: LayoutContext, freeHeight?: number) => Redrawn;

/** A frame and its position, measured from the top left of its parent's border box. */
export interface Placed {
  frame: Frame;
  x: number;
  y: number;
  /** Lays the content out again, once the page totals, references or marks that it has read are final. */
  redraw?: Redraw;
}

const NOTHING: readonly never[] = [];

/** The part of a box that is on one page. Nothing changes it once layout has returned it. */
export class Frame {
  readonly box: Box;
  /** The constraints that the box was laid out with. */
  readonly space: Space;
  /** The token that this part of the box started from. It is `undefined` for the first part. */
  from: Resume | undefined;
  /** The token that the next part starts from. It is `undefined` if the box is finished. */
  resume: Resume | undefined = undefined;
  /** The width and height are those of the border box. */
  readonly width: number;
  height: number;
  /**
   * An edge is sliced where a page break cuts through the box. A sliced edge has no border, padding or radii.
   */
  isSlicedTop: boolean;
  isSlicedBottom = false;
  traits = 0;
  /**
   * The scale to paint at, from the top left. It is below 1 for deferred content that has outgrown its space.
   */
  scale = 1;
  /**
   * The height that must follow on the same page, because a box at the frame's end has a `minPresenceAhead`.
   */
  presenceAhead = 0;

  children: readonly Placed[] = NOTHING;
  /** The lines of text, stacked from the top of the content box. */
  lines: readonly Line<InlineRun>[] = NOTHING;
  artwork: Artwork | undefined = undefined;
  /** A frame with rules paints nothing else. */
  rules: readonly Rule[] | undefined = undefined;
  /** The floats that reach out of the bottom of the frame, positioned from its top left. */
  floats: readonly Exclusion[] | undefined = undefined;

  constructor(box: Box, space: Space, from: Resume | undefined, height: number) {
    this.box = box;
    this.space = space;
    this.from = from;
    this.width = space.width;
    this.height = height;
    this.isSlicedTop = from !== undefined;
    if (box.style.effects || box.behavior.extras?.backgrounds) this.traits = Trait.HasGraphics;
    if (box.behavior.extras) this.traits |= Trait.HasExtras;
    if (box.behavior.slip) this.traits |= Trait.HasSlip;
  }

  setArtwork(artwork: Artwork | undefined): void {
    this.artwork = artwork;
    if (artwork && 'items' in artwork) this.traits |= Trait.HasGraphics;
  }

  /** Returns a shallow copy. Frames are cached and shared, so a caller must copy a frame before changing it. */
  copy(): Frame {
    const copy = new Frame(this.box, this.space, this.from, this.height);
    copy.resume = this.resume;
    copy.isSlicedTop = this.isSlicedTop;
    copy.isSlicedBottom = this.isSlicedBottom;
    copy.traits = this.traits;
    copy.scale = this.scale;
    copy.presenceAhead = this.presenceAhead;
    copy.children = this.children;
    copy.lines = this.lines;
    copy.artwork = this.artwork;
    copy.rules = this.rules;
    copy.floats = this.floats;
    return copy;
  }

  /** Returns a copy with another height. The content is not laid out again, and stays where it is. */
  withHeight(height: number, isSlicedBottom = this.isSlicedBottom): Frame {
    const copy = this.copy();
    copy.height = height;
    copy.isSlicedBottom = isSlicedBottom;
    return copy;
  }
}

/** Whether a frame holds all of its box, exactly as it would be laid out with no page end. */
export function isWhole(frame: Frame): boolean {
  return !frame.from && endsNaturally(frame);
}

/** Whether a frame holds the end of its box, and nothing in it was cut or scaled to fit the page. */
export function endsNaturally({ resume, traits }: Frame): boolean {
  return !resume && !(traits & Trait.Adapted);
}

/** The laid-out children of a container, positioned from the top left of its content box. */
export interface Content {
  readonly children: Placed[];
  readonly height: number;
  readonly resume: Resume | undefined;
  readonly traits: number;
  readonly presenceAhead: number;
  readonly floats?: readonly Exclusion[];
}

/** A line or filled band that belongs to no single box, such as a collapsed table border or a row stripe. */
export interface Rule extends Rect {
  readonly color: Color;
  readonly style: BorderSide['style'];
  /** Whether the dashes or dots of the rule run from top to bottom. */
  readonly isVertical?: boolean;
}

/** Wraps rules in an empty frame, so that they are painted in order among the children of `owner`. */
export function placeRules(owner: Box, rules: readonly Rule[]): Placed {
  const frame = new Frame(owner, wholeSpace(0), undefined, 0);
  frame.traits = 0;
  frame.rules = rules;
  return { frame, x: 0, y: 0 };
}
