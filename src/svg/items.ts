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

/** Its first and last colours go on beyond its ends. */
export interface Gradient {
  /** Four for a line: `x0 y0 x1 y1`. Six for two circles: `x0 y0 r0 x1 y1 r1`. */
  readonly coords: readonly number[];
  /** At least one, with offsets from 0 to 1 that never fall. */
  readonly stops: readonly GradientStop[];
  /** From the space of `coords` to that of the item that it paints. */
  readonly transform: Matrix;
}

/** A tile with its top left at the origin, which repeats without gaps. */
export interface Pattern extends Size {
  readonly items: readonly DrawingItem[];
  /** The opaque colour with which its first item covers the whole tile, if it does. */
  readonly ground: Color | undefined;
  /** From the space of `items` to that of the tile. */
  readonly contentTransform: Matrix;
  /** From the space of the tile to that of the item that it paints. */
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
  /** Empty for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
  /** Whether its lengths are points, whatever the transforms in the drawing. */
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
}

/** Words in one font, with a space between each two. */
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
  /** The start of the baseline. */
  readonly x: number;
  readonly y: number;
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
  /** What about its items lets the masked ones show. */
  readonly type: 'luminance' | 'alpha';
  readonly items: readonly DrawingItem[];
}

export interface GroupItem {
  readonly kind: 'group';
  /** Draws in place of the items, with operators of the user's own. */
  readonly direct?: (pdf: DirectDrawing) => void;
  readonly items: readonly DrawingItem[];
  readonly transform?: Matrix;
  /** In the space of the items, so inside `transform`. */
  readonly clip?: Clip;
  /** In that space too. */
  readonly mask?: Mask;
  readonly blendMode?: BlendMode;
  /** Whether its items blend only with each other. */
  readonly isIsolated?: boolean;
  /** Of the group as a whole: its items do not show through each other. */
  readonly opacity?: number;
}

/** A display list: all that a graphic draws, with nothing left to inherit, look up or load. */
export type DrawingItem = PathItem | TextItem | ImageItem | GroupItem;
