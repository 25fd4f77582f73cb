import type { Size } from '../geometry.js';
import { breaksLikeBrowser, overflows } from '../text/break-rules.js';
import { OnDemand } from '../pending.js';
import type { HostNode } from '../react/host-node.js';
import type { Line } from '../text/line.js';
import {
  breakChunk,
  breakLines,
  breakLinesAround,
  ellipsize,
  measureContentWidths,
} from '../text/line-breaking.js';
import type { InlineObject, Paragraph } from '../text/paragraph.js';
import type { Box, Inline, ReplacedBox, TextBox } from './box.js';
import type { LayoutContext } from './context.js';
import { heightOfLines } from './extent.js';
import { outerWidthsInBrowser } from './flex/content-widths.js';
import { bottomOfFloats, freeSpan, moveExclusions } from './floats.js';
import { Frame, type InlineRun, TextRun, Trait } from './frame.js';
import { alignObject, withEdges } from './inline-boxes.js';
import { artworkOf, fallbackBoxOf, keepsSize } from './replaced.js';
import type { Resources } from './resources.js';
import { boxModelOf, clampHeight, fitWidth, statedHeight } from './sizing.js';
import { EPSILON, fitsIn, type Region, regionInside, type Resume, type Space, wholeSpace } from './space.js';

export const rubyCode = new OnDemand(() => import('./turned/ruby.js'));

type TextLine = Line<InlineRun>;

/** The resume token of a text box. Its `position` is a character offset in the text. */
interface TextResume extends Resume {
  readonly linesBefore: number;
  /**
   * Lines that were broken but did not fit. The next page reuses them if the box and its width are the same.
   */
  readonly ahead: {
    box: TextBox;
    width: number;
    paragraph: Paragraph<InlineRun>;
    traits: number;
    lines: readonly TextLine[];
  };
}

export function layoutText(
  box: TextBox,
  space: Space,
  from: Resume | undefined,
  context: LayoutContext,
): Frame | undefined {
  const { style, behavior } = box;
  const token = from as TextResume | undefined;
  const { edge, edgeWidth } = boxModelOf(style, space.parentWidth);
  const width = Math.max(0, space.width - edgeWidth);
  const top = token ? 0 : edge.top;
  const region = space.region && regionInside(space.region, top, edge.bottom);
  const ahead = token?.ahead.box === box && token.ahead.width === width ? token.ahead : undefined;
  const paragraph = ahead?.paragraph ?? paragraphOf(box, width, context, percentHeightIn(box, space));
  const linesBefore = token?.linesBefore ?? 0;
  const maxLines = (style.maxLines ?? Infinity) - linesBefore;

  // A long text is broken only as far as this page needs, plus enough lines to check the rule for widows.
  const start = token?.position ?? 0;
  const { exclusions, textEnd } = space;
  let lines = textEnd === undefined ? (ahead?.lines ?? []) : [];
  if (exclusions) {
    const floats = moveExclusions(exclusions, -edge.left, -top);
    lines = breakLinesAround(paragraph, start, {
      bottom: bottomOfFloats(floats),
      spanBetween: (upper, lower) => freeSpan(floats, width, upper, lower, true),
    });
  }
  if (textEnd !== undefined) lines = linesUpTo(paragraph, lines, start, textEnd, width);
  let offset = lines.length > 0 ? lines[lines.length - 1].end : start;
  while (offset < (textEnd ?? paragraph.text.length) && lines.length <= maxLines) {
    if (region && lines.length > countFitting(lines, region.remaining) + behavior.widows) break;
    let more = breakLines(paragraph, offset, width);
    if (rubyCode.isLoaded) more = rubyCode.get().shareLeading(more, lines.at(-1), paragraph);
    lines = lines.length > 0 ? lines.concat(more) : more;
    offset = more[more.length - 1].end;
  }
  if (lines.length > maxLines)
    lines = truncate(paragraph, lines, maxLines, width, style.textOverflow === 'ellipsis');
  if (style.textOverflow === 'ellipsis' && overflows(style.text))
    lines = lines.map((line) =>
      line.width > width + EPSILON ? { ...ellipsize(paragraph, line, width), end: line.end } : line,
    );
  const { decimalColumn } = box;
  if (decimalColumn && !token) lines = lines.map((line) => decimalColumn.align(line, context));

  const frame = new Frame(box, space, from, 0);
  const traits = ahead?.traits ?? traitsOf(paragraph);
  frame.traits |= traits;
  if (hasOverfullLine(lines, width)) frame.traits |= Trait.Overfull;
  if (!region || !space.region) {
    const limit = statedHeight(style, space) ?? clampHeight(style, Infinity, space);
    frame.lines = cutToHeight(box, paragraph, lines, limit - top - edge.bottom, width, context);
    const natural = top + heightOfLines(frame.lines) + edge.bottom;
    frame.height = space.height ?? statedHeight(style, space) ?? clampHeight(style, natural, space);
    return frame;
  }

  const count = countStaying(box, lines, region);
  if (count === undefined) return undefined;
  if (count === lines.length) {
    const natural = top + heightOfLines(lines) + edge.bottom;
    const height = token ? natural : Math.max(natural, clampHeight(style, 0, space));
    if (!fitsIn(space.region, height) && !region.mustProgress) return undefined;
    frame.lines = lines;
    frame.height = Math.min(height, Math.max(0, space.region.remaining));
    if (frame.height < height) frame.traits |= Trait.Adapted;
    return frame;
  }
  const resume: TextResume = {
    position: lines[count].start,
    children: [],
    linesBefore: linesBefore + count,
    ahead: { box, width, paragraph, traits, lines: exclusions ? [] : lines.slice(count) },
  };
  frame.lines = lines.slice(0, count);
  frame.height = Math.max(0, space.region.remaining);
  frame.resume = resume;
  frame.isSlicedBottom = true;
  return frame;
}

/** Returns the base of the percentage heights in a paragraph from HTML. One with no element takes its parent's. */
function percentHeightIn({ style }: TextBox, space: Space): number | undefined {
  if (!breaksLikeBrowser(style.text)) return undefined;
  if (!style.flow.webDisplay) return space.parentHeight;
  const height = statedHeight(style, space);
  return height && height - boxModelOf(style, space.parentWidth).edgeHeight;
}

function hasOverfullLine(lines: readonly TextLine[], width: number): boolean {
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (line.width > width + EPSILON || line.pieces[0].run.fullSize !== undefined) return true;
  }
  return false;
}

function traitsOf({ runs }: Paragraph<InlineRun>): number {
  let traits = 0;
  for (let index = 0; index < runs.length; index++) {
    const { replacement, inline } = runs[index];
    if (inline?.targets) traits |= Trait.HasExtras;
    for (let box = inline?.within; box; box = box.parent)
      if (box.box.style.effects || box.box.behavior.extras?.backgrounds) traits |= Trait.HasGraphics;
    if (typeof replacement === 'object') traits |= replacement.frame.traits;
  }
  return traits;
}

/** Returns the lines from the offset `from` to the offset `to`, reusing the `known` lines that end by `to`. */
function linesUpTo(
  paragraph: Paragraph<InlineRun>,
  known: readonly TextLine[],
  from: number,
  to: number,
  width: number,
): TextLine[] {
  const kept = known.filter(({ end }) => end <= to);
  const offset = kept.at(-1)?.end ?? from;
  return offset < to ? [...kept, ...breakChunk(paragraph, offset, to, width)] : kept;
}

function countFitting(lines: readonly TextLine[], height: number): number {
  let count = 0;
  for (let bottom = 0; count < lines.length; count++) {
    bottom += lines[count].height;
    if (bottom > height + EPSILON) break;
  }
  return count;
}

/**
 * Returns how many lines stay on this page under the rules for orphans and widows, or `undefined` if none
 * can.
 */
function countStaying(
  { behavior, style }: TextBox,
  lines: readonly TextLine[],
  region: Region,
): number | undefined {
  if (fitsIn(region, heightOfLines(lines))) return lines.length;
  const fitting = countFitting(lines, region.remaining);
  const count = Math.min(fitting, lines.length - behavior.widows);
  if (count >= behavior.orphans) return count;
  // A browser leaves a widow rather than move the whole paragraph.
  if (fitting >= behavior.orphans && breaksLikeBrowser(style.text)) return behavior.orphans;
  return region.mustProgress ? Math.max(1, fitting) : undefined;
}

function truncate(
  paragraph: Paragraph<InlineRun>,
  lines: readonly TextLine[],
  count: number,
  width: number,
  isMarked: boolean,
): TextLine[] {
  const kept = lines.slice(0, count);
  const last = kept[count - 1];
  kept[count - 1] = isMarked ? ellipsize(paragraph, last, width) : { ...last, end: paragraph.text.length };
  return kept;
}

/**
 * Drops the lines that overflow `height`, but never the first. An ellipsis marks the cut, unless the box just
 * clips.
 */
function cutToHeight(
  box: TextBox,
  paragraph: Paragraph<InlineRun>,
  lines: readonly TextLine[],
  height: number,
  width: number,
  context: LayoutContext,
): readonly TextLine[] {
  const count = height === Infinity ? lines.length : Math.max(1, countFitting(lines, height));
  if (count >= lines.length) return lines;
  const { textOverflow, overflow } = box.style;
  if (textOverflow !== 'ellipsis' && overflow !== 'hidden') {
    const message =
      "The text has more lines than its height holds, and the rest is cut. Use minHeight, or textOverflow: 'ellipsis'.";
    context.resources.warn('content-overflow', message, box.origin);
  }
  return truncate(paragraph, lines, count, width, textOverflow === 'ellipsis' || overflow !== 'hidden');
}

/** Converts a text box to the line breaker's input. Inline boxes are laid out for a line of `width`. */
export function paragraphOf(
  box: TextBox,
  width: number,
  context: LayoutContext,
  percentHeight?: number,
): Paragraph<InlineRun> {
  const { resources } = context;
  const { content, origin, behavior } = box;
  const style = box.style.text;
  let text = '';
  let runs: InlineRun[];
  if (typeof content === 'string') {
    text = content;
    runs = [ownRun(box, text.length, resources)];
  } else {
    runs = content.map((inline, index) => {
      text += inline.text;
      const fonts = resources.fontStack(inline.style.text, origin);
      const replacement =
        typeof inline.replacement === 'object'
          ? inlineObject(inline, inline.replacement, width, percentHeight, context)
          : inline.replacement;
      const run = new TextRun(text.length, inline.style.text, fonts, inline, replacement);
      return inline.within
        ? withEdges(run, { start: content[index - 1], end: content[index + 1] }, width)
        : run;
    });
  }
  const paragraph: Paragraph<InlineRun> = {
    text,
    runs,
    style,
    strut: style.leadingDistribution === 'browser' ? ownRun(box, 0, resources) : undefined,
    overflowLimit: overflowLimitOf(box, width, context),
    indent: box.style.textIndent,
    overhang: box.overhang ?? Infinity,
    hyphenationCallback: behavior.hyphenationCallback ?? resources.hyphenationCallback,
    hyphenationPenalty: behavior.hyphenationPenalty,
    onMissingGlyph: (grapheme) => resources.warnOfMissingGlyph(grapheme, origin),
  };
  return behavior.numberLength ? hangingAfter(behavior.numberLength, paragraph, width) : paragraph;
}

/**
 * Makes a heading's later lines start under its first word, which follows the `length` characters of its number.
 * A heading that is centred, or whose number takes much of the `width`, is left as it is.
 */
function hangingAfter(length: number, paragraph: Paragraph<InlineRun>, width: number): Paragraph<InlineRun> {
  const { textAlign, direction } = paragraph.style;
  const start = direction === 'rtl' ? 'right' : 'left';
  if (![start, 'start', 'justify'].includes(textAlign)) return paragraph;
  const hang = measureContentWidths({ ...paragraph, text: paragraph.text.slice(0, length) }).max;
  if (hang >= width / 3) return paragraph;
  // Justifying would widen the space after the number, and move the first word away from the later lines.
  return {
    ...paragraph,
    hang,
    style: textAlign === 'justify' ? { ...paragraph.style, textAlign: start } : paragraph.style,
  };
}

/**
 * A web page counts on scrolling to show what overflows. On paper, such text wraps before it leaves its table cell
 * or the page, unless its box cuts it on purpose.
 */
function overflowLimitOf({ style, overhang }: TextBox, width: number, { pageWidth }: LayoutContext): number {
  const isCut = style.overflow === 'hidden' || style.textOverflow === 'ellipsis';
  if (isCut || style.text.leadingDistribution !== 'browser') return Infinity;
  // Where the distance to the page's edge is unknown, assume that there is space for half the page's width.
  return overhang === undefined ? Math.max(width, pageWidth / 2) : width + overhang;
}

/** Returns a run in the text box's own style, which ends at the offset `end`. */
export function ownRun(
  { style: { text: style }, origin }: TextBox,
  end: number,
  resources: Resources,
): InlineRun {
  return new TextRun(end, style, resources.fontStack(style, origin));
}

function inlineObject(
  inline: Inline,
  box: Box,
  parentWidth: number,
  parentHeight: number | undefined,
  context: LayoutContext,
  extraWidth = 0,
): InlineObject & { frame: Frame } {
  const { marginWidth, marginHeight } = boxModelOf(box.style, parentWidth);
  const query = { available: parentWidth - marginWidth, parentWidth, parentHeight };
  const width = fitWidth(box, query, context) + extraWidth;
  const { fontSize } = inline.style.text;
  // A picture stands on the baseline, so one em of the page is kept for the part of the line below it. A
  // picture no taller than the font does not make the line taller, and needs no such allowance.
  const available = context.pageHeight - marginHeight;
  const tallest = Math.max(available - fontSize, Math.min(fontSize, available));
  const space = { ...wholeSpace(width, parentWidth, true), parentHeight };
  const frame =
    box.kind === 'replaced'
      ? scaledToFit(box, space, { width: keepsSize(box) ? width : query.available, height: tallest }, context)
      : context.layoutWhole(box, space);
  const height = frame.height + marginHeight;
  const fonts = context.resources.fontStack(inline.style.text, box.origin);
  const contentWidths =
    inline.style.text.leadingDistribution === 'browser'
      ? outerWidthsInBrowser(box, parentWidth, undefined, context)
      : undefined;
  return {
    frame,
    widen: (box.origin as HostNode).props['data-fills-line']
      ? (extra) => inlineObject(inline, box, parentWidth, parentHeight, context, extra)
      : undefined,
    width: frame.width + marginWidth,
    height,
    contentWidths,
    ...alignObject(frame, height, inline, fonts),
  };
}

/**
 * Lays out an inline picture, scaled down to the size `most` if necessary, since it can neither split nor
 * wrap.
 */
export function scaledToFit(box: ReplacedBox, space: Space, most: Size, context: LayoutContext): Frame {
  const whole = context.layoutWhole(box, space);
  if (fallbackBoxOf(box)) {
    return whole.width <= most.width
      ? whole
      : context.layoutWhole(box, { ...space, width: Math.max(0, most.width) });
  }
  const scale = Math.min(most.width / whole.width, most.height / whole.height);
  // A limit below 1 pt comes from measuring text at zero width, and must not shrink the picture.
  if (!(scale < 1) || most.width < 1 || most.height < 1) return whole;
  const { edge, edgeWidth, edgeHeight } = boxModelOf(box.style, space.parentWidth);
  const frame = new Frame(box, { ...space, width: whole.width * scale }, undefined, whole.height * scale);
  const content = {
    x: edge.left,
    y: edge.top,
    width: frame.width - edgeWidth,
    height: frame.height - edgeHeight,
  };
  frame.setArtwork(artworkOf(box, content, scale));
  return frame;
}
