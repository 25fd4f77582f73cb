import type { Numbering, PageProps, PageSelector } from '../react/props.js';
import type { PaperSize } from '../style/page-size.js';
import type { Style } from '../style/style.js';
import type { Box, ContainerBox } from './box.js';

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
}
