// The settings from a whole HTML page's CSS for which `Page` has no prop. `HtmlPages` gives them to each of its
// `Page`s as the prop `data-web-page`, and layout reads them.

export type Margins = Readonly<Record<'top' | 'right' | 'bottom' | 'left', number>>;

/** One `@font-face` rule. */
export interface WebFontFace {
  /** The files to try, in order. */
  readonly sources: readonly string[];
  readonly fontWeight: number;
  readonly fontStyle: 'normal' | 'italic' | 'oblique';
  readonly unicodeRange: string | undefined;
}

export interface WebFont {
  /** The name in the page's CSS, for messages. */
  readonly family: string;
  /** The name in the page's styles. No other source has it, so a page cannot change another's fonts. */
  readonly alias: string;
  readonly faces: readonly WebFontFace[];
  /** The policy under which the files are read. */
  readonly assets: object;
}

export interface WebPage {
  /** The title and the language count only where the `Document` states none. */
  readonly title: string | undefined;
  readonly language: string | undefined;
  readonly fonts: readonly WebFont[];
  /** The factor by which the finished sheets are scaled. It is below 1 for a page that is too wide for its paper. */
  readonly scale: number;
  /** Returns the margins of one sheet, which take the place of the `Page`'s padding. */
  marginsOf(this: void, page: { pageNumber: number; subPageNumber: number }): Margins;
}
