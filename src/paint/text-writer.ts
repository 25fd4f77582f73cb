import type { PlainWords } from '../font/letter-table.js';
import type { Glyph, GlyphEncoder, PdfFont, ShapedText, StyledFont } from '../font/types.js';
import type { ContentStream } from '../pdf/content-stream.js';
import type { Surface } from './surface.js';

/** The text state parameters (ISO 32000-1, 9.3). They are part of the graphics state. */
interface TextState {
  font: PdfFont | undefined;
  size: number;
  characterSpacing: number;
  wordSpacing: number;
  rise: number;
}

// Text rendering modes (ISO 32000-1, table 106).
export const STROKE = 1;
export const FILL_AND_STROKE = 2;

const SPACE_CODE = 32;
/** The slant of a synthetic italic: the tangent of 12 degrees. */
const SLANT = 0.2126;

/**
 * Rounds a coordinate as the content stream will. Text moves are relative to the previous line, so computing
 * them from rounded positions keeps rounding errors from adding up.
 */
function asWritten(value: number): number {
  return Math.round(value * 1000) / 1000;
}

/**
 * Shows glyphs in as few bytes as it can. One text object stays open until something else is drawn,
 * and one `TJ` array until the line, the font or the colour changes.
 *
 * Call `setFont`, then `moveTo`, then any of `show`, `showSpace` and `advance`.
 */
export class TextWriter {
  private readonly content: ContentStream;
  private readonly surface: Surface;
  private readonly saved: TextState[] = [];
  private state: TextState = { font: undefined, size: 0, characterSpacing: 0, wordSpacing: 0, rise: 0 };

  private font: StyledFont | undefined = undefined;
  private encoder!: GlyphEncoder;
  private size = 0;
  private inText = false;
  private inGlyphs = false;
  private slant = 0;
  private lineX = Number.NaN;
  private lineY = Number.NaN;
  /** A move to the right, in thousandths of the font size, that will be written before the next glyph. */
  private pendingShift = 0;

  constructor(content: ContentStream, surface: Surface) {
    this.content = content;
    this.surface = surface;
  }

  setFont(font: StyledFont, size: number): void {
    if (font !== this.font) this.encoder = this.surface.file.fonts.encoderFor(font.face);
    this.font = font;
    this.size = size * font.scale;
  }

  /** Sets the extra space in points after every glyph (`character`), and also after every space (`word`). */
  setSpacing(character: number, word: number): void {
    const state = this.state;
    if (character !== state.characterSpacing) {
      this.endGlyphs();
      this.content.setCharacterSpacing(character);
      state.characterSpacing = character;
    }
    if (word !== state.wordSpacing) {
      this.endGlyphs();
      this.content.setWordSpacing(word);
      state.wordSpacing = word;
    }
  }

  /** Sets the position of the next glyph. `y` is the baseline. */
  moveTo(x: number, y: number): void {
    this.endGlyphs();
    const lineX = asWritten(x);
    const lineY = asWritten(y);
    const slant = this.font?.syntheticItalic ? SLANT : 0;
    if (this.inText && slant === 0 && this.slant === 0) {
      this.content.moveText(lineX - this.lineX, this.lineY - lineY);
    } else {
      if (!this.inText) this.content.beginText();
      this.content.setTextMatrix([1, 0, slant, -1, lineX, lineY]);
    }
    this.inText = true;
    this.slant = slant;
    this.lineX = lineX;
    this.lineY = lineY;
    this.pendingShift = 0;
  }

  /**
   * Starts marked content that ties the following text to a structure element, until `endMarked`. The mark is
   * written inside the text object, so that later text can reuse that object. Only unstroked text may be
   * painted before `endMarked`.
   */
  beginMarked(tag: string, id: number): void {
    this.endGlyphs();
    if (!this.inText) {
      this.content.beginText();
      this.inText = true;
      // NaN equals no slant, which forces the next `moveTo` to write a full text matrix.
      this.slant = Number.NaN;
    }
    this.content.beginStructureContent(tag, id);
  }

  endMarked(): void {
    this.endGlyphs();
    this.content.endMarkedContent();
  }

  /** Moves the position of the next glyph to the right by `distance` points. */
  advance(distance: number): void {
    this.pendingShift += (distance / this.size) * 1000;
  }

  /** With `isLastApart`, the last glyph starts a `TJ` array of its own. */
  show(shaped: ShapedText | PlainWords, isLastApart = false): void {
    if ('letters' in shaped) this.showLetters(shaped, isLastApart);
    else this.showGlyphs(shaped, isLastApart);
  }

  private showLetters(
    { letters: { glyphs, pairs }, source, start, end }: PlainWords,
    isLastApart: boolean,
  ): void {
    let code = source.charCodeAt(start);
    let beforeSpace = 0;
    for (let at = start + 1; ; at++) {
      if (isLastApart && at === end) this.endGlyphs();
      this.showGlyph(glyphs[code] as Glyph);
      if (at === end) return;
      const next = source.charCodeAt(at);
      const kerning = (pairs[code] as Float64Array)[next];
      // The kerning before a space is added to the kerning after it. Text that is painted word by word does
      // the same, so both ways write the same bytes.
      if (next === SPACE_CODE) beforeSpace = kerning;
      else this.pendingShift += (code === SPACE_CODE ? beforeSpace + kerning : kerning) * 1000;
      code = next;
    }
  }

  private showGlyphs({ glyphs, kerning, offsets, joins }: ShapedText, isLastApart: boolean): void {
    for (let i = 0; i < glyphs.length; i++) {
      if (isLastApart && i === glyphs.length - 1) this.endGlyphs();
      if (offsets) this.showDisplaced(glyphs[i], offsets[i * 2], offsets[i * 2 + 1]);
      else this.showGlyph(glyphs[i]);
      if (kerning) this.pendingShift += kerning[i] * 1000;
      // PDF adds character spacing (`Tc`) after every glyph. Undo it between glyphs that must stay joined.
      if (joins?.[i]) this.advance(-this.state.characterSpacing);
    }
    if (offsets) this.setRise(0);
  }

  showSpace(): void {
    const space = (this.font as StyledFont).space;
    const { font, code } = this.encoder.encode(space);
    this.showGlyph(space);
    // PDF applies word spacing (`Tw`) only to the one-byte code 32, so for any other code it is added here.
    if (font.bytesPerCode !== 1 || code !== SPACE_CODE) this.advance(this.state.wordSpacing);
  }

  /** Closes the open `TJ` array, so that another operator may follow. The text position does not change. */
  endGlyphs(): void {
    if (!this.inGlyphs) return;
    this.content.endGlyphs();
    this.inGlyphs = false;
  }

  /** Closes the text object. */
  end(): void {
    if (!this.inText) return;
    this.endGlyphs();
    this.content.endText();
    this.inText = false;
  }

  /** Resets character and word spacing to 0, as they are at the start of a content stream. */
  reset(): void {
    this.setSpacing(0, 0);
  }

  save(): void {
    this.saved.push({ ...this.state });
  }

  restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  private showGlyph(glyph: Glyph): void {
    const content = this.content;
    const { font, code } = this.encoder.encode(glyph);
    if (font !== this.state.font || this.size !== this.state.size) this.selectFont(font);
    if (!this.inGlyphs) {
      content.beginGlyphs();
      this.inGlyphs = true;
    }
    if (this.pendingShift > 0.5 || this.pendingShift < -0.5) {
      content.glyphAdjustment(-Math.round(this.pendingShift));
      this.pendingShift = 0;
    }
    if (font.bytesPerCode === 2) content.glyphByte(code >> 8);
    content.glyphByte(code & 0xff);
  }

  private showDisplaced(glyph: Glyph, x: number, y: number): void {
    this.setRise(y * this.size);
    this.pendingShift += x * 1000;
    this.showGlyph(glyph);
    this.pendingShift -= x * 1000;
  }

  private selectFont(font: PdfFont): void {
    this.endGlyphs();
    this.content.setFont(this.surface.use('Font', font.ref), this.size);
    this.state.font = font;
    this.state.size = this.size;
  }

  private setRise(rise: number): void {
    if (rise === this.state.rise) return;
    this.endGlyphs();
    this.content.setTextRise(rise);
    this.state.rise = rise;
  }
}
