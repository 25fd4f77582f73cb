import type { ContentWidths } from '../text/line-breaking.js';
import type { Box } from './box.js';
import type { FlexSolver } from './flex/solver.js';
import type { Frame } from './frame.js';
import type { PageState } from './page-state.js';
import type { Resources } from './resources.js';
import type { Resume, Space } from './space.js';

/** The limits within which a box's content is asked how wide it wants to be. */
export interface WidthQuery {
  /** For the border box. */
  readonly available: number;
  readonly parentWidth: number;
  readonly parentHeight: number | undefined;
}

/** What every kind of layout may ask of the engine. Any of it may throw `Pending`. */
export interface LayoutContext {
  readonly resources: Resources;
  readonly flex: FlexSolver;
  /** The page that is being filled. */
  readonly page: PageState;
  /** The height of its content area. */
  readonly pageHeight: number;
  readonly pageWidth: number;

  /**
   * Fills `space` with as much of `box` as fits, going on from `from`. The frame's `resume` says
   * where to go on next. `undefined` means that the box should start on the next page.
   */
  layout(box: Box, space: Space, from?: Resume): Frame | undefined;
  /** Lays out all of a box, with no page end. */
  layoutWhole(box: Box, space: Space): Frame;
  /** The border-box widths that a box's content asks for. */
  measure(box: Box, query: WidthQuery): ContentWidths;
  /** Runs `layOut` for a section that ends on this page. If that makes it the only page, its totals are final. */
  atSectionEnd(layOut: () => void): void;
  /** An earlier page, as it is known now. */
  pageAt(pageNumber: number): PageState;
}
