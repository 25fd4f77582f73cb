// Lays out the content of a box with a `writingMode`. The content is laid out horizontally, in lines as long as
// the box is high, and its frame gets a transform. Lines that the box is too narrow for go on in a further band
// below, as the columns of a Japanese newspaper do, and bands go on over pages. To the content, each band is a page.
import type { Origin } from '../../errors.js';
import { type Matrix, multiply, transformRect, translation } from '../../geometry.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import { type Box, ContainerBox } from '../box.js';
import type { LayoutContext, WidthQuery } from '../context.js';
import { type Content, Frame, type Placed } from '../frame.js';
import { boxModelOf, resize } from '../sizing.js';
import { type Area, EPSILON, fitsIn, forcedBreakOf, type Resume, type Space, wholeSpace } from '../space.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';

export interface Turned {
  readonly origin: Origin;
  readonly style: Style;
  readonly plainStyle: Style;
  readonly content: Box;
  /** A length that the content is known to fill, so that a long text is not measured again for each page. */
  filledLength?: number;
}

/** From each mode's lines to the paper. `vertical-lr` is a reflection, which the painter undoes in each line. */
const TURNS: Record<Style['text']['writingMode'], Matrix> = {
  'horizontal-tb': [1, 0, 0, 1, 0, 0],
  'vertical-rl': [0, 1, -1, 0, 0, 0],
  'sideways-rl': [0, 1, -1, 0, 0, 0],
  'vertical-lr': [0, 1, 1, 0, 0, 0],
  'sideways-lr': [0, -1, 1, 0, 0, 0],
};
/** The distance between two bands, in ems. */
const BAND_GAP = 1.5;
/** The least share of a page that is worth filling with shorter lines than the following pages have. */
const LEAST_SHARE = 1 / 4;

/** Returns the matrix from a box's lines to the lines around it, which may be turned themselves. */
function turnOf({ text }: Style): Matrix {
  const [a, b, c, d] = TURNS[text.layoutMode];
  return multiply([a, c, b, d, 0, 0], TURNS[text.writingMode]);
}

/** Whether a box's lines are parallel to those around it, as with `vertical-lr` inside `vertical-rl`. */
function isParallel(style: Style): boolean {
  return turnOf(style)[0] !== 0;
}

interface Lines {
  readonly length: number;
  /** Whether the length is only what the page allows, and the text would take more. */
  readonly fillsPage: boolean;
}

/** Returns how long the lines are: as the box's height states, or else as long as the text needs and may be. */
function linesOf(
  turned: Turned,
  { parentWidth, parentHeight }: Omit<WidthQuery, 'available'>,
  context: LayoutContext,
): Lines {
  const { style, content } = turned;
  const { edgeHeight, marginHeight } = boxModelOf(style, parentWidth);
  const inner = (height: Style['height']): number | undefined => {
    const outer = resolveLength(height, parentHeight);
    return outer === undefined ? undefined : Math.max(1, outer - edgeHeight);
  };
  const pageLength = style.text.layoutMode === 'horizontal-tb' ? context.pageHeight : context.pageWidth;
  const onPage = Math.max(1, pageLength - edgeHeight - marginHeight);
  const most = Math.min(inner(style.maxHeight) ?? Infinity, onPage);
  const least = Math.min(inner(style.minHeight) ?? 0, onPage);
  const stated = inner(style.height);
  if (stated !== undefined)
    return { length: Math.max(least, Math.min(stated, most)), fillsPage: stated > onPage };

  const inParent = parentHeight ? Math.max(1, parentHeight - edgeHeight - marginHeight) : Infinity;
  const available = Math.min(most, inParent);
  // A table has made a cell's `height` its `minHeight`. Its lines wrap there, unless a word is longer.
  const wrapsAtLeast = content.semantics.part === 'cell' && least > 0;
  const query = { available, parentWidth: available, parentHeight: undefined };
  const isKnownToFill = available <= (turned.filledLength ?? 0);
  const needed = isKnownToFill ? available : context.measure(content, query)[wrapsAtLeast ? 'min' : 'max'];
  if (needed >= available && !isKnownToFill) turned.filledLength = available;
  const length = Math.max(least, Math.min(needed, available));
  return { length, fillsPage: length >= onPage - EPSILON };
}

/** Returns the space of one band, whose lines are `length` long and may be `depth` deep together. */
function bandSpace(content: Box, length: number, depth: number): Space {
  const region = { remaining: depth, reserve: 0, fresh: depth, isAtTop: true, mustProgress: true };
  return { ...wholeSpace(length, length, !content.hasStream), region };
}

export function measureTurned(
  turned: Turned,
  available: number,
  context: LayoutContext,
  query: WidthQuery,
): ContentWidths {
  const { style, content } = turned;
  if (isParallel(style)) return context.measure(content, { ...query, available });
  if (content.hasStream) return { min: 0, max: available };
  const { length } = linesOf(turned, query, context);
  const most = Math.max(available, query.parentWidth) || context.pageWidth;
  const first = context.layout(content, bandSpace(content, length, most)) as Frame;
  const width = first.resume ? most : first.height;
  return { min: width, max: width };
}

export function layoutTurned(
  turned: Turned,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
): Content | undefined {
  const { style, content } = turned;
  const { region } = area;
  if (isParallel(style)) {
    const frame = context.layout(content, { ...wholeSpace(area.width, area.width, true), region }, from);
    return frame && contentOf([placeBand(turned, frame, frame.height, 0)], frame.resume);
  }

  const lines = linesOf(turned, { parentWidth: area.width, parentHeight: area.parentHeight }, context);
  let { length } = lines;
  if (region && !fitsIn(region, length)) {
    const remaining = region.remaining - region.reserve;
    const isShortened = region.mustProgress || (lines.fillsPage && remaining >= region.fresh * LEAST_SHARE);
    if (!isShortened) return undefined;
    length = Math.max(remaining, style.text.fontSize, 1);
  }
  const space = bandSpace(content, length, area.width);
  const bands: Placed[] = [];
  let resume = from;
  let top = 0;
  do {
    const frame = context.layout(content, space, resume) as Frame;
    const isOneBand = !resume && !content.hasStream && (!frame.resume || style.overflow === 'hidden');
    if (isOneBand)
      return contentOf(
        [placeBand(turned, fillBox(content, area, length, context), area.width, 0)],
        undefined,
      );
    bands.push(placeBand(turned, frame, area.width, top));
    resume = frame.resume;
    top += length + style.text.fontSize * BAND_GAP;
  } while (resume && (!region || (fitsIn(region, top + length) && !forcedBreakOf(resume))));
  return contentOf(bands, resume);
}

/** Lays out content that is one band in all of its box, which a row may have stretched, so that it aligns there. */
function fillBox(content: Box, area: Area, length: number, context: LayoutContext): Frame {
  const stretched = Math.max(length, area.height ?? area.minHeight);
  const frame = context.layoutWhole(content, wholeSpace(stretched, stretched, true));
  return frame.height < area.width ? resize(content, frame, area.width, context) : frame;
}

/** Wraps a frame in one that turns it. `depth` is the space for the stack of lines. */
function placeBand({ origin, style, plainStyle }: Turned, frame: Frame, depth: number, top: number): Placed {
  const turn = turnOf(style);
  const { x, y, width, height } = transformRect(turn, { x: 0, y: 0, width: frame.width, height: depth });
  const matrix = multiply(translation(-x, -y), turn);
  const bandStyle = { ...plainStyle, transform: () => matrix, transformOrigin: { x: 0, y: 0 } };
  const band = new Frame(
    new ContainerBox(origin, bandStyle, DEFAULT_BEHAVIOR),
    wholeSpace(width),
    undefined,
    height,
  );
  band.children = [{ frame, x: 0, y: 0 }];
  band.traits = frame.traits;
  return { frame: band, x: 0, y: top };
}

function contentOf(bands: Placed[], resume: Resume | undefined): Content {
  const last = bands[bands.length - 1];
  const traits = bands.reduce((all, { frame }) => all | frame.traits, 0);
  return { children: bands, height: last.y + last.frame.height, resume, traits, presenceAhead: 0 };
}
