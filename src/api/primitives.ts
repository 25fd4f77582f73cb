import type { ComponentClass, PropsWithChildren, ReactElement, ReactNode } from 'react';
import type { AssetPolicy } from '../assets/types.js';
import type { HyphenationCallback } from '../font/registry.js';
import type { ImageSource } from '../image/source.js';
import type * as Fields from '../react/field-props.js';
import type { PdfPagesProps } from '../react/file-props.js';
import type * as Flow from '../react/flow-props.js';
import type { AttachmentProps, HighlightProps } from '../react/navigation-props.js';
import type { ElementType } from '../react/primitive-table.js';
import type * as Props from '../react/props.js';
import type { Style } from '../style/properties.js';
import type * as Graphics from '../svg/props.js';
import type { Warning } from '../warnings.js';
import type { IndexEntryProps } from './numbered.js';

/** The props of a `Text` outside an `Svg`. */
export interface TextProps extends Props.ViewProps {
  /** The fewest lines that stay at the end of a page. */
  orphans?: number;
  /** The fewest lines that go on to the next page. */
  widows?: number;
  hyphenationCallback?: HyphenationCallback;
  /** How much justified text dislikes a hyphen. */
  hyphenationPenalty?: number;
}

/** Where an `Image` lies inside an `Svg`. */
type SvgPlacement = Partial<Pick<Graphics.RectProps, 'x' | 'y' | 'width' | 'height'>> &
  Pick<Graphics.SVGProps, 'preserveAspectRatio'>;

/** The props of an `Image`, less its source. */
export interface BaseImageProps extends Props.NodeProps, SvgPlacement {
  /** `false` keeps the picture out of the cache that renders share. */
  cache?: boolean;
  /** Sources by width, such as `'a.png 300w, b.png 600w'`. */
  srcSet?: string;
  sizes?: string | number;
  /** Drawn in its box, with a warning, if the picture cannot be had or read. Without it, that rejects the render. */
  fallback?: ReactNode;
  /** The page of a PDF or a TIFF, counted from 1. A PDF is drawn only with it. */
  page?: number;
  /** For an encrypted PDF. */
  password?: string;
  /** Lets a page of a PDF that needs a password go into a document with no `userPassword`. */
  decrypt?: boolean;
  /** Pixels to the inch. With it, a picture that has no size takes its own, as far as there is space. */
  dpi?: number;
  /** What this picture may be read from, within what the render allows. It refuses PDFs. Not inside an `Svg`. */
  assets?: AssetPolicy;
}

/** The props of an `Image`. */
export type ImageProps = BaseImageProps & ({ src: ImageSource } | { source: ImageSource });
/** The props of an `ImageBackground`. */
export type ImageBackgroundProps = ImageProps & { imageStyle?: Style };

/** The props of a `Canvas`. */
export interface CanvasProps extends Props.NodeProps {
  /** `painter` is a `Painter`. Its origin and the size are those inside the padding. */
  // oxlint-disable-next-line typescript/no-explicit-any -- Programs written for react-pdf count on `any`.
  paint(painter: any, width: number, height: number): unknown;
}

/** At run time a primitive is a string, which makes React hand it to our reconciler. */
function primitive<P>(type: ElementType): ComponentClass<P> {
  return type as unknown as ComponentClass<P>;
}

function parent<P>(type: ElementType): ComponentClass<PropsWithChildren<P>> {
  return primitive(type);
}

/** The file. It holds `Page`s. */
export const Document = parent<Props.DocumentProps>('DOCUMENT');
/** A format of paper, and content that flows over as many sheets as it needs. */
export const Page = parent<Props.PageProps>('PAGE');
/** Pages of an existing PDF, with its children drawn over each. */
export const PdfPages = parent<PdfPagesProps>('PDF_PAGES');
/** A flex container. */
export const View = parent<Props.ViewProps>('VIEW');
/** A paragraph, or inside another `Text` a stretch of one. */
export const Text = primitive<PropsWithChildren<TextProps> | Graphics.SVGTextProps>('TEXT');
/** Text or boxes that lead to a URL or an `id`. */
export const Link = parent<Props.LinkProps>('LINK');
/** A picture. */
export const Image = primitive<ImageProps>('IMAGE');
/** A `View` with a picture behind its children. */
export const ImageBackground = parent<ImageBackgroundProps>('IMAGE_BACKGROUND');
/** A comment that a reader opens. */
export const Note = primitive<Props.NoteProps>('NOTE');
/** A file inside the PDF. In a `Document` it is listed by the viewer; on a page it also shows an icon. */
export const Attachment = primitive<AttachmentProps>('ATTACHMENT');
/** Text that is marked as a reader would mark it, with an optional comment. */
export const Highlight = parent<HighlightProps>('HIGHLIGHT');
/** A box that a function draws in. */
export const Canvas = primitive<CanvasProps>('CANVAS');
/** Stands above the content of its `Page`'s sheets, and takes the height that it needs. */
export const Header = parent<Props.HeaderProps>('HEADER');
/** Stands at the bottom of its `Page`'s sheets, and takes the height that it needs. */
export const Footer = parent<Props.FooterProps>('FOOTER');
/** Prints the number of the page that it lands on. */
export const PageNumber = primitive<Props.PageNumberProps>('PAGE_NUMBER');
/** Prints how many pages there are. */
export const TotalPages = primitive<Props.TotalPagesProps>('TOTAL_PAGES');
/** Prints the number of the page that an element begins on, as a link to it. */
export const PageRef = primitive<Flow.PageRefProps>('PAGE_REF');
/** A title that stays with what follows it, and is entered in the outline. */
export const Heading = parent<Flow.HeadingProps>('HEADING');
/** A note at the bottom of the page, called from its place in a `Text`. */
export const Footnote = parent<Flow.FootnoteProps>('FOOTNOTE');
/** Enters its place under a `term` in the `Index`. */
export const IndexEntry = primitive<IndexEntryProps>('INDEX_ENTRY');
/** Content that flows from one column into the next, and on across pages. */
export const Columns = parent<Flow.ColumnsProps>('COLUMNS');
/** Rows of cells that share their columns and their borders. */
export const Table = parent<Flow.TableProps>('TABLE');
/** Rows that stand above a table's body on every page. */
export const TableHead = parent<Flow.TableHeadProps>('TABLE_HEAD');
/** Rows that stand below a table's body: at its end, or with `repeat` on every page. */
export const TableFoot = parent<Flow.TableFootProps>('TABLE_FOOT');
/** A row of a `Table`. */
export const TableRow = parent<Flow.TableRowProps>('TABLE_ROW');
/** A cell of a `TableRow`. It holds text or any boxes. */
export const TableCell = parent<Flow.TableCellProps>('TABLE_CELL');
/** Boxes, rows or `Page`s from an iterable, which are made as layout needs them and then freed. */
export const Stream = primitive('STREAM') as unknown as <Item>(props: Flow.StreamProps<Item>) => ReactElement;
/** Gives the render a warning, and draws nothing. It stands among boxes or in text. */
export const Warn = primitive<Warning>('WARN');
/** A vector graphic. */
export const Svg = parent<Graphics.SVGProps>('SVG');
/** SVG's `g`. */
export const G = parent<Graphics.GProps>('G');
/** SVG's `path`. */
export const Path = parent<Graphics.PathProps>('PATH');
/** SVG's `rect`. */
export const Rect = parent<Graphics.RectProps>('RECT');
/** SVG's `line`. */
export const Line = parent<Graphics.LineProps>('LINE');
/** SVG's `circle`. */
export const Circle = parent<Graphics.CircleProps>('CIRCLE');
/** SVG's `ellipse`. */
export const Ellipse = parent<Graphics.EllipseProps>('ELLIPSE');
/** A part of a circle or an ellipse: an arc, a chord or a pie. */
export const Arc = parent<Graphics.ArcProps>('ARC');
/** SVG's `polygon`. */
export const Polygon = parent<Graphics.PolygonProps>('POLYGON');
/** SVG's `polyline`. */
export const Polyline = parent<Graphics.PolylineProps>('POLYLINE');
/** SVG's `tspan`. */
export const Tspan = parent<Graphics.TspanProps>('TSPAN');
/** SVG's `defs`. */
export const Defs = parent<Graphics.DefsProps>('DEFS');
/** SVG's `clipPath`. */
export const ClipPath = parent<Graphics.ClipPathProps>('CLIP_PATH');
/** SVG's `marker`. */
export const Marker = parent<Graphics.MarkerProps>('MARKER');
/** SVG's `linearGradient`. */
export const LinearGradient = parent<Graphics.LinearGradientProps>('LINEAR_GRADIENT');
/** SVG's `radialGradient`. */
export const RadialGradient = parent<Graphics.RadialGradientProps>('RADIAL_GRADIENT');
/** SVG's `stop`. */
export const Stop = parent<Graphics.StopProps>('STOP');
/** A group of form fields. */
export const FieldSet = parent<Fields.FieldSetProps>('FIELD_SET');
/** A text field. */
export const TextInput = primitive<Fields.TextInputProps>('TEXT_INPUT');
/** A check box. */
export const Checkbox = primitive<Fields.CheckboxProps>('CHECKBOX');
/** A combo box. */
export const Select = primitive<Fields.SelectAndListProps>('SELECT');
/** A list box. */
export const List = primitive<Fields.SelectAndListProps>('LIST');
/** A box whose `Radio`s are one field. */
export const RadioGroup = parent<Fields.RadioGroupProps>('RADIO_GROUP');
/** One choice, at any depth in a `RadioGroup`. */
export const Radio = primitive<Fields.RadioProps>('RADIO');
/** A push button, which submits or resets the form, or runs another action. */
export const Button = primitive<Fields.ButtonProps>('BUTTON');
/** A place for a digital signature: the reader's, or the one of the document's `sign`. */
export const SignatureField = primitive<Fields.SignatureFieldProps>('SIGNATURE_FIELD');

/** The `type` of a text node in an instance's `container`. */
export const TextInstance = 'TEXT_INSTANCE';
/** A name that react-pdf exports. Use React's own `Fragment`. */
export const Fragment = 'FRAGMENT';

// As with a class, each name is also the type of an instance, for `useRef<View>` and the like.
export type Document = InstanceType<typeof Document>;
export type Page = InstanceType<typeof Page>;
export type View = InstanceType<typeof View>;
export type Text = InstanceType<typeof Text>;
export type Link = InstanceType<typeof Link>;
export type Image = InstanceType<typeof Image>;
export type ImageBackground = InstanceType<typeof ImageBackground>;
export type Note = InstanceType<typeof Note>;
export type Canvas = InstanceType<typeof Canvas>;
export type Header = InstanceType<typeof Header>;
export type Footer = InstanceType<typeof Footer>;
export type PageNumber = InstanceType<typeof PageNumber>;
export type TotalPages = InstanceType<typeof TotalPages>;
export type Svg = InstanceType<typeof Svg>;
export type G = InstanceType<typeof G>;
export type Path = InstanceType<typeof Path>;
export type Rect = InstanceType<typeof Rect>;
export type Line = InstanceType<typeof Line>;
export type Circle = InstanceType<typeof Circle>;
export type Ellipse = InstanceType<typeof Ellipse>;
export type Arc = InstanceType<typeof Arc>;
export type Polygon = InstanceType<typeof Polygon>;
export type Polyline = InstanceType<typeof Polyline>;
export type Tspan = InstanceType<typeof Tspan>;
export type Defs = InstanceType<typeof Defs>;
export type ClipPath = InstanceType<typeof ClipPath>;
export type Marker = InstanceType<typeof Marker>;
export type LinearGradient = InstanceType<typeof LinearGradient>;
export type RadialGradient = InstanceType<typeof RadialGradient>;
export type Stop = InstanceType<typeof Stop>;
export type FieldSet = InstanceType<typeof FieldSet>;
export type TextInput = InstanceType<typeof TextInput>;
export type Checkbox = InstanceType<typeof Checkbox>;
export type Select = InstanceType<typeof Select>;
export type List = InstanceType<typeof List>;
