import type { AssetPolicy } from '../assets/types.js';
import type { ReactNode } from 'react';
import type { Permissions } from '../read/protection.js';
import type { PageSize } from '../style/page-size.js';
import type { Style, StyleProp } from '../style/properties.js';
import type { PdfSource, SignOptions, StandardsProps } from './file-props.js';
import type {
  Actions,
  DestinationView,
  Fit,
  NoteOptions,
  OutlineEntryOptions,
  ViewerProps,
} from './navigation-props.js';

/** An entry in the outline, with its look and the place that it shows. */
export interface BookmarkOptions extends OutlineEntryOptions {
  title: string;
  /** The point to show, from the page's top left. The default is where the element begins. */
  top?: number;
  left?: number;
  zoom?: number;
  /** `true` shows the whole page. */
  fit?: boolean | Fit;
  /** Whether the entries under this one are open at first. */
  expanded?: boolean;
}

/** An entry in the outline: its title, or that and more. */
export type Bookmark = string | BookmarkOptions;

/** What a box is to a screen reader: a standard structure type of PDF, or an `Artifact`, which is not read. */
export type Role =
  | 'Artifact'
  | 'Part'
  | 'Art'
  | 'Sect'
  | 'Div'
  | 'BlockQuote'
  | 'Caption'
  | 'TOC'
  | 'TOCI'
  | 'Index'
  | 'P'
  | `H${1 | 2 | 3 | 4 | 5 | 6}`
  | 'L'
  | 'LI'
  | 'Lbl'
  | 'LBody'
  | 'Table'
  | 'THead'
  | 'TBody'
  | 'TFoot'
  | 'TR'
  | 'TH'
  | 'TD'
  | 'Span'
  | 'Quote'
  | 'Code'
  | 'Reference'
  | 'Em'
  | 'Strong'
  | 'Figure'
  | 'Formula';

/** What every box takes. */
export interface NodeProps {
  /** The target of links to `#id`. */
  id?: string;
  /** How a link to its `id` shows it. */
  destination?: Fit | DestinationView;
  style?: StyleProp;
  /** Classes, for a `Tailwind` or for the CSS of an `Html` around the element. `style` wins over them. */
  className?: string;
  /** More classes, under the name that other libraries give this prop. */
  tw?: string;
  /** A BCP 47 tag such as `de-CH`, for hyphenation and local letter forms. It is inherited. */
  language?: string;
  /** The element's role in a tagged file, in place of its default one. */
  role?: Role;
  /** What a picture, a figure or a link means, for those who cannot see it. `''` marks a picture as decoration. */
  alt?: string;
  /** Repeats the box on every page that its parent reaches. */
  fixed?: boolean;
  /** Starts a new page before the box, or inside `Columns` a new `column`. */
  break?: boolean | 'page' | 'column';
  /** Moves the box to the next page unless this many points are left after it, with content in them. */
  minPresenceAhead?: number;
  /** An entry in the outline, nested as the elements are. */
  bookmark?: Bookmark;
  /** Values that hold from the page where the box begins. `usePage` reads them. */
  marks?: Readonly<Record<string, unknown>>;
  /** Numbers the headings inside it in a count of their own, such as `['A', 'A.1']` for appendices. */
  headingNumbers?: readonly string[];
  /** Paints the box's margin, padding and size. */
  debug?: boolean;
}

/** The values of one key of `marks`. Each is `undefined` if there is none. */
// oxlint-disable-next-line typescript/no-explicit-any -- A mark holds whatever its box gave it.
export interface Mark<Value = any> {
  /** The value in force before this page. */
  readonly previous: Value | undefined;
  /** The first and the last on this page. */
  readonly first: Value | undefined;
  readonly last: Value | undefined;
}

/** The page that something is drawn on. The totals are `undefined` until the document's end is known. */
export interface PageInfo {
  readonly pageNumber: number;
  readonly totalPages: number | undefined;
  /** Counts within one `Page` element. */
  readonly subPageNumber: number;
  readonly subPageTotalPages: number | undefined;
  /** The page's number as its `numbering` writes it. */
  readonly pageLabel: string;
  readonly marks: Readonly<Record<string, Mark>>;
}

/** What a `Document`'s `onRender` gets. */
export interface OnRenderProps {
  /** The file, when the render was started by `toBlob`. */
  blob?: Blob;
}

export type { Permissions };

/** The props of a `Document`. */
export interface DocumentProps extends ViewerProps, StandardsProps {
  /** The inherited properties of this style, such as the font, apply to every page. */
  style?: StyleProp;
  /** A sample of the first number of each level of heading, such as `['1', '1.1']`. Other levels have no number. */
  headingNumbers?: readonly string[];
  /** The words before numbers, by kind, such as `{ figure: 'Fig.' }`. The defaults follow `language`. */
  labels?: Readonly<Record<string, string>>;
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  creator?: string;
  producer?: string;
  /** A BCP 47 tag such as `en-GB`. */
  language?: string;
  creationDate?: Date;
  modificationDate?: Date;
  pdfVersion?: '1.3' | '1.4' | '1.5' | '1.6' | '1.7' | '1.7ext3' | '2.0';
  pageMode?: 'useNone' | 'useOutlines' | 'useThumbs' | 'fullScreen' | 'useOC' | 'useAttachments';
  pageLayout?:
    | 'singlePage'
    | 'oneColumn'
    | 'twoColumnLeft'
    | 'twoColumnRight'
    | 'twoPageLeft'
    | 'twoPageRight';
  ownerPassword?: string;
  userPassword?: string;
  permissions?: Permissions;
  sign?: SignOptions;
  /** The `fallback` of every picture that has none of its own. `null` leaves their boxes empty. */
  imageFallback?: ReactNode;
  onRender?: (props: OnRenderProps) => unknown;
}

/** What a `Page`'s `layout` gets. `usePage` gives it the label and the marks. */
export interface PageLayoutProps extends Partial<Omit<PageInfo, 'pageLabel' | 'marks'>> {
  /** Where the page's content flows. Place it exactly once. */
  children: ReactNode;
}

/** How a `Page`'s sheets are labelled. */
export interface Numbering {
  /** Digits, roman numerals or letters. */
  format?: '1' | 'i' | 'I' | 'a' | 'A';
  /** The number of the first sheet. Without it, the count goes on. */
  start?: number;
  prefix?: string;
}

/** The props of a `Page`. */
export interface PageProps extends NodeProps {
  /** Adds a blank sheet before this one where that is needed, as for duplex printing. */
  startOn?: 'odd' | 'even';
  /** What `PageNumber` and `PageRef` print, and a reader shows. */
  numbering?: Numbering;
  /** Swaps the left and right padding on even sheets. */
  mirrorMargins?: boolean;
  /** How far the page's background, and boxes that reach past its edges, are printed beyond its size. */
  bleed?: number | string;
  /** Marks where the sheet is to be cut. */
  cropMarks?: boolean;
  /** Counts footnotes from 1 again at this element's start, or on each of its sheets. */
  restartFootnotes?: 'section' | 'page';
  /** Pages of a PDF to draw under the sheets, in order. The last one repeats. `assets` narrows what its `src` may reach, and leaves out its links. */
  template?: (PdfSource & { assets?: AssetPolicy }) | PdfSource['src'];
  size?: PageSize;
  orientation?: 'portrait' | 'landscape';
  /** How many `px` make an inch. */
  dpi?: number;
  /** `false` makes one page, as tall as its content. */
  wrap?: boolean;
  /** A component that is drawn around the content of every page. */
  layout?: (props: PageLayoutProps) => ReactNode;
  /** Accepted for react-pdf's sake. It changes nothing. */
  experimentalPagination?: boolean;
}

/** What a `render` prop gets. */
export interface RenderProps extends PageInfo {
  /** `undefined` until the document's end is known. Programs written for react-pdf need both totals typed as numbers. */
  readonly totalPages: number;
  readonly subPageTotalPages: number;
  /** The width inside the box's padding. */
  readonly width: number;
  /** The height inside the box's padding, where its style fixes one. */
  readonly height: number | undefined;
  /** The box's own and inherited properties that decide the size of text, to give to `measureText`. */
  readonly font: Style & { readonly fontSize: number };
  /** The box's own or inherited `language`. */
  readonly language: string | undefined;
}

/** The props of a `View`. */
export interface ViewProps extends NodeProps {
  /** `false` keeps the box on one page, unless it is taller than a page. */
  wrap?: boolean;
  /** Gives the children for the page that the box lands on. */
  render?: (page: RenderProps) => ReactNode;
}

/** The props of a `Link`. */
export interface LinkProps extends ViewProps {
  /** A URL, or `#id`. */
  src?: string;
  href?: string;
  /** Runs after `src` is followed, or in its place. */
  action?: Actions;
  /** Makes the clickable area larger than the box. */
  hitSlop?: number | { top?: number; right?: number; bottom?: number; left?: number };
}

/** The props of a `Note`. */
export interface NoteProps extends NodeProps, NoteOptions {
  children: string;
}

/** `first` and `last` are per `Page` element; `odd` and `even` count the sheets of the file. */
export type PageSelector = 'all' | 'first' | 'rest' | 'odd' | 'even' | 'last';

/** The props of a `Header`. */
export interface HeaderProps {
  pages?: PageSelector;
  style?: StyleProp;
  debug?: boolean;
}

/** The props of a `Footer`. */
export type FooterProps = HeaderProps;

/** The props of a `PageNumber`. */
export interface PageNumberProps {
  /** `section` counts within the own `Page` element. */
  scope?: 'document' | 'section';
  style?: StyleProp;
}

/** The props of `TotalPages`. */
export type TotalPagesProps = PageNumberProps;
