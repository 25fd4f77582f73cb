import type { BackgroundLayer } from '../css/backgrounds.js';
import type { Origin } from '../errors.js';
import type { HyphenationCallback } from '../font/registry.js';
import type { Sides, Size } from '../geometry.js';
import type { PdfBytes, Picture } from '../image/types.js';
import type { BookmarkOptions, NodeProps } from '../react/props.js';
import type { ImportedPage } from '../read/import/imported-file.js';
import type { Color } from '../style/color.js';
import type { CssGradient } from '../style/gradient.js';
import type { Style } from '../style/style.js';
import type { Graphic } from '../svg/graphic.js';
import type { DrawingItem } from '../svg/items.js';
import type { ContentWidths } from '../text/line-breaking.js';
import type { ProvisionalPlace } from './absolute.js';
import { type Annotation, type Semantics, semanticsOf } from './annotation.js';
import type { Formatting } from './container.js';
import type { LayoutContext, PageState } from './context.js';
import type { Frame } from './frame.js';
import type { Insertion } from './page/insertions.js';
import type { PlacedRedraw } from './redraw.js';
import type { ForcedBreak, Resume, Space } from './space.js';
import type { DecimalColumn } from './table/decimal.js';
import type { Field } from './tree/fields.js';

export interface Link {
  /** Where the link leads: a URL, or `#id` for an element of this document. */
  readonly destination: string | undefined;
  readonly action: unknown;
  readonly hitSlop: Sides;
  /** Returns the link's `alt`, or else its text. */
  describe(): string;
}

export interface Bookmark extends BookmarkOptions {
  readonly parent: Bookmark | undefined;
  /** The bookmark's element. An element that is built again for each page gets only one outline entry. */
  readonly origin: Origin;
  /** A number that increases in document order, by which the entries of one page are sorted. */
  readonly sequence: number;
  /** The level, if this is a heading's bookmark. It is nested under the last heading with a lower level. */
  readonly level: number | undefined;
}

/** A layer of a CSS background whose image is ready to paint. A picture has its natural size, in points. */
export interface Background extends Omit<BackgroundLayer, 'image'> {
  readonly image: CssGradient | (Size & { readonly items: readonly DrawingItem[] });
}

/** The properties that few boxes have. They are kept in a separate object so that ordinary boxes stay small. */
export interface Extras {
  readonly origin: Origin;
  readonly id: string | undefined;
  readonly bookmark: Bookmark | undefined;
  readonly link: Link | undefined;
  readonly destination: NodeProps['destination'];
  readonly annotation: Annotation | undefined;
  readonly marks: Readonly<Record<string, unknown>> | undefined;
  /** Content, such as a footnote, that is anchored here and printed elsewhere on the page. */
  readonly insertion: Insertion | undefined;
  /** Set on the box around a floated figure: the `Page` or `Columns` element that it floats in. */
  readonly figureHost?: Origin;
  /** The layers of a background from HTML. The list is empty until the page is about to be painted. */
  readonly backgrounds?: readonly Background[];
  readonly debug: boolean;
}

/** The props that affect layout and pagination. Most boxes share one default object. */
export interface Behavior {
  readonly wrap: boolean;
  readonly fixed: boolean;
  readonly breakBefore: ForcedBreak | false;
  /** The break after the box, or after its last descendant. */
  readonly breakAfter: ForcedBreak | false;
  /** The size of the box, if it is torn off the foot of the paper. See `page/slip.ts`. */
  readonly slip: Size | undefined;
  /** Whether the box's top margin is dropped when a page break puts the box at the top of a page. */
  readonly truncatesMargin: boolean;
  /** How many characters a heading's number and the space after it take at the start of its text. */
  readonly numberLength?: number;
  readonly minPresenceAhead: number;
  readonly orphans: number;
  readonly widows: number;
  readonly hyphenationCallback: HyphenationCallback | undefined;
  readonly hyphenationPenalty: number | undefined;
  readonly extras: Extras | undefined;
}

/** A picture that has been requested and may still be loading. */
export interface PictureRequest {
  /**
   * Returns the picture, or `undefined` if it has failed and a warning was given. Throws `Pending` while it loads.
   */
  get(origin: Origin): Picture | undefined;
}

/** An element with its style computed. Nothing but its caches changes once it is built. */
abstract class BaseBox {
  readonly origin: Origin;
  readonly style: Style;
  readonly behavior: Behavior;
  readonly semantics: Semantics;
  /** The box's index among its parent's children, by which positioned boxes are painted in document order. */
  order = 0;
  /** Whether the box contains text, in which case it must not be shrunk below the size of its content. */
  hasText = false;
  /** Whether a descendant forces a page or column break. */
  hasBreak = false;
  /** Whether some of the content comes from a `Stream`, and so can be neither measured nor laid out again. */
  hasStream = false;
  /** Whether the box is a paragraph, whose lines wrap around floats. */
  isParagraph = false;

  /** The cached result of the box's last layout at its natural height. It is dropped when the page is finished. */
  lastFrame: Frame | undefined = undefined;
  lastWidths: (ContentWidths & { available: number; page: PageState | undefined }) | undefined = undefined;
  // The next two caches refer back to the box. In a `WeakMap`, they would keep the whole document alive until a
  // full garbage collection.
  /**
   * The last record of how to redraw this box. A footer has the same place on thousands of pages, which can share
   * one record.
   */
  lastRedraw: PlacedRedraw | undefined = undefined;
  /**
   * The last position of a `fixed` box whose content has read a value that was not final, such as the total of
   * pages.
   */
  lastProvisional: ProvisionalPlace | undefined = undefined;

  constructor(origin: Origin, style: Style, behavior: Behavior) {
    this.origin = origin;
    this.style = style;
    this.behavior = behavior;
    this.semantics = semanticsOf(origin);
  }
}

/** A list of boxes that layout reads by index. It is an array, or a sequence that makes its boxes on demand. */
export interface BoxSequence {
  at(index: number): Box | undefined;
}

const NO_BOXES: readonly Box[] = [];

export class ContainerBox extends BaseBox {
  readonly kind = 'container';
  /** The in-flow children, in visual order. */
  children: BoxSequence = NO_BOXES;
  /** The in-flow `fixed` children of a column, which are repeated on every page. */
  repeated: readonly Box[] = NO_BOXES;
  /** The absolutely positioned boxes whose containing block is this box. */
  positioned: readonly Box[] = NO_BOXES;
  /** The picture of an `ImageBackground`, which is drawn behind the children. */
  backdrop: ReplacedBox | undefined = undefined;
  /** The algorithm that lays out the children, such as that of a table. `undefined` means flexbox. */
  formatting: Formatting | undefined = undefined;
  /** Whether the box is a row of short texts, which the fast path in `flex/plain-row.ts` can lay out. */
  isPlainRow = false;
}

/** A nested `Text` that has margins, borders and padding. `box` holds its style, and has no children. */
export interface InlineBox {
  readonly box: Box;
  readonly rise: number;
  readonly parent: InlineBox | undefined;
}

/** A run of text in one style within a paragraph, or an inline box. */
export interface Inline {
  readonly style: Style;
  readonly text: string;
  /** A page number or an inline box that is shown in place of `text`, which is then one placeholder character. */
  readonly replacement: string | Box | undefined;
  /** What gave the `replacement`, if that is a page number or the like. */
  readonly field?: Field;
  readonly background: Color | undefined;
  readonly rise: number;
  /** The innermost inline box around the run. */
  readonly within?: InlineBox;
  /** The extras of the `Link` that this run is in. `highlight` is the same for a `Highlight`. */
  readonly link: Extras | undefined;
  readonly highlight: Extras | undefined;
  /**
   * The role of the innermost nested element that has one. For a footnote's call, `footnote` is the footnote's
   * element.
   */
  readonly tagged: { readonly role: unknown; readonly footnote?: Origin } | undefined;
  /** The `id`, bookmark, marks and footnote of the nested elements that start here. */
  readonly targets: readonly Extras[] | undefined;
}

export class TextBox extends BaseBox {
  readonly kind = 'text';
  /** The paragraph's runs, or a plain string if all the text has the box's own style. */
  content: string | readonly Inline[] = '';
  /** The table column in which the text's decimal separator is aligned. */
  decimalColumn: DecimalColumn | undefined = undefined;
  /** By how many points a word may stick out of the box before it is broken, if there is a limit. */
  overhang: number | undefined = undefined;
  override hasText = true;
  override isParagraph = true;
}

/** An image or a vector graphic. It is never split. */
export class ReplacedBox extends BaseBox {
  readonly kind = 'replaced';
  picture: PictureRequest | undefined = undefined;
  /** The scale of a picture that has a `dpi`. Such a picture takes its own size, and does not fill the width. */
  pointsPerPixel: number | undefined = undefined;
  /** Returns the vector graphic, if the box shows one. Throws `Pending` while the SVG code loads. */
  graphic: (() => Graphic | undefined) | undefined = undefined;
  /** Returns the page to show if the picture is a PDF. Throws `Pending` while that PDF is being opened. */
  pdfPage: ((file: PdfBytes) => ImportedPage) | undefined = undefined;
}

export interface Resolution {
  readonly box: Box;
  /** `Trait` flags that say which unfinished values, such as the total of pages, the content has read. */
  readonly traits: number;
}

export interface DynamicContent {
  /** Whether the rest of a split box is resolved again with the values of the page that it continues on. */
  readonly followsPage: boolean;
  /** Returns the ordinary box that this content is on the given page. May throw `Pending`. */
  resolve(page: PageState, width: number, height: number | undefined): Resolution;
  /** Lays out one page's part of long content without resolving all the rest. Only some content can do so. */
  layoutPart?(box: Box, space: Space, from: Resume | undefined, context: LayoutContext): Frame | undefined;
}

/** A box whose content depends on the page. For a given page, it stands for an ordinary one. */
export class DynamicBox extends BaseBox {
  readonly kind = 'dynamic';
  readonly content: DynamicContent;
  override hasText = true;

  constructor(origin: Origin, style: Style, behavior: Behavior, content: DynamicContent) {
    super(origin, style, behavior);
    this.content = content;
  }
}

/** Whether a box is the empty anchor that a floating figure leaves in the flow. */
export function isFigureAnchor({ behavior }: Box): boolean {
  return behavior.extras?.insertion?.kind === 'figure';
}

export type Box = ContainerBox | TextBox | ReplacedBox | DynamicBox;
