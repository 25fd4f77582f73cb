import { PIXEL } from '../geometry.js';
import type { FontMetrics } from '../font/types.js';
import type { Run } from './paragraph.js';
import type { Piece } from './piece.js';

export interface LineHeight {
  readonly height: number;
  /** The distance from the top of the line to its baseline. */
  readonly baseline: number;
}

type Part = Pick<Piece, 'run' | 'font'> & Partial<Pick<Piece, 'width'>>;

/**
 * Returns a line's height and baseline, from its fonts and inline boxes. `strut` is a run in the paragraph's own
 * style, and is given if the line is to be as high as in a browser.
 */
export function measureHeight(pieces: readonly Part[], strut: Run | undefined): LineHeight {
  return strut ? measureLineBox(pieces, strut) : measureTallest(pieces);
}

/** Takes the largest line height and the largest ascent, as react-pdf does. */
function measureTallest(pieces: readonly Part[]): LineHeight {
  let height = 0;
  let baseline = 0;
  let objectAscent = 0;
  let objectDescent = 0;
  let previous: Part | undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (previous?.run === piece.run && previous.font === piece.font) continue;
    previous = piece;
    const { replacement } = piece.run;
    const style = piece.run.fullSize ?? piece.run.style;
    const { metrics } = piece.font.face;
    const ownHeight = metrics.lineHeight * style.fontSize;
    const lineHeight = style.lineHeight ?? ownHeight;
    const leadingAbove = style.leadingDistribution === 'below' ? 0 : (lineHeight - ownHeight) / 2;
    height = Math.max(height, lineHeight);
    baseline = Math.max(baseline, metrics.ascent * style.fontSize + leadingAbove);
    if (typeof replacement === 'object') {
      objectAscent = Math.max(objectAscent, replacement.ascent);
      objectDescent = Math.max(objectDescent, replacement.height - replacement.ascent);
    }
  }
  if (objectAscent + objectDescent === 0) return { height, baseline };
  const above = Math.max(baseline, objectAscent);
  return { height: above + Math.max(height - baseline, objectDescent), baseline: above };
}

/** Measures a line box of CSS (CSS 2.1, 10.8), which holds each run with its own leading above and below. */
function measureLineBox(pieces: readonly Part[], strut: Run): LineHeight {
  let above = -Infinity;
  let below = -Infinity;
  const addText = ({ style, fullSize = style, rise, fonts }: Run, font: Part['font']): void => {
    const { fontSize, lineHeight } = fullSize;
    // A fallback font makes a line taller only if the style leaves the height to the fonts.
    const { face } = lineHeight === undefined ? font : fonts.primary;
    const { ascent, descent, normalHeight } = extentOf(face.metrics, fontSize);
    const height = lineHeight ?? normalHeight;
    const top = ascent + Math.floor((height - ascent - descent) / 2 / PIXEL + 1e-6) * PIXEL;
    above = Math.max(above, top + rise);
    below = Math.max(below, height - top - rise);
  };
  const { hasLineQuirk } = strut.style;
  if (!hasLineQuirk) addText(strut, strut.fonts.primary);

  const tallest = { top: 0, bottom: 0 };
  let previous: Part | undefined;
  for (const piece of hasLineQuirk ? withoutBlankEnd(pieces) : pieces) {
    const { run, font } = piece;
    if (previous?.run === run && previous.font === font) continue;
    previous = piece;
    if (!hasLineQuirk || typeof run.replacement !== 'object') addText(run, font);
    if (typeof run.replacement !== 'object') continue;
    const { ascent, height, lineEdge } = run.replacement;
    if (lineEdge) tallest[lineEdge] = Math.max(tallest[lineEdge], height);
    else [above, below] = [Math.max(above, ascent), Math.max(below, height - ascent)];
  }
  if (above === -Infinity) [above, below] = [0, 0];
  below = Math.max(below, tallest.top - above);
  above = Math.max(above, tallest.bottom - below);
  return { height: above + below, baseline: above };
}

/** Leaves out the spaces and the line feed at the end of a line, unless the line has nothing else. */
function withoutBlankEnd(pieces: readonly Part[]): readonly Part[] {
  const last = pieces.findLastIndex(({ width, run }) => width !== 0 || run.replacement !== undefined);
  return last < 0 ? pieces : pieces.slice(0, last + 1);
}

/** How far a font's content area reaches from the baseline, and the height of `line-height: normal`, in points. */
export interface Extent {
  readonly ascent: number;
  readonly descent: number;
  readonly normalHeight: number;
}

/** Returns a font's extent in a browser, which rounds each of its measures to whole pixels. */
export function extentOf(metrics: FontMetrics, fontSize: number): Extent {
  const { ascent, descent, lineHeight } = metrics.inBrowser ?? metrics;
  const rounded = (ems: number): number => Math.round((ems * fontSize) / PIXEL) * PIXEL;
  const [above, below] = [rounded(ascent), rounded(descent)];
  return {
    ascent: above,
    descent: below,
    normalHeight: above + below + rounded(lineHeight - ascent - descent),
  };
}
