import type { Declarations } from './declarations.js';
import { type GridPlacement, parseGridPlacement, parseTrackList, type TrackSize } from './grid.js';
import type { Length } from './length.js';
import { parseShape, type Shape } from './shape.js';

export interface FlowProperties {
  /** Takes a box out of its column's flow, and lets the boxes after it run around it. */
  float?: 'left' | 'right' | 'none';
  clear?: 'left' | 'right' | 'both' | 'none';
  /** What text runs around: `circle()`, `ellipse()`, `polygon()` or `inset()`, within the margin box. */
  shapeOutside?: string | { type: 'circle' | 'ellipse' | 'polygon' | 'inset'; [measure: string]: unknown };
  shapeMargin?: number | string;
  /** `all` makes a child of `Columns` as wide as all of them. */
  columnSpan?: 'all' | 'none';
  /** Such as `'120 1fr 2fr'` or `'repeat(3, 1fr)'`. */
  gridTemplateColumns?: string | readonly (number | string)[];
  /** The least height of a grid's rows. */
  gridAutoRows?: number | string;
  /** Such as `'span 2'`, `'2 / 4'` or `'1 / -1'`. */
  gridColumn?: number | string;
  gridRow?: number | string;
}

/** The properties of floats, columns and grids. */
export interface FlowStyle {
  readonly float: 'left' | 'right' | undefined;
  readonly clear: 'left' | 'right' | 'both' | undefined;
  readonly shapeOutside: Shape | undefined;
  readonly shapeMargin: Length;
  readonly spansColumns: boolean;
  /** Set for `display: 'grid'`. */
  readonly gridTemplateColumns: readonly TrackSize[] | undefined;
  readonly gridAutoRows: Length | undefined;
  readonly gridColumn: GridPlacement | undefined;
  readonly gridRow: GridPlacement | undefined;
}

const A_SHAPE = "a shape such as 'circle(50%)' or 'polygon(0 0, 100% 100%, 0 100%)'";
const TRACKS = "sizes such as '120 auto 1fr' or 'repeat(3, 1fr)'";
const A_PLACEMENT = "lines or a span, such as '1 / 3' or 'span 2'";

export function computeFlowStyle(declared: Declarations): FlowStyle {
  const { units } = declared;
  const read = <T>(property: string, expected: string, parse: (value: unknown) => T | undefined) =>
    declared.isKeyword(property) ? undefined : declared.read(property, expected, parse);
  const keyword = <T extends string>(property: string, keywords: readonly T[]): T | undefined =>
    declared.isKeyword(property) ? undefined : declared.keyword(property, keywords);
  const tracks = read('gridTemplateColumns', TRACKS, (value) => parseTrackList(value, units));

  return {
    float: keyword('float', ['left', 'right']),
    clear: keyword('clear', ['left', 'right', 'both']),
    shapeOutside: read('shapeOutside', A_SHAPE, (value) => parseShape(value, units)),
    shapeMargin: declared.size('shapeMargin') ?? 0,
    spansColumns: keyword('columnSpan', ['all']) !== undefined,
    gridTemplateColumns: declared.raw('display') === 'grid' ? (tracks ?? [{ fr: 1 }]) : undefined,
    gridAutoRows: declared.size('gridAutoRows'),
    gridColumn: read('gridColumn', A_PLACEMENT, parseGridPlacement),
    gridRow: read('gridRow', A_PLACEMENT, parseGridPlacement),
  };
}
