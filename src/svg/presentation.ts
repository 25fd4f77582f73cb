import type { FontRequest } from '../font/types.js';
import type { FillRule, LineCap, LineJoin } from '../pdf/content-stream.js';
import type { Color } from '../style/color.js';

export type PlainPaint = Color | 'none' | 'currentColor' | 'context-fill' | 'context-stroke';
export type PaintValue =
  PlainPaint | { readonly reference: string; readonly fallback: PlainPaint | undefined };

/** The inherited properties of SVG, computed. */
export interface Presentation extends FontRequest {
  readonly color: Color;
  /** `undefined` until something sets it: text is then black, and a shape has no fill. */
  readonly fill: PaintValue | undefined;
  readonly fillOpacity: number;
  readonly fillRule: FillRule;
  readonly clipRule: FillRule;
  readonly stroke: PaintValue;
  readonly strokeOpacity: number;
  readonly strokeWidth: number;
  readonly strokeLinecap: LineCap;
  readonly strokeLinejoin: LineJoin;
  readonly strokeMiterlimit: number;
  readonly strokeDasharray: readonly number[];
  readonly strokeDashoffset: number;
  /** A reference such as `#arrow`, or `none`. */
  readonly markerStart: string;
  readonly markerMid: string;
  readonly markerEnd: string;
  /** Such as `stroke fill`. */
  readonly paintOrder: string;
  readonly visibility: 'visible' | 'hidden' | 'collapse';
  readonly fontSize: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly direction: 'ltr' | 'rtl';
  readonly textAnchor: 'start' | 'middle' | 'end';
  readonly dominantBaseline: string;
  readonly textDecoration: string;
  readonly textTransform: string;
  readonly xmlSpace: 'default' | 'preserve';
}
