// Sheets of adhesive labels. Each child is placed at a fixed position, taken from a product code or from the
// measures of the sheet, and is clipped to its label. The product tables are loaded on first use.
import type { StyleProp } from 'platen-pdf';
import { lazy, type ReactElement, type ReactNode } from 'react';
import type { LabelMeasures, LabelProduct } from './sheets.js';

/** The props of `Labels`. */
export interface LabelsProps {
  /** An Avery product such as `'5160'` or `'L7160'`, or the measures of any sheet. */
  sheet: LabelProduct | (string & {}) | number | LabelMeasures;
  /** Each child fills one label. Plain text shrinks to fit. */
  children?: ReactNode;
  /** How many labels of the first sheet are used already, or their positions, counted from 1. */
  skip?: number | readonly number[];
  /** Whether labels are filled and counted along the rows, the default, or down the columns. */
  order?: 'rows' | 'columns';
  /** Moves all labels to the right and down, for a printer that is off by as much. */
  offset?: { x?: number | string; y?: number | string };
  /** Draws the edge of every label, for a test on plain paper or for cutting. */
  outline?: boolean;
  /** How small plain text may get. The default is 6. */
  minFontSize?: number;
  /** For each label. */
  style?: StyleProp;
}

const LabelPages = /* @__PURE__ */ lazy(() => import('./label-pages.js'));

/** Sheets of labels, as many as its children need. It stands in a `Document`, as a `Page` does. */
export function Labels(props: LabelsProps): ReactElement {
  return <LabelPages {...props} />;
}
