import type { ShapedText, StyledFont } from '../font/types.js';
import type { Matrix, Rect, Size } from '../geometry.js';
import type { RasterImage } from '../image/types.js';
import type { FillRule, LineCap, LineJoin } from '../pdf/content-stream.js';
import type { DirectDrawing } from '../pdf/direct-drawing.js';
import type { BlendMode } from '../style/blend-mode.js';
import type { Color } from '../style/color.js';
import type { Path } from './path.js';

export interface GradientStop {
  readonly offset: number;
  readonly color: Color;
}

/** A linear or radial gradient. Its first and last colours continue beyond its ends. */
export interface Gradient {
  /** `x0 y0 x1 y1` for a linear gradient, or the two circles `x0 y0 r0 x1 y1 r1` for a radial one. */
  readonly coords: readonly number[];
  /** At least one stop. Offsets run from 0 to 1, and never decrease. */
  readonly stops: readonly GradientStop[];
  /** Maps `coords` to the coordinates of the item that the gradient paints. */
  readonly transform: Matrix;
}

/** A tile that repeats without gaps. Its top left corner is at the origin. */
export interface Pattern extends Size {
  readonly items: readonly DrawingItem[];
  /** The tile's background colour, if its first item fills the whole tile with an opaque colour. */
  readonly ground: Color | undefined;
  /** Maps the coordinates of `items` to those of the tile. */
  readonly contentTransform: Matrix;
  /** Maps the coordinates of the tile to those of the item that the pattern paints. */
  readonly transform: Matrix;
}

export type Paint =
  | { readonly kind: 'pattern'; readonly pattern: Pattern; readonly opacity: number }
  | { readonly kind: 'color'; readonly color: Color; readonly opacity: number }
  | { readonly kind: 'gradient'; readonly gradient: Gradient; readonly opacity: number };

export interface Stroke {
  readonly paint: Paint;
  readonly width: number;
  readonly lineCap: LineCap;
  readonly lineJoin: LineJoin;
  readonly miterLimit: number;
  /** The alternating lengths of dashes and gaps. The list is empty for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
  /** Whether the width and dashes are in points, and are not scaled by the drawing's transforms. */
  readonly isNonScaling?: boolean;
}

export interface Painted {
  readonly fill?: Paint;
  readonly stroke?: Stroke;
}

export interface PathItem extends Painted {
  readonly kind: 'path';
  readonly path: Path;
  readonly fillRule: FillRule;
  /** Names a filled outline that is drawn often, such as a glyph, so that a file holds it only once. */
  readonly sharedAs?: string;
}

/** Shaped words in one font, which are drawn with a space between them. */
export interface TextRun {
  readonly font: StyledFont;
  readonly fontSize: number;
  readonly words: readonly ShapedText[];
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly width: number;
}

export interface TextItem extends Painted {
  readonly kind: 'text';
  readonly run: TextRun;
  /** `x` and `y` give the left end of the text's baseline. */
  readonly x: number;
  readonly y: number;
  /** Whether a picture already shows the text, which is then written only so that it can be found and copied. */
  readonly isInvisible?: boolean;
}

export interface ImageItem {
  readonly kind: 'image';
  readonly image: RasterImage;
  readonly rect: Rect;
}

export interface Clip {
  /** An empty path hides everything. */
  readonly path: Path;
  readonly rule: FillRule;
}

export interface Mask {
  /**
   * Whether the brightness or the opacity of the mask's items decides how much of the masked content shows.
   */
  readonly type: 'luminance' | 'alpha';
  readonly items: readonly DrawingItem[];
}

/** An element such as `feGaussianBlur` or one of its children, with attribute names as SVG spells them. */
export interface FilterPrimitive {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly FilterPrimitive[];
  /** What an `feImage` shows. */
  readonly items?: readonly DrawingItem[];
}

export interface Filter {
  readonly primitives: readonly FilterPrimitive[];
  /** The area outside which the filter draws nothing. */
  readonly region: Rect;
  warn(this: void, message: string): void;
}

export interface GroupItem {
  readonly kind: 'group';
  /**
   * The user's `painter.pdf` callback. If set, it writes PDF operators directly, and `items` is not drawn.
   */
  readonly direct?: (pdf: DirectDrawing) => void;
  readonly items: readonly DrawingItem[];
  readonly transform?: Matrix;
  /** The clip path, in the same coordinates as `items`, so `transform` applies to it too. */
  readonly clip?: Clip;
  /** The mask, in the same coordinates as `items`. */
  readonly mask?: Mask;
  /** A group with a filter has no other effect. It is replaced by a picture before the list is painted. */
  readonly filter?: Filter;
  readonly blendMode?: BlendMode;
  /** Whether the group's items blend only with each other, and not with what is behind the group. */
  readonly isIsolated?: boolean;
  /** The opacity of the group as a whole: overlapping items do not show through each other. */
  readonly opacity?: number;
}

/**
 * One entry of a display list, which describes all that a graphic draws. Styles are already inherited,
 * references followed and fonts loaded, so painting it cannot have to wait.
 */
export type DrawingItem = PathItem | TextItem | ImageItem | GroupItem;
