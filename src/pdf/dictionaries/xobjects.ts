// Clause numbers are those of ISO 32000-2.
import type { Matrix } from '../../geometry.js';
import type { PdfRef } from '../objects.js';
import type { ColorSpace } from './color-spaces.js';
import { type Nested, type Numbers, type Rectangle, type StreamEntries, streamOf } from './define.js';
import type { RenderingIntent } from './graphics-state.js';

/** The entries of `formXObject`. */
export interface FormXObjectEntries extends StreamEntries {
  BBox: Rectangle;
  Matrix?: Matrix;
  Resources?: Nested;
  Group?: Nested;
  Ref?: Nested;
  OC?: Nested;
  StructParent?: number;
  StructParents?: number;
  AF?: readonly Nested[];
}

/** Content that can be painted any number of times (8.10). */
export const formXObject = streamOf<FormXObjectEntries>({ Type: 'XObject', Subtype: 'Form' });

/** What all images have (8.9.5). */
export interface RasterEntries extends StreamEntries {
  Width: number;
  Height: number;
  Decode?: Numbers;
  Interpolate?: boolean;
  Intent?: RenderingIntent;
  OC?: Nested;
  StructParent?: number;
}

/** The entries of `imageXObject`. */
export interface ImageXObjectEntries extends RasterEntries {
  ColorSpace: ColorSpace;
  BitsPerComponent: 1 | 2 | 4 | 8 | 16;
  Mask?: PdfRef | Numbers;
  SMask?: PdfRef;
  Matte?: Numbers;
  SMaskInData?: 0 | 1 | 2;
}

/** A picture (8.9.5). */
export const imageXObject = streamOf<ImageXObjectEntries>(
  { Type: 'XObject', Subtype: 'Image' },
  'Intent',
  'ColorSpace',
);

/** A stencil of one bit per pixel, painted in the fill colour (8.9.6.2). */
export const imageMask = streamOf<RasterEntries>(
  { Type: 'XObject', Subtype: 'Image', ImageMask: true },
  'Intent',
);
