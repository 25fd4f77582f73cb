import type { InlineRun } from '../layout/frame.js';
import type { ContentStream } from '../pdf/content-stream.js';
import type { Line } from '../text/line.js';
import type { Run } from '../text/paragraph.js';
import { type Piece, spaceWidth } from '../text/piece.js';
import type { Surface } from './surface.js';
import { FILL_AND_STROKE, STROKE } from './text-writer.js';

/** The width of the stroke that makes a regular font look bold, as a fraction of the font size. */
const BOLD_STROKE = 0.035;

/**
 * Paints the glyphs of one line. `left` is the left edge of the text box, and `top` is the top of the line.
 */
export function paintGlyphs(surface: Surface, line: Line, left: number, top: number): void {
  const { text } = surface;
  const { pieces, extraSpacing } = line;
  let x = left + line.x;
  /** The piece that last set the font and colour. A later piece of the same run and font just continues. */
  let previous: Piece | undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const { run, font, spaces, gap } = piece;
    const { style } = run;
    if (previous?.run !== run || previous.font !== font) {
      if (previous && isStroked(previous)) surface.restore();
      previous = undefined;
      if (style.fontSize > 0 && !style.isHidden && typeof run.replacement !== 'object' && !run.edge) {
        startPiece(surface, piece, extraSpacing);
        text.moveTo(x, top + line.baseline - run.rise);
        previous = piece;
      }
    }
    x += piece.width + gap + spaces * extraSpacing;
    if (!previous) continue;

    // pdfium sorts strings that start at one height from left to right, which would reverse lines that go to the
    // left. A string that starts at the end of each line prevents that. The very last piece may be empty.
    text.show(piece.shaped, index >= pieces.length - 2 && goesLeft(style));
    if (index === pieces.length - 1) break;
    for (let i = 0; i < spaces; i++) text.showSpace();
    text.advance(spaces > 0 ? gap - spaces * spaceWidth(piece) : gap);
  }
  if (previous && isStroked(previous)) surface.restore();
}

/**
 * Whether a piece's glyphs are stroked, for a synthetic bold or a text stroke. Such a piece is painted
 * between a `save` and a `restore` of the graphics state.
 */
export function isStroked({ font, run }: Piece): boolean {
  return font.syntheticBold || (run.style.textStrokeWidth > 0 && !font.face.isColor);
}

/** Whether a piece is nothing but glyphs, as bold words and page numbers are. */
export function isBareText({ run: { inline, replacement, style } }: Piece<InlineRun>): boolean {
  if (typeof replacement === 'object' || style.decorations.length > 0) return false;
  return !(inline?.background ?? inline?.link ?? inline?.highlight ?? inline?.targets);
}

function goesLeft({ layoutMode }: Run['style']): boolean {
  return layoutMode === 'vertical-rl' || layoutMode === 'sideways-rl';
}

function startPiece(surface: Surface, piece: Piece, extraSpacing: number): void {
  const { font } = piece;
  const { style } = piece.run;
  if (isStroked(piece)) {
    const isOutlined = style.textStrokeWidth > 0;
    const emboldening = font.syntheticBold ? style.fontSize * font.scale * BOLD_STROKE : 0;
    surface.save();
    surface.setStroke((isOutlined && style.textStrokeColor) || style.color, style.opacity);
    surface.content.setLineWidth(Math.max(style.textStrokeWidth, emboldening));
    surface.content.setLineJoin('round');
    surface.content.setTextRenderingMode(style.color.alpha === 0 ? STROKE : FILL_AND_STROKE);
  }
  surface.setFill(style.color, style.opacity);
  surface.text.setFont(font, style.fontSize);
  surface.text.setSpacing(style.letterSpacing, style.wordSpacing + extraSpacing);
}

/** The pieces of one run that lie next to each other on a line. */
export interface Span<R extends Run = Run> {
  readonly first: Piece<R>;
  readonly x: number;
  width: number;
}

/**
 * Groups the consecutive pieces of a line that belong to the same run, and gives each group's position and
 * width.
 */
export function spansOf<R extends Run>(line: Line<R>, left: number): Span<R>[] {
  const spans: Span<R>[] = [];
  let x = left + line.x;
  for (let index = 0; index < line.pieces.length; index++) {
    const piece = line.pieces[index];
    const isLast = index === line.pieces.length - 1;
    const advance = piece.width + (isLast ? 0 : piece.gap + piece.spaces * line.extraSpacing);
    const span = spans.at(-1);
    if (span?.first.run === piece.run) span.width += advance;
    else if (!piece.run.edge) spans.push({ first: piece, x, width: advance });
    x += advance;
  }
  return spans;
}

/** Paints the glyphs of a line, and lets `paintBox` paint each box between them, so that the text copies in order. */
export function paintAroundBoxes<R extends Run>(
  surface: Surface,
  line: Line<R>,
  left: number,
  top: number,
  spans: readonly Span<R>[],
  paintBox: (span: Span<R>) => void,
): void {
  let start = 0;
  let x = left + line.x;
  for (const span of spans) {
    if (typeof span.first.run.replacement !== 'object') continue;
    const end = line.pieces.indexOf(span.first, start);
    paintGlyphs(surface, { ...line, x, pieces: line.pieces.slice(start, end) }, 0, top);
    paintBox(span);
    [start, x] = [end, span.x];
  }
  paintGlyphs(
    surface,
    start === 0 ? line : { ...line, x: x - left, pieces: line.pieces.slice(start) },
    left,
    top,
  );
}

/** The length of a dash and of the gap after it, as multiples of the decoration's thickness. */
const DASHES = { dashed: [4, 2], dotted: [1, 1.5] };
/** The length of one wave of a wavy line, as a multiple of its thickness. */
const WAVE_LENGTH = 6;
/** How far a wave's control points lie above and below the line, as a multiple of its thickness. */
const WAVE_HANDLE = 3;

/** Draws the underline, overline and line-through of a span. */
export function paintTextDecorations(
  surface: Surface,
  { first, x, width }: Span,
  lineBaseline: number,
): void {
  const { style, rise, fonts } = first.run;
  if (style.decorations.length === 0) return;
  const { metrics } = fonts.primary.face;
  const thickness = Math.max(0.25, metrics.underlineThickness * style.fontSize);
  // An upright character reaches half an em from the middle of a vertical line, and its underline must clear that.
  const belowUpright = style.layoutMode.startsWith('vertical')
    ? 0.58 - (metrics.ascent - metrics.descent) / 2
    : -Infinity;
  const offsets = {
    underline: Math.max(metrics.underlineOffset, belowUpright),
    'line-through': -metrics.xHeight * 0.55,
    overline: -metrics.ascent,
  };
  for (const decoration of style.decorations) {
    const y = lineBaseline - rise + offsets[decoration.line] * style.fontSize;
    const color = decoration.color ?? style.color;
    if (decoration.style === 'solid' || decoration.style === 'double') {
      surface.setFill(color, style.opacity);
      surface.content.rectangle(x, y - thickness / 2, width, thickness);
      if (decoration.style === 'double') surface.content.rectangle(x, y + thickness * 1.5, width, thickness);
      surface.content.fill();
      continue;
    }
    surface.save();
    surface.setStroke(color, style.opacity);
    const { content } = surface;
    content.setLineWidth(thickness);
    if (decoration.style === 'wavy') {
      traceWave(content, x, y, width, thickness);
    } else {
      content.setDashPattern(
        DASHES[decoration.style].map((dash) => dash * thickness),
        0,
      );
      content.moveTo(x, y);
      content.lineTo(x + width, y);
    }
    content.stroke();
    surface.restore();
  }
}

function traceWave(content: ContentStream, x: number, y: number, width: number, thickness: number): void {
  const count = Math.max(1, Math.round(width / (thickness * WAVE_LENGTH)));
  const length = width / count;
  const handle = thickness * WAVE_HANDLE;
  content.moveTo(x, y);
  for (let wave = 0; wave < count; wave++) {
    const middle = x + (wave + 0.5) * length;
    content.curveTo(middle, y + handle, middle, y - handle, middle + length / 2, y);
  }
}
