// A fast path for what is drawn on the pages of an existing PDF. A stamp mostly differs from page to page in nothing
// but its page number, and most fonts give all digits one width. The layout of one sheet then serves the next too.
import type { TreeNode } from '../../react/host-node.js';
import { isTextNode } from '../../react/node.js';
import { Line } from '../../text/line.js';
import { Piece } from '../../text/piece.js';
import type { PageState } from '../context.js';
import { type Frame, type InlineRun, type Placed, Trait } from '../frame.js';
import type { Section } from '../section.js';
import { prepareText } from '../tree/inlines.js';
import type { Draft, SettledPage } from './draft.js';

/** The elements that only draw. They can read their page, or annotate it, only through one of `PAGE_PROPS`. */
const PLAIN_TYPES = new Set(['VIEW', 'TEXT', 'IMAGE', 'SVG']);
const FIELD_TYPES = new Set(['PAGE_NUMBER', 'TOTAL_PAGES']);
const PAGE_PROPS = ['render', 'fixed', 'page'];
/** Widths in points that are closer than this differ only by the rounding of their sums. */
const SAME_WIDTH = 1e-9;

/**
 * Counts the page numbers and totals among `nodes`. Returns `undefined` if anything else in them may differ from
 * page to page.
 */
export function countFields(nodes: readonly TreeNode[]): number | undefined {
  let count = 0;
  for (const node of nodes) {
    if (isTextNode(node)) continue;
    const { type, props, children } = node;
    if (PAGE_PROPS.some((prop) => props[prop])) return undefined;
    if (FIELD_TYPES.has(type)) count++;
    else if (!PLAIN_TYPES.has(type)) return undefined;
    else if (type !== 'SVG') {
      const inner = countFields(children);
      if (inner === undefined) return undefined;
      count += inner;
    }
  }
  return count;
}

/** Makes the sheets of sections that share one box tree and one size, in which only the fields read the page. */
export class SheetRepeater {
  readonly #fieldCount: number;
  /** The last sheet that was laid out, if nothing but its picture matters to the rest of the document. */
  #model: Frame | undefined;

  constructor(fieldCount: number) {
    this.#fieldCount = fieldCount;
  }

  /** Returns the draft of a section's first sheet. `layOut` starts one in the general way. */
  draftOf(section: Section, state: PageState, layOut: () => Draft): Draft {
    const frame = this.#repeat(section, state);
    if (frame) {
      const settled = { layout: { frame, resume: undefined, isNeedless: false }, state, found: [] };
      return { settle: () => settled };
    }
    const draft = layOut();
    return { settle: () => this.#remember(draft.settle()) };
  }

  #remember(settled: SettledPage): SettledPage {
    const { frame, resume } = settled.layout;
    const isPlain = !resume && (frame.traits & ~Trait.HasGraphics) === 0;
    this.#model = isPlain ? frame : undefined;
    return settled;
  }

  #repeat(section: Section, page: PageState): Frame | undefined {
    if (!this.#model) return undefined;
    const renumbering = new Renumbering(page);
    const frame = renumbering.frame(this.#model);
    // A field that is missing has another width now, or was cut off, and may fit with its new text.
    if (renumbering.count !== this.#fieldCount) return undefined;
    frame.setArtwork(section.backdrop?.(frame, page, false));
    return frame;
  }
}

/** Copies frames with the fields of another page. */
class Renumbering {
  /** How many fields have got a text that takes exactly the space of their former one. */
  count = 0;
  private readonly page: PageState;

  constructor(page: PageState) {
    this.page = page;
  }

  frame(model: Frame): Frame {
    const frame = model.copy();
    if (model.lines.length > 0) frame.lines = model.lines.map((line) => this.line(line));
    if (model.children.length > 0)
      frame.children = model.children.map(({ frame, x, y }): Placed => ({ frame: this.frame(frame), x, y }));
    return frame;
  }

  private line(model: Line<InlineRun>): Line<InlineRun> {
    const { start, end, x, width, height, baseline, extraSpacing } = model;
    const pieces = model.pieces.map((piece) => this.piece(piece));
    const line = new Line(pieces, start, end, x, width, height, baseline, extraSpacing);
    line.endsInLineFeed = model.endsInLineFeed;
    return line;
  }

  private piece(model: Piece<InlineRun>): Piece<InlineRun> {
    const { run, font, level, shaped: former } = model;
    const { inline } = run;
    if (!inline?.field || level > 0 || font !== run.fonts.primary || former.text !== run.replacement)
      return model;
    const { value, traits } = inline.field(this.page);
    const text = prepareText(value, inline.style, '');
    const shaped = font.letters?.shape(text, 0, text.length) ?? font.shape(text);
    const piece = new Piece(model.start, run, font, shaped, level);
    if (traits !== 0 || !shaped.isCovered || Math.abs(piece.width - model.width) > SAME_WIDTH) return model;
    piece.spaces = model.spaces;
    piece.gap = model.gap;
    piece.breakAfter = model.breakAfter;
    this.count++;
    return piece;
  }
}
