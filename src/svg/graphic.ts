import type { Origin, PlatenError } from '../errors.js';
import type { FontRequest, FontStack } from '../font/types.js';
import type { Size } from '../geometry.js';
import type { Picture } from '../image/types.js';
import type { Color } from '../style/color.js';
import type { Warn } from '../warnings.js';
import type { DrawingItem } from './items.js';

/** Vector content for a box: an `Svg`, a shape that stands alone, an SVG file or a `Canvas`. */
export interface Graphic {
  /** Returns the graphic's natural size, and its ratio of width to height. May throw `Pending`. */
  measure(): { width?: number; height?: number; ratio?: number };
  /** Returns the height and the baseline at a width, if the graphic adapts to its width as text does. */
  extentAt?(width: number): { height: number; baseline: number };
  /**
   * Returns the display list for a content box of this size, with the origin at its top left. May throw
   * `Pending`.
   */
  draw(size: Size): readonly DrawingItem[];
}

/** The services that a graphic needs from the render: warnings, the inherited colour, fonts and pictures. */
export interface GraphicContext {
  warn: Warn;
  /** The `color` of the box, for `currentColor`. */
  color: Color;
  /** Returns the fonts that match a request. Throws `Pending` while they load. */
  fontStack(request: FontRequest): FontStack;
  /**
   * Returns a picture, or throws `Pending` while it loads. If loading failed and the picture has a fallback,
   * it warns and returns `undefined`.
   */
  picture(source: unknown, origin?: Origin, page?: number): Picture | undefined;
  /**
   * Reports a picture that cannot be drawn: warns if the picture has a fallback, and otherwise throws
   * `error`.
   */
  pictureFailed(error: PlatenError, origin?: Origin): void;
}
