// Clause numbers are those of ISO 32000-2.
import type { Matrix } from '../../geometry.js';
import { dictionaryOf, type Nested, type Rectangle, type StreamEntries, streamOf } from './define.js';

/** The entries of `tilingPattern`. */
export interface TilingPatternEntries extends StreamEntries {
  /** 1 has its own colours, and 2 takes the one it is set with. */
  PaintType: 1 | 2;
  TilingType: 1 | 2 | 3;
  BBox: Rectangle;
  XStep: number;
  YStep: number;
  Resources: Nested;
  Matrix?: Matrix;
}

/** A cell that repeats (8.7.3). */
export const tilingPattern = streamOf<TilingPatternEntries>({ Type: 'Pattern', PatternType: 1 });

/** The entries of `shadingPattern`. */
export interface ShadingPatternEntries {
  Shading: Nested;
  Matrix?: Matrix;
  ExtGState?: Nested;
}

/** A shading to fill or stroke with (8.7.4.1). */
export const shadingPattern = dictionaryOf<ShadingPatternEntries>({ Type: 'Pattern', PatternType: 2 });
