import type { FontFace } from '../face.js';
import type { FontkitFont } from './fontkit.js';
import type { HorizontalMetrics } from './horizontal-metrics.js';
import type { Tables } from './sfnt.js';

/** What shaping and embedding read of a font file. */
export interface ParsedFace extends FontFace {
  readonly font: FontkitFont;
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly italicAngle: number;
  readonly horizontalMetrics: HorizontalMetrics;
}
