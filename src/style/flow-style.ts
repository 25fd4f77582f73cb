import type { Declarations, Property } from './declarations.js';
import {
  type GridPlacement,
  isTrackSize,
  parseGridAreas,
  parseGridLine,
  parseTrackList,
  type TrackEntry,
  type TrackSize,
} from './grid.js';
import type { Length } from './length.js';
import { parseShape, type Shape } from './shape.js';

/** The properties of floats, columns, grids and page breaks. */
export interface FlowStyle {
  /**
   * The `display` of a box that comes from HTML. Where react-pdf and browsers lay a box out differently, such a
   * box follows browsers. A `block` shares its parent's floats, and the others keep floats out and hold their own.
   */
  readonly webDisplay: 'block' | 'flow-root' | 'flex' | 'grid' | undefined;
  /** Set if a box from HTML keeps to one of the two widths of its content, and takes none between them. */
  readonly contentWidth: 'min' | 'max' | undefined;
  /** For a float from HTML that stands amid the paragraph after it, the number of characters before it. */
  readonly textBefore: number | undefined;
  readonly float: 'left' | 'right' | undefined;
  readonly clear: 'left' | 'right' | 'both' | undefined;
  readonly shapeOutside: Shape | undefined;
  readonly shapeMargin: Length;
  readonly spansColumns: boolean;
  readonly order: number;
  /** `undefined` unless `display` is `grid`. */
  readonly grid: GridStyle | undefined;
  readonly gridColumn: GridPlacement | undefined;
  readonly gridRow: GridPlacement | undefined;
  readonly justifySelf: Justification | undefined;
  /** `undefined` unless the style has a rule for page breaks. */
  readonly breaks: Breaks | undefined;
}

/** The properties of a grid container. */
export interface GridStyle {
  readonly columns: readonly TrackEntry[];
  readonly rows: readonly TrackEntry[];
  readonly areas: readonly (readonly string[])[];
  /** The sizes of the tracks after those of the template, which are taken in turn. */
  readonly autoColumns: readonly TrackSize[] | undefined;
  readonly autoRows: readonly TrackSize[] | undefined;
  readonly flowsByColumn: boolean;
  readonly isDense: boolean;
  readonly justifyItems: Justification;
  /** Whether `auto` tracks take the free space, as they do unless `justifyContent` or `alignContent` is set. */
  readonly stretchesColumns: boolean;
  readonly stretchesRows: boolean;
}

export interface Breaks {
  readonly before: BreakRule | undefined;
  readonly after: BreakRule | undefined;
  readonly avoidsInside: boolean;
}

type BreakRule = (typeof BREAK_RULES)[number];
type Justification = (typeof JUSTIFICATIONS)[number];

/** The other spellings of `flex-start` and `flex-end`. */
export const EDGE_ALIASES = {
  start: 'flex-start',
  end: 'flex-end',
  'self-start': 'flex-start',
  'self-end': 'flex-end',
  left: 'flex-start',
  right: 'flex-end',
} as const;

const JUSTIFICATIONS = ['stretch', 'flex-start', 'flex-end', 'center'] as const;
const BREAK_RULES = ['page', 'column', 'avoid'] as const;
const AVOID_ALIASES = { 'avoid-page': 'avoid', 'avoid-column': 'avoid' } as const;
const BREAK_ALIASES = { ...AVOID_ALIASES, always: 'page' } as const;
const AUTO_FLOWS = ['row', 'column', 'dense', 'row dense', 'column dense'];

const A_SHAPE = "a shape such as 'circle(50%)' or 'polygon(0 0, 100% 100%, 0 100%)'";
const TRACKS = "sizes such as '120 auto 1fr' or 'repeat(3, 1fr)'";
const AREAS = `rows of equally many names, such as '"head head" "side main"'`;
const A_PLACEMENT = "lines or a span, such as '1 / 3' or 'span 2'";

export function computeFlowStyle(declared: Declarations): FlowStyle {
  const { units } = declared;
  return {
    webDisplay: declared.raw('webDisplay') as FlowStyle['webDisplay'],
    contentWidth: declared.raw('webWidth') as FlowStyle['contentWidth'],
    textBefore: declared.number('webTextBefore'),
    float: keywordOf(declared, 'float', ['left', 'right']),
    clear: keywordOf(declared, 'clear', ['left', 'right', 'both']),
    shapeOutside: declared.optional('shapeOutside', A_SHAPE, (value) => parseShape(value, units)),
    shapeMargin: declared.size('shapeMargin') ?? 0,
    spansColumns: keywordOf(declared, 'columnSpan', ['all']) !== undefined,
    order: declared.number('order') ?? 0,
    grid: declared.raw('display') === 'grid' ? computeGridStyle(declared) : undefined,
    gridColumn: computePlacement(declared, 'gridColumnStart', 'gridColumnEnd'),
    gridRow: computePlacement(declared, 'gridRowStart', 'gridRowEnd'),
    justifySelf: keywordOf(declared, 'justifySelf', JUSTIFICATIONS, EDGE_ALIASES),
    breaks: computeBreaks(declared),
  };
}

/** Reads a keyword, of which `auto`, `none` and `normal` stand for the default. */
function keywordOf<T extends string>(
  declared: Declarations,
  property: Property,
  keywords: readonly T[],
  aliases?: Readonly<Record<string, T>>,
): T | undefined {
  return declared.isKeyword(property) ? undefined : declared.keyword(property, keywords, aliases);
}

function computeGridStyle(declared: Declarations): GridStyle {
  const tracks = (property: Property): TrackEntry[] | undefined =>
    declared.optional(property, TRACKS, (value) => parseTrackList(value, declared.units));
  const autoTracks = (property: Property): TrackSize[] | undefined =>
    declared.optional(property, TRACKS, (value) =>
      parseTrackList(value, declared.units, false)?.filter(isTrackSize),
    );
  const stretches = (property: Property): boolean => (declared.raw(property) ?? 'stretch') === 'stretch';
  const autoFlow = keywordOf(declared, 'gridAutoFlow', AUTO_FLOWS) ?? 'row';
  return {
    columns: tracks('gridTemplateColumns') ?? [],
    rows: tracks('gridTemplateRows') ?? [],
    areas: declared.optional('gridTemplateAreas', AREAS, parseGridAreas) ?? [],
    autoColumns: autoTracks('gridAutoColumns'),
    autoRows: autoTracks('gridAutoRows'),
    flowsByColumn: autoFlow.includes('column'),
    isDense: autoFlow.includes('dense'),
    justifyItems: keywordOf(declared, 'justifyItems', JUSTIFICATIONS, EDGE_ALIASES) ?? 'stretch',
    stretchesColumns: stretches('justifyContent'),
    stretchesRows: stretches('alignContent'),
  };
}

function computePlacement(
  declared: Declarations,
  first: Property,
  last: Property,
): GridPlacement | undefined {
  const start = declared.optional(first, A_PLACEMENT, parseGridLine);
  const end = declared.optional(last, A_PLACEMENT, parseGridLine);
  return (start ?? end) === undefined ? undefined : { start, end };
}

function computeBreaks(declared: Declarations): Breaks | undefined {
  const before = keywordOf(declared, 'breakBefore', BREAK_RULES, BREAK_ALIASES);
  const after = keywordOf(declared, 'breakAfter', BREAK_RULES, BREAK_ALIASES);
  const avoidsInside = keywordOf(declared, 'breakInside', ['avoid'], AVOID_ALIASES) !== undefined;
  return before || after || avoidsInside ? { before, after, avoidsInside } : undefined;
}
