import type { Size } from '../geometry.js';
import type { Numbering, PageProps, PageSelector } from '../react/props.js';
import type { PaperSize } from '../style/page-size.js';
import type { Style } from '../style/style.js';
import type { Box, ContainerBox } from './box.js';
import type { ImportedArtwork } from './frame.js';
import type { PageState } from './page-state.js';

/** A `Header` or a `Footer`. */
export interface Furniture {
  readonly box: Box;
  readonly pages: PageSelector;
}

/** What bears on the file's page and not on layout. */
export interface PaperSetup {
  readonly dpi: number;
  readonly bleed: number;
  readonly cropMarks: boolean;
}

/** A `Page` element: content that flows over any number of sheets of one format. */
export interface Section {
  readonly box: ContainerBox;
  /** With no height, there is one sheet, as tall as the content. */
  readonly size: PaperSize;
  readonly paper: PaperSetup;
  readonly numbering: Numbering;
  readonly startOn: PageProps['startOn'];
  readonly restartFootnotes: PageProps['restartFootnotes'];
  readonly mirrorMargins: boolean;
  /** A style that declares nothing, for the boxes that layout adds. */
  readonly plainStyle: Style;
  readonly headers: readonly Furniture[];
  readonly footers: readonly Furniture[];
  /** What the `layout` prop draws around the content. */
  readonly template: Box | undefined;
  /** The page of another PDF that lies under a sheet. `isOverflow` is false for the section's first. */
  readonly backdrop?: (sheet: Size, page: PageState, isOverflow: boolean) => ImportedArtwork | undefined;
  /** Whether the next section goes on with this one's count of sheets, as the pages of a `PdfPages` do. */
  readonly isContinued?: boolean;
}
