import type { Line } from '../text/line.js';
import type { Run } from '../text/paragraph.js';
import { type Piece, spaceWidth } from '../text/piece.js';
import type { Surface } from './surface.js';
import { FILL_AND_STROKE, STROKE } from './text-writer.js';

/** The outline that makes a synthetic bold, as a share of the font size. */
const BOLD_STROKE = 0.035;

/** Shows the glyphs of a line whose text box starts at `left`, and whose top is at `top`. */
export function paintGlyphs(surface: Surface, line: Line, left: number, top: number): void {
  const { text } = surface;
  const { pieces, extraSpacing } = line;
  let x = left + line.x;
  /** The piece whose font and colour are set, and which the pen has just passed. */
  let previous: Piece | undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const { run, font, spaces, gap } = piece;
    const { style } = run;
    if (previous?.run !== run || previous.font !== font) {
      if (previous && isStroked(previous)) surface.restore();
      previous = undefined;
      if (style.fontSize > 0 && typeof run.replacement !== 'object') {
        startPiece(surface, piece, extraSpacing);
        text.moveTo(x, top + line.baseline - run.rise);
        previous = piece;
      }
    }
    x += piece.width + gap + spaces * extraSpacing;
    if (!previous) continue;

    text.show(piece.shaped);
    if (index === pieces.length - 1) break;
    for (let i = 0; i < spaces; i++) text.showSpace();
    text.advance(spaces > 0 ? gap - spaces * spaceWidth(piece) : gap);
  }
  if (previous && isStroked(previous)) surface.restore();
}

/** A stroked piece has a graphics state of its own. */
export function isStroked({ font, run }: Piece): boolean {
  return font.syntheticBold || (run.style.textStrokeWidth > 0 && !font.face.isColor);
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

export function spansOf<R extends Run>(line: Line<R>, left: number): Span<R>[] {
  const spans: Span<R>[] = [];
  let x = left + line.x;
  for (const [index, piece] of line.pieces.entries()) {
    const isLast = index === line.pieces.length - 1;
    const advance = piece.width + (isLast ? 0 : piece.gap + piece.spaces * line.extraSpacing);
    const span = spans.at(-1);
    if (span?.first.run === piece.run) span.width += advance;
    else spans.push({ first: piece, x, width: advance });
    x += advance;
  }
  return spans;
}
