// What Platen knows about each primitive, one row for each. Other code asks a node's row, and does not compare
// its type with names. A new primitive needs a row here, a builder in `layout/tree/element.ts`, and a component
// with its props in `api/primitives.ts`. The compiler reports whichever of the three is missing.
import type { Props } from './node.js';
import type { Role } from './props.js';

/** The part that an element plays in the structure of a page or of a table. */
export type Part = 'page' | 'header' | 'footer' | 'content' | 'table' | 'head' | 'foot' | 'row' | 'cell';

interface Row {
  /** Names the function in `layout/tree/element.ts` that builds the element where it stands among boxes. */
  readonly builder: string;
  /** The props that it takes besides `COMMON_PROPS`, as lines of names with spaces between them. */
  readonly props: readonly string[];
  /** Adds the primitive's default style to the style that the user has `given`. Later entries of an array win. */
  readonly style?: (given: unknown, props: Props) => unknown;
  /** The advice in the error for an element that stands where it may not. */
  readonly belongs?: string;
  /**
   * What it is inside a paragraph: a `span` of the text, or text that is `generated` for each page.
   * Any other element becomes an inline box there.
   */
  readonly inText?: 'span' | 'generated';
  /**
   * What becomes of text among its children. With `paragraph`, all the children are one paragraph. With `bare`,
   * each run of text is a paragraph, and with `mixed` such a run takes in the spans beside it.
   * Any other element warns of text that is not inside a `Text`.
   */
  readonly text?: 'paragraph' | 'bare' | 'mixed';
  /** Whether React renders its children during layout: `always`, or `ifAsked` by a `render` or `fixed` prop. */
  readonly rendersInLayout?: 'always' | 'ifAsked';
  /** Whether its children may be built a few at a time, with turns of the event loop between them. */
  readonly isSliceable?: boolean;
  /**
   * The primitive's structure type in a tagged file, unless a `role` prop gives another. `H` is a heading of
   * any level.
   */
  readonly defaultRole?: Exclude<Role, 'Artifact'> | 'Note' | 'H';
  readonly part?: Part;
  /** The kind of PDF annotation that it becomes: the `widget` of a form field, or a `markup` annotation. */
  readonly annotation?: 'widget' | 'markup';
}

/** Any element may have these props. Programs written for react-pdf give them even where they mean nothing. */
export const COMMON_PROPS =
  'children style id destination language role alt fixed break minPresenceAhead bookmark marks debug wrap headingNumbers';

/** The props of `Svg`, and of every element that stands in an `Svg`. */
export const SVG_PROPS = [
  'fill fillOpacity fillRule stroke strokeWidth strokeOpacity strokeDasharray strokeDashoffset strokeLinecap',
  'strokeLinejoin strokeMiterlimit color opacity mixBlendMode vectorEffect transform visibility',
  'clipPath clipRule clipPathUnits markerStart markerMid markerEnd markerWidth markerHeight markerUnits',
  'fontFamily fontSize fontWeight fontStyle letterSpacing direction textAnchor dominantBaseline',
  'x y dx dy x1 y1 x2 y2 cx cy r rx ry fx fy fr d points width height viewBox preserveAspectRatio',
  'startAngle endAngle kind refX refY orient offset stopColor stopOpacity',
  'href xlinkHref gradientTransform gradientUnits spreadMethod',
] as const;

const FIELD_PROPS = 'name label value defaultValue required readOnly noExport';
const COMMENT_PROPS = 'author subject date';
const IMAGE_PROPS = [
  'src source srcSet sizes cache page password decrypt dpi assets fallback',
  'x y width height preserveAspectRatio',
] as const;

const LINK_STYLE = { color: 'blue', textDecoration: 'underline' };
/** Keeps a box at its own width, where a column would otherwise stretch it. */
const UNSTRETCHED = { alignSelf: 'flex-start' };
const BUTTON_STYLE = {
  paddingVertical: '0.4em',
  paddingHorizontal: '1em',
  borderRadius: 3,
  backgroundColor: '#e5e7eb',
  textAlign: 'center',
};
const FIGURE_STYLE = { marginVertical: '0.9em' };
/** A caption of one line is centred, and a longer one fills the width. */
const CAPTION_STYLE = { fontSize: '0.9em', alignSelf: 'center', textIndent: 0 };
const HEADING_STYLES = [1.8, 1.4, 1.15, 1, 0.92, 0.85].map((ems) => ({
  fontSize: `${ems}em`,
  fontWeight: 700,
  marginTop: '0.8em',
  marginBottom: '0.35em',
}));

/** Returns the level of a `Heading` as a whole number from 1 to 6. */
export function headingLevelOf({ level }: Props): number {
  return Math.min(HEADING_STYLES.length, Math.max(1, Math.round(Number(level) || 1)));
}

function toggleStyle({ backgroundColor, borderColor }: Props): object {
  return { backgroundColor, borderColor, borderWidth: 0.75 };
}

const HEADER_OR_FOOTER = {
  builder: 'misplaced',
  props: ['pages'],
  belongs: 'Make it a direct child of a <Page>.',
  text: 'bare',
  rendersInLayout: 'always',
} as const;
const HEAD_OR_FOOT = {
  builder: 'misplaced',
  props: ['repeat'],
  belongs: 'Make it a direct child of a <Table>, which takes one.',
  rendersInLayout: 'always',
} as const;
const CHOICE = {
  builder: 'field',
  props: [FIELD_PROPS, 'select values sort edit multiSelect noSpell'],
  annotation: 'widget',
} as const;
const SHAPE = {
  builder: 'graphic',
  props: SVG_PROPS,
  style: (_given: unknown, { style }: Props) => [UNSTRETCHED, style],
} as const;
const DEFINITION = { builder: 'misplaced', props: SVG_PROPS, belongs: 'Put it inside an <Svg>.' } as const;

/** An element whose builder is `misplaced` is built by its own kind of parent, and is an error anywhere else. */
const ROWS = {
  DOCUMENT: {
    builder: 'misplaced',
    props: [
      'title author subject keywords creator producer creationDate modificationDate customMetadata trapped',
      'pdfVersion pageMode pageLayout openAction zoom viewerPreferences onRender imageFallback labels',
      'ownerPassword userPassword permissions sign conformance tagged facturX outputIntent',
    ],
    belongs: 'A <Document> is the outermost element, and there is only one.',
  },
  PAGE: {
    builder: 'misplaced',
    props: [
      'size orientation dpi startOn numbering mirrorMargins bleed cropMarks restartFootnotes template',
      'layout experimentalPagination',
    ],
    belongs: 'Make it a direct child of the <Document>.',
    isSliceable: true,
    part: 'page',
  },
  PDF_PAGES: {
    builder: 'misplaced',
    props: ['src pages password outline startOn numbering decrypt attachments'],
    belongs: 'Make it a direct child of the <Document>. To draw a page inside a <Page>, use <Image>.',
    part: 'page',
  },
  /** The empty box that a page's `layout` component gets as its children. Users cannot write this element. */
  PAGE_CONTENT: { builder: 'empty', props: [], part: 'content' },
  HEADER: { ...HEADER_OR_FOOTER, part: 'header' },
  FOOTER: { ...HEADER_OR_FOOTER, part: 'footer' },
  STREAM: {
    builder: 'misplaced',
    props: ['source'],
    belongs: 'Put it where boxes, rows or pages can stand, and not in a reversed column.',
    rendersInLayout: 'always',
  },
  VIEW: { builder: 'parent', props: ['render'], rendersInLayout: 'ifAsked', isSliceable: true },
  COLUMNS: {
    builder: 'columns',
    props: ['count gap balance rule'],
    style: (given, { gap }) => [{ columnGap: '1em' }, given, { columnGap: gap, flexDirection: 'column' }],
  },
  WARN: { builder: 'warning', props: ['code message'] },

  TEXT: {
    builder: 'parent',
    props: ['render orphans widows hyphenationCallback hyphenationPenalty src href'],
    inText: 'span',
    text: 'paragraph',
    rendersInLayout: 'ifAsked',
  },
  HEADING: {
    builder: 'heading',
    props: ['level numbered'],
    style: (given, props) => [HEADING_STYLES[headingLevelOf(props) - 1], given],
    text: 'paragraph',
    defaultRole: 'H',
  },
  LINK: {
    builder: 'parent',
    props: ['render src href action hitSlop'],
    style: (given) => [LINK_STYLE, given],
    inText: 'span',
    rendersInLayout: 'ifAsked',
  },
  /** A base text and its annotation. `Ruby` writes this element. */
  RUBY: { builder: 'ruby', props: [] },
  PAGE_NUMBER: { builder: 'pageNumber', props: ['scope'], inText: 'generated' },
  TOTAL_PAGES: { builder: 'pageNumber', props: ['scope'], inText: 'generated' },
  PAGE_REF: { builder: 'pageNumber', props: ['to'], inText: 'generated' },
  FOOTNOTE: {
    builder: 'misplaced',
    props: ['marker name'],
    belongs: 'Put it inside a <Text> that is not itself in a <Footnote>.',
    inText: 'generated',
    defaultRole: 'Note',
  },
  /** Prints a number, a label or a title, which `counters` makes its child. `Ref` and `Figure` write this element. */
  COUNTER: { builder: 'parent', props: ['to show label after'], inText: 'span', text: 'paragraph' },
  INDEX_ENTRY: { builder: 'parent', props: ['term'], inText: 'span' },
  FIGURE: {
    builder: 'figure',
    props: ['placement'],
    style: (given) => [FIGURE_STYLE, given],
    defaultRole: 'Sect',
  },
  CAPTION: {
    builder: 'parent',
    props: [],
    style: (given) => [CAPTION_STYLE, given],
    text: 'paragraph',
    defaultRole: 'Caption',
  },

  TABLE: {
    builder: 'table',
    props: ['columns cellStyle stripe measuredRows decimalSeparator overflow keyColumns'],
    isSliceable: true,
    defaultRole: 'Table',
    part: 'table',
  },
  TABLE_HEAD: { ...HEAD_OR_FOOT, part: 'head' },
  TABLE_FOOT: { ...HEAD_OR_FOOT, part: 'foot' },
  TABLE_ROW: {
    builder: 'misplaced',
    props: [],
    belongs: 'Make it a direct child of a <Table>, a <TableHead> or a <TableFoot>.',
    part: 'row',
  },
  TABLE_CELL: {
    builder: 'misplaced',
    props: ['render colSpan rowSpan'],
    belongs: 'Make it a direct child of a <TableRow>.',
    text: 'mixed',
    rendersInLayout: 'ifAsked',
    part: 'cell',
  },

  IMAGE: {
    builder: 'image',
    props: IMAGE_PROPS,
    style: (given, { dpi, style }) => (dpi === undefined ? given : [UNSTRETCHED, style]),
    defaultRole: 'Figure',
  },
  IMAGE_BACKGROUND: {
    builder: 'parent',
    props: [...IMAGE_PROPS, 'imageStyle render'],
    rendersInLayout: 'ifAsked',
  },
  CANVAS: { builder: 'canvas', props: ['paint'], defaultRole: 'Figure' },
  SVG: {
    builder: 'graphic',
    props: SVG_PROPS,
    style: (_given, { width, height, style }) => [{ width, height }, style],
    defaultRole: 'Figure',
  },
  G: SHAPE,
  PATH: SHAPE,
  RECT: SHAPE,
  LINE: SHAPE,
  CIRCLE: SHAPE,
  ELLIPSE: SHAPE,
  ARC: SHAPE,
  POLYGON: SHAPE,
  POLYLINE: SHAPE,
  DEFS: DEFINITION,
  CLIP_PATH: DEFINITION,
  MARKER: DEFINITION,
  LINEAR_GRADIENT: DEFINITION,
  RADIAL_GRADIENT: DEFINITION,
  STOP: { ...DEFINITION, belongs: 'Put it inside a <LinearGradient> or a <RadialGradient>.' },
  TSPAN: { ...DEFINITION, belongs: 'Put it inside a <Text> in an <Svg>.' },

  NOTE: { builder: 'empty', props: [COMMENT_PROPS, 'open'], annotation: 'markup' },
  HIGHLIGHT: {
    builder: 'span',
    props: [COMMENT_PROPS, 'type color note'],
    inText: 'span',
    annotation: 'markup',
  },
  ATTACHMENT: {
    builder: 'square',
    props: [COMMENT_PROPS, 'name src mimeType relationship description'],
    annotation: 'markup',
  },

  FIELD_SET: { builder: 'fieldGroup', props: ['name'] },
  RADIO_GROUP: { builder: 'fieldGroup', props: [FIELD_PROPS] },
  TEXT_INPUT: {
    builder: 'field',
    props: [FIELD_PROPS, 'align multiline password noSpell fontSize maxLength comb format'],
    annotation: 'widget',
  },
  SELECT: CHOICE,
  LIST: CHOICE,
  SIGNATURE_FIELD: { builder: 'field', props: ['name label required'], annotation: 'widget' },
  CHECKBOX: {
    builder: 'square',
    props: [FIELD_PROPS, 'checked onState offState xMark backgroundColor borderColor'],
    style: (given, props) => [toggleStyle(props), given],
    annotation: 'widget',
  },
  RADIO: {
    builder: 'square',
    props: ['value label'],
    style: (given, props) => [toggleStyle(props), { borderRadius: '50%' }, given],
    belongs: 'Put it inside a <RadioGroup>.',
    annotation: 'widget',
  },
  BUTTON: {
    builder: 'button',
    props: ['name label action'],
    style: (given) => [BUTTON_STYLE, given],
    annotation: 'widget',
  },
} as const satisfies Record<string, Row>;

export type Rows = typeof ROWS;
export type ElementType = keyof Rows;
export type BuilderName = Rows[ElementType]['builder'];
/** The element types whose rows have these values, such as `TypesWith<{ annotation: 'widget' }>`. */
export type TypesWith<Values> = {
  [Type in ElementType]: Rows[Type] extends Values ? Type : never;
}[ElementType];

export interface Primitive extends Row {
  readonly builder: BuilderName;
  /** The names in the row's `props`, together with those that most primitives accept. */
  readonly knownProps: ReadonlySet<string>;
}

/** The row for a type that is no primitive, such as `div`. Building it outside `Html` is an error. */
const UNKNOWN = { builder: 'misplaced', props: SVG_PROPS } as const;

/** React DOM's `svg`, as icon libraries write it. */
const DOM_SVG = {
  ...ROWS.SVG,
  style: (_given: unknown, { width, height, color, style }: Props) => [
    { width, height, color: color === 'currentColor' ? undefined : color, flexShrink: 0 },
    style,
  ],
};

const primitives = new Map<string, Primitive>();
let unknown: Primitive | undefined;

/** Returns the row of an element type. */
export function primitiveOf(type: string): Primitive {
  let primitive = primitives.get(type);
  if (!primitive) {
    const row = Object.hasOwn(ROWS, type) ? ROWS[type as ElementType] : type === 'svg' && DOM_SVG;
    if (!row) return (unknown ??= completed(UNKNOWN));
    primitive = completed(row);
    primitives.set(type, primitive);
  }
  return primitive;
}

/** Gives every row the same fields in the same order, because V8 reads objects of one shape fastest. */
function completed(row: Omit<Primitive, 'knownProps'>): Primitive {
  return {
    builder: row.builder,
    props: row.props,
    knownProps: new Set([COMMON_PROPS, ...row.props].join(' ').split(' ')),
    style: row.style,
    belongs: row.belongs,
    inText: row.inText,
    text: row.text,
    rendersInLayout: row.rendersInLayout,
    isSliceable: row.isSliceable,
    defaultRole: row.defaultRole,
    part: row.part,
    annotation: row.annotation,
  } satisfies Record<keyof Primitive, unknown>;
}
