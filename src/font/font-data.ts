export interface FontDataGlyph {
  id: number;
  codePoints: number[];
  advanceWidth: number;
}

export interface FontDataRun {
  glyphs: FontDataGlyph[];
  positions: { xAdvance: number; yAdvance: number; xOffset: number; yOffset: number }[];
  advanceWidth: number;
}

/**
 * A loaded font, with lengths in its own units. For a font file this is fontkit's font object,
 * and a standard font has the members listed here.
 */
export interface FontData {
  type: 'TTF' | 'WOFF' | 'WOFF2' | 'STANDARD';
  postscriptName: string;
  fullName: string;
  familyName: string;
  unitsPerEm: number;
  ascent: number;
  descent: number;
  lineGap: number;
  capHeight: number;
  xHeight: number;
  italicAngle: number;
  underlinePosition: number;
  underlineThickness: number;
  numGlyphs: number;
  characterSet: number[];
  availableFeatures: string[];
  hasGlyphForCodePoint(codePoint: number): boolean;
  glyphForCodePoint(codePoint: number): FontDataGlyph;
  glyphsForString(text: string): FontDataGlyph[];
  layout(text: string, features?: string[] | Record<string, boolean | number>): FontDataRun;
}
