// `Formula`. `mathjax.ts` loads the user's MathJax, `parse.ts` reads TeX and MathML with it, and `typeset.ts`
// makes the drawing, which `src/svg/formula.ts` fits into its box.
import type { StyleProp } from 'platen-pdf';
import { lazy, type ReactElement } from 'react';

/** The props of a `Formula`. */
export interface FormulaProps {
  /** TeX without dollar signs, or MathML that starts with `<math`. */
  children?: string | number | readonly (string | number)[];
  /** Centres it on a line of its own, with large operators and fractions. */
  display?: boolean;
  /** Displays it with the next equation number at the margin. */
  numbered?: boolean;
  /** Names it for a `Ref` or a link. */
  id?: string;
  /** What a screen reader says. The default is the source. */
  alt?: string;
  style?: StyleProp;
}

/** What markup adds to the props: it prints `linear` if MathJax is not installed or cannot read the source. */
export interface MarkupFormulaProps extends FormulaProps {
  linear?: string;
}

export const LoadedFormula = /* @__PURE__ */ lazy(async () => (await import('./formula.js')).loadFormula());

/** Mathematics from TeX or MathML, in a line of text or displayed. It needs the package `@mathjax/src` 4. */
export function Formula(props: FormulaProps): ReactElement {
  return <LoadedFormula {...props} />;
}
