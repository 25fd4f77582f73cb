import type { Sides } from '../../geometry.js';
import type { BorderSide } from '../../style/style.js';
import type { Box } from '../box.js';

/** The borders that a cell or a row hands over to its table, to be collapsed with its neighbours'. */
export type Borders = Sides<BorderSide | undefined>;

/** A box in its place in a table or a grid. */
export interface Cell {
  readonly box: Box;
  readonly column: number;
  readonly colSpan: number;
  readonly rowSpan: number;
  readonly borders: Borders | undefined;
}

/** A cell that reaches down into further rows. */
export interface Span {
  readonly cell: Cell;
  /** The index of the last row that it covers. */
  readonly lastRow: number;
}
