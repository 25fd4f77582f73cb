import type { PdfWriter } from '../../pdf/writer.js';
import { SPACE } from '../characters.js';
import { type Embedding, type Features, FontFace, NOTDEF, type Shaper } from '../face.js';
import type { FontData } from '../font-data.js';
import type { FontMetrics } from '../types.js';
import { OpenTypeEmbedding } from './embedding.js';
import type { FontkitFont } from './fontkit.js';
import { HorizontalMetrics } from './horizontal-metrics.js';
import type { ParsedFace } from './parsed-face.js';
import type { Tables } from './sfnt.js';
import { OpenTypeShaper } from './shaper.js';

const SEMIBOLD = 600;

function readMetrics(font: FontkitFont): FontMetrics {
  const em = font.unitsPerEm;
  // Some fonts leave these at zero, or have a version of the OS/2 table from before they existed.
  const hasHeight = font.ascent > font.descent;
  const ascent = hasHeight ? font.ascent / em : 0.9;
  const descent = hasHeight ? Math.abs(font.descent) / em : 0.2;
  const underlineThickness = font.underlineThickness / em || 0.05;
  return {
    ascent,
    descent,
    lineHeight: ascent + descent + font.lineGap / em,
    capHeight: font.capHeight / em || 0.7,
    xHeight: font.xHeight / em || 0.5,
    underlineOffset: font.underlinePosition ? underlineThickness / 2 - font.underlinePosition / em : 0.1,
    underlineThickness,
  };
}

function findShortcoming(
  font: FontkitFont,
  tables: Tables,
  askedName: string | undefined,
): string | undefined {
  if (['COLR', 'sbix', 'CBDT'].some((tag) => tables.has(tag))) {
    return 'Its colour glyphs are drawn as plain outlines, which may be blank. For emoji, use Font.registerEmojiSource.';
  }
  if (tables.has('fvar') && askedName !== undefined && askedName !== font.postscriptName) {
    return `It is drawn in its default instance, not in "${askedName}". Register a static file of that instance.`;
  }
  return undefined;
}

/** A TrueType or OpenType font program. */
export class OpenTypeFace extends FontFace implements ParsedFace {
  readonly postscriptName: string;
  readonly metrics: FontMetrics;
  readonly isBold: boolean;
  readonly isItalic: boolean;
  readonly hasNotdef = true;
  readonly shortcoming: string | undefined;
  readonly font: FontkitFont;
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly italicAngle: number;
  readonly horizontalMetrics: HorizontalMetrics;

  constructor(font: FontkitFont, tables: Tables, askedName: string | undefined) {
    super();
    if (!(font.unitsPerEm > 0)) throw new Error('its "head" table gives no units per em');
    this.font = font;
    this.tables = tables;
    this.unitsPerEm = font.unitsPerEm;
    this.italicAngle = tables.has('post') ? font.italicAngle : 0;
    this.horizontalMetrics = new HorizontalMetrics(tables);
    this.postscriptName = font.postscriptName || 'Unnamed';
    this.metrics = readMetrics(font);
    const os2 = font['OS/2'] as FontkitFont['OS/2'] | undefined;
    this.isBold = (os2?.usWeightClass ?? 0) >= SEMIBOLD;
    this.isItalic = os2?.fsSelection.italic ?? false;
    this.shortcoming = findShortcoming(font, tables, askedName);
    // A character map that cannot be read should fail the load, not the first word.
    font.hasGlyphForCodePoint(SPACE);
  }

  get data(): FontData {
    return this.font as FontData;
  }

  glyphId(codePoint: number): number {
    const id = this.font._cmapProcessor.lookup(codePoint);
    return id < this.font.numGlyphs ? id : NOTDEF;
  }

  glyphWidth(id: number): number {
    return this.horizontalMetrics.advance(id) / this.unitsPerEm;
  }

  createShaper(features: Features): Shaper {
    return new OpenTypeShaper(this, features);
  }

  embed(writer: PdfWriter): Embedding {
    return new OpenTypeEmbedding(writer, this);
  }
}
