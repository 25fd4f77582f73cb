import type { FontFace, Variations } from '../face.js';
import type { HarfBuzzFont } from '../harfbuzz/font.js';
import type { GlyphOutline } from '../outline.js';
import type { FontkitFont } from './fontkit.js';
import type { HorizontalMetrics } from './horizontal-metrics.js';
import type { Tables } from './sfnt.js';

/** What shaping and embedding read of a font file. */
export interface ParsedFace extends FontFace {
  /** Names the file in a message. */
  readonly label: string;
  readonly font: FontkitFont;
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly italicAngle: number;
  /** Of the default instance. */
  readonly horizontalMetrics: HorizontalMetrics;
  /** `undefined` where the tables of the file hold this face's outlines as a PDF can use them. */
  readonly variations: Variations | undefined;
  /** Whether the embedded font can hold glyphs that are made of several. */
  readonly canCombineGlyphs: boolean;
  /** Throws `Pending` until HarfBuzz has loaded. */
  readonly harfBuzzFont: HarfBuzzFont;
  /** In font units. */
  outline(id: number): GlyphOutline;
}
