// The rules for fonts (ISO 19005-2, 6.2.11). A font's dictionary is written anew for the codes that the pages show.
import { PlatenError } from '../../errors.js';
import { writeToUnicode } from '../../font/cmap-streams.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import { type CodeMap, readToUnicode } from '../../read/plain-text/code-maps.js';
import { compositeFont } from './composite-fonts.js';
import { refuseUnembedded } from './embedded-fonts.js';
import type { PageResources } from './resources.js';
import { simpleFont, type3Font } from './simple-fonts.js';

export interface ShownGlyph {
  /** The advance that the page's layout relies on, in thousandths of the font size. */
  readonly statedWidth: number;
  /** The glyph's own width, which the new dictionary must state. */
  readonly width: number;
  /** The text that the font's encoding gives the glyph. */
  readonly text?: string;
}

/** What differs between the kinds of font. */
export interface FontKind {
  readonly bytesPerCode: number;
  /** Whether the font's look is unknown, so that it may be used only for invisible text, such as that over a scan. */
  readonly mustBeInvisible?: boolean;
  /** Returns `undefined` if the font lacks the glyph. */
  glyph(code: number): ShownGlyph | undefined;
  /** Returns the entries of the font's new dictionary. `glyphs` are those that were shown, by code. */
  entries(glyphs: ReadonlyMap<number, ShownGlyph>): PdfDictionary;
}

export interface TextUse {
  readonly isInvisible: boolean;
  readonly hasActualText: boolean;
}

/** A stated width may be this far from the glyph's own. PDF/A allows 1, which leaves a margin for rounding. */
const WIDTH_TOLERANCE = 0.99;
const NOT_TEXT = /[\0\ufeff\ufffe]/g;
/** Takes the place of a font that is selected but shows nothing, and so need not be embedded. */
const BLANK_FONT = {
  Subtype: name('Type3'),
  FontBBox: [0, 0, 0, 0],
  FontMatrix: [0.001, 0, 0, 0.001, 0, 0],
  CharProcs: {},
  Encoding: { Differences: [] },
  FirstChar: 0,
  LastChar: 0,
  Widths: [0],
};

export class ImportedFont {
  readonly ref: PdfRef;
  readonly #page: PageResources;
  readonly #font: PdfDictionary;
  readonly #resources: PdfDictionary;
  readonly #name: string;
  readonly #glyphs = new Map<number, ShownGlyph>();
  /** The text of each code that is shown, if it has one. */
  readonly #texts: (string | undefined)[] = [];
  #kind: FontKind | undefined;
  /** The font's `ToUnicode` table. It is `null` if that cannot be read. */
  #toUnicode: CodeMap<string> | null | undefined;

  constructor(page: PageResources, font: PdfDictionary, resources: PdfDictionary) {
    this.ref = page.space.add({ Type: name('Font'), ...BLANK_FONT });
    this.#page = page;
    this.#font = font;
    this.#resources = resources;
    this.#name = page.space.source.name(font.BaseFont) ?? 'with no name';
  }

  /**
   * Checks the glyphs of a string, and returns the items for a `TJ` array. Where a glyph's width must be corrected,
   * a number makes up for the difference, so that all text stays in its place.
   */
  show(text: Uint8Array, use: TextUse): PdfObject[] {
    this.#kind ??= this.#read(() => this.#open());
    const { bytesPerCode, mustBeInvisible } = this.#kind;
    if (mustBeInvisible && !use.isInvisible) refuseUnembedded(this.#page.space, this.#name);
    const items: PdfObject[] = [];
    let start = 0;
    let end = bytesPerCode;
    for (; end <= text.length; end += bytesPerCode) {
      const code = bytesPerCode === 1 ? text[end - 1] : text[end - 2] * 256 + text[end - 1];
      const { width, statedWidth } = this.#glyphs.get(code) ?? this.#addGlyph(code, use);
      if (width === statedWidth) continue;
      items.push(text.subarray(start, end), Math.round((width - statedWidth) * 1000) / 1000);
      start = end;
    }
    return [...items, text.subarray(start, end - bytesPerCode)];
  }

  /** Writes the font's dictionary. Call it after the last page. */
  finish(): void {
    if (!this.#kind || this.#glyphs.size === 0) return;
    const { space } = this.#page;
    const { writer } = space.target;
    const hasTexts = this.#toUnicode !== null && this.#texts.length > 0;
    const ToUnicode = hasTexts
      ? writeToUnicode(writer, this.#texts, this.#kind.bytesPerCode)
      : this.#font.ToUnicode;
    writer.write(
      space.clean({ Type: name('Font'), ...this.#kind.entries(this.#glyphs), ToUnicode }),
      this.ref,
    );
  }

  #open(): FontKind {
    const { space } = this.#page;
    const subtype = space.source.name(this.#font.Subtype);
    if (subtype === 'Type3') return type3Font(this.#page, this.#font, this.#resources);
    return subtype === 'Type0' ? compositeFont(space, this.#font) : simpleFont(space, this.#font);
  }

  #addGlyph(code: number, use: TextUse): ShownGlyph {
    const { claims } = this.#page.space;
    const own = this.#read(() => this.#kind?.glyph(code));
    if (!own) {
      const message = `The font ${this.#name} has no glyph for the code ${code}.`;
      return claims.refuseBoth(['6.3.5', '6.2.11.8', '6.2.10.9'], ['7.21.8', '8.4.5.9'], message);
    }
    const isClose = Math.abs(own.width - own.statedWidth) < WIDTH_TOLERANCE;
    const glyph = isClose ? { ...own, width: own.statedWidth } : own;
    this.#glyphs.set(code, glyph);
    this.#addText(code, own, use);
    return glyph;
  }

  #addText(code: number, glyph: ShownGlyph, { hasActualText }: TextUse): void {
    const { claims, audit } = this.#page.space;
    const stated = this.#statedText(code)?.replace(NOT_TEXT, '') || glyph.text;
    // Browsers map a ligature to a private-use character, and give its letters as `ActualText`.
    const text = hasActualText ? stated?.replace(/\p{Co}/gu, '') : stated;
    if (text || hasActualText) this.#texts[code] = text ?? '';
    if (text)
      audit.checkPrivateUse(
        text,
        `The font ${this.#name} has a private-use character, which has no meaning as text.`,
      );
    if (this.#toUnicode !== null && (text || hasActualText)) return;
    const message = `The font ${this.#name} does not say which character its code ${code} is.`;
    const needsText = claims.level === 'U' || claims.level === 'A';
    claims.refuseA(['', needsText ? '6.2.11.7.2' : '', this.#toUnicode === null ? '6.2.10.7' : ''], message);
    claims.refuseUa('7.21.7', '8.4.5.8', message);
    // An entry keeps the original table, with its forbidden values, from being used.
    if (this.#font.ToUnicode) this.#texts[code] = '';
  }

  #statedText(code: number): string | undefined {
    const { source } = this.#page.space;
    const stream = source.stream(this.#font.ToUnicode);
    if (!stream || this.#toUnicode === null) return undefined;
    try {
      this.#toUnicode ??= readToUnicode(source.decode(stream));
      return this.#toUnicode(code);
    } catch (error) {
      if (error instanceof PlatenError) throw error;
      this.#toUnicode = null;
      return undefined;
    }
  }

  /** A damaged font program can make its parser throw any error. */
  #read<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof PlatenError) throw error;
      const message = `The font ${this.#name} is damaged.`;
      return this.#page.space.claims.refuseBoth(
        ['6.3.2', '6.2.11.2', '6.2.10.2'],
        ['7.21.2', '8.4.5.2'],
        message,
      );
    }
  }
}
