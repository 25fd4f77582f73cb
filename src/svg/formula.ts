// Draws a formula that `components/formula` has typeset. It takes the size and the colour of its text, and has
// a baseline. In a box that is too narrow, it is broken into lines if it can be, and then scaled down.
import type { FontRequest } from '../font/types.js';
import { drawRoot, keepLastDrawing } from './draw.js';
import { fileGraphic } from './file/file.js';
import type { Graphic, GraphicContext } from './graphic.js';
import { shapeRuns, widthOf } from './text/runs.js';
import type { SvgElement } from './tree.js';

/** A typeset formula. Its measures are in ems. */
export interface Typeset {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  /** Whether it takes any width that it is given, as a formula with a tag at the margin does. */
  readonly fillsWidth: boolean;
  /** What it draws, from its top left corner, at 16 pixels to the em. */
  readonly elements: readonly SvgElement[];
}

export interface TypesetOptions {
  /** The width in ems at which to break lines. */
  readonly width?: number;
  /** Returns the width in ems of text that the math font lacks, which is printed in the document's fonts instead. */
  readonly measure?: (text: string) => number;
}

/** The prop `data-formula` of a `Canvas`. */
export type Typesetter = (options: TypesetOptions) => Typeset;

const PIXELS_PER_EM = 16;
const TOLERANCE = 0.01;

export function formulaGraphic(
  typeset: Typesetter,
  { fontFamily, fontSize }: FontRequest & { readonly fontSize: number },
  context: GraphicContext,
): Graphic {
  const font = { fontFamily, fontWeight: 400, fontStyle: 'normal', fontFeatureSettings: undefined } as const;
  const measure = (text: string): number =>
    widthOf(shapeRuns(text, { ...font, fontSize: 1, letterSpacing: 0, wordSpacing: 0 }, context));
  const natural = typeset({ measure });
  let broken: { width: number; formula: Typeset } | undefined;

  /** Returns the formula for a box of `width` points, and the size of its em there. */
  const fit = (width: number): { formula: Typeset; em: number } => {
    if (natural.width * fontSize <= width + TOLERANCE) return { formula: natural, em: fontSize };
    if (broken?.width !== width) broken = { width, formula: typeset({ measure, width: width / fontSize }) };
    return { formula: broken.formula, em: Math.min(fontSize, width / broken.formula.width) };
  };

  return {
    measure: () => ({ width: natural.width * fontSize }),
    extentAt(width) {
      const { formula, em } = fit(width);
      return { height: (formula.ascent + formula.descent) * em, baseline: formula.ascent * em };
    },
    draw: keepLastDrawing((size) => {
      const { formula, em } = fit(size.width);
      if (!(em > 0)) return [];
      const [width, height] = [size.width, size.height].map((side) => (side / em) * PIXELS_PER_EM);
      const left = formula.fillsWidth ? 0 : (width - formula.width * PIXELS_PER_EM) / 2;
      const viewBox = `${-left} 0 ${width} ${height}`;
      const attributes = { viewBox, fontFamily, overflow: 'visible' };
      const root = { name: 'svg', attributes, children: formula.elements };
      return drawRoot({ root, context, openFile: fileGraphic }, size);
    }),
  };
}
