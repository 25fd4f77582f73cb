import type { WebPage } from '../css/web-page.js';
import type { Size } from '../geometry.js';
import type { Numbering, PageProps, PageSelector } from '../react/props.js';
import type { TargetPage } from '../read/stamp/target.js';
import type { PaperSize } from '../style/page-size.js';
import type { Style } from '../style/style.js';
import type { Box, ContainerBox } from './box.js';
import type { PageState } from './context.js';
import type { ImportedArtwork } from './frame.js';
import type { SheetRepeater } from './page/repeated-sheet.js';

/** A `Header` or a `Footer`. */
export interface Furniture {
  readonly box: Box;
  readonly pages: PageSelector;
  /** Whether its style decides where the body starts, with a height or a bottom margin. */
  readonly setsDistance: boolean;
}

/** The settings that affect the page in the PDF file, but not the layout of its content. */
export interface PaperSetup {
  readonly dpi: number;
  readonly bleed: number;
  readonly cropMarks: boolean;
  /** The factor by which the finished sheet is scaled, paper and all. */
  readonly scale: number;
}

/** A `Page` element: content that flows over any number of sheets of one format. */
export interface Section {
  readonly box: ContainerBox;
  /** The paper size. If it has no height, the section is one sheet that is as tall as its content. */
  readonly size: PaperSize;
  readonly paper: PaperSetup;
  readonly numbering: Numbering;
  readonly startOn: PageProps['startOn'];
  readonly restartFootnotes: PageProps['restartFootnotes'];
  readonly mirrorMargins: boolean;
  /** Set for the pages of `HtmlPages`, whose margins may differ from sheet to sheet. */
  readonly marginsOf: WebPage['marginsOf'] | undefined;
  /** A style with only inherited values, for the boxes that layout creates, such as the stack of footnotes. */
  readonly plainStyle: Style;
  readonly headers: readonly Furniture[];
  readonly footers: readonly Furniture[];
  /** The box that the `layout` prop of the `Page` draws around the content. */
  readonly template: Box | undefined;
  /**
   * Returns the page of another PDF to draw under a sheet. `isOverflow` is false for the section's first
   * sheet.
   */
  readonly backdrop?: (sheet: Size, page: PageState, isOverflow: boolean) => ImportedArtwork | undefined;
  /**
   * Whether the next section continues this section's `subPageNumber` count, as the pages of a `PdfPages` do.
   */
  readonly isContinued?: boolean;
  /** Set if the section is one sheet that `stampPdf` lays onto this page of an open file. */
  readonly stamped?: TargetPage;
  /** Set if the section's first sheet may repeat the layout of an earlier section. */
  readonly repeater?: SheetRepeater;
}
