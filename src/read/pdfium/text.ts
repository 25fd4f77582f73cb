import { getOrCreate } from '../../font/bounded-cache.js';
import { type Matrix, type Rect, transformPoints, transformRect, union } from '../../geometry.js';
import { SUBSET_TAG } from '../fonts.js';
import type { PageGeometry } from '../page-tree.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../syntax/characters.js';
import { type Engine, type PageInFile, using } from './engine.js';
import { inLogicalOrder, withJoinedLinesInOrder } from '../logical-order.js';
import { inReadingOrder, type TextLine } from '../reading-order.js';

/** A word. Lengths are points from the top left corner of the page as it shows. */
export interface PdfTextItem extends Rect {
  text: string;
  /** The y of the word's baseline where it starts. */
  baseline: number;
  fontName: string;
  fontSize: number;
  /** The direction of writing, in degrees clockwise. */
  rotation: number;
  /** The number of the word's line, counted from 1 in reading order. */
  line: number;
}

export interface PlacedWord extends PdfTextItem {
  /** The box of each UTF-16 code unit of the text. */
  readonly boxes: readonly Rect[];
}

/** What all the glyphs of one text object share. */
type Style = Pick<PdfTextItem, 'fontName' | 'fontSize' | 'rotation'>;

interface Word extends Style {
  text: string;
  x: number;
  y: number;
  width: number;
  height: number;
  baseline: number;
  boxes: Rect[];
}

type Gap = 'none' | 'space' | 'line';

const SPACE = 0x20;
/** The widest advance expected of one glyph, in ems. A longer step between glyphs is taken as a space. */
const WIDEST_GLYPH = 1.1;
const FLATTEN_FOR_DISPLAY = 0;
const FLATTENED = 1;

/** Returns the words of a page, in reading order. */
export function readWords(
  engine: Engine,
  place: PageInFile,
  geometry: Pick<PageGeometry, 'width' | 'height' | 'toView'>,
): PlacedWord[] {
  const { pdfium } = engine;
  const read = (page: number): Word[][] =>
    using(pdfium.FPDFText_LoadPage(page), pdfium.FPDFText_ClosePage, (text) =>
      readLines(engine, text, geometry.toView),
    );
  // Flattening makes field values and stamps part of the page's text, but only once the page is loaded again.
  // If nothing was flattened, the text is read at once.
  const unflattened = engine.withFormPage(place, (page) =>
    pdfium.FPDFPage_Flatten(page, FLATTEN_FOR_DISPLAY) === FLATTENED ? undefined : read(page),
  );
  const shows = (word: Word): boolean =>
    word.x <= geometry.width &&
    word.y <= geometry.height &&
    word.x + word.width >= 0 &&
    word.y + word.height >= 0;
  const shown = (unflattened ?? engine.withPage(place, read))
    .map((words) => words.filter(shows))
    .filter((words) => words.length > 0);
  const lines = inLogicalOrder(shown).map(
    (words): TextLine<Word> => ({ words, box: words.reduce<Rect>(union, words[0]) }),
  );
  const upright = lines.filter(({ words }) => words[0].rotation === 0);
  const ordered = upright.length * 2 > lines.length ? inReadingOrder(lines) : lines;
  return ordered.flatMap(({ words }, index) => words.map((word) => ({ ...word, line: index + 1 })));
}

function readLines(engine: Engine, textPage: number, toView: Matrix): Word[][] {
  const { pdfium } = engine;
  // Each group holds the lines between two of PDFium's own line breaks.
  let lines: Word[][] = [];
  const groups = [lines];
  const styles = new Map<number, Style>();
  let word: Word | undefined;
  let pending: Gap = 'line';
  let previous = 0;
  let followsLineFeed = false;
  const count = pdfium.FPDFText_CountChars(textPage);
  for (let index = 0; index < count; index++) {
    const code = pdfium.FPDFText_GetUnicode(textPage, index);
    // PDFium puts one control character in place of a hyphen that ends a line, and of the line break after it.
    const isHyphen = code < SPACE && pdfium.FPDFText_IsHyphen(textPage, index) === 1;
    if (code > 0 && code <= SPACE && !isHyphen) {
      followsLineFeed ||= code === LINE_FEED;
      if (code !== CARRIAGE_RETURN && pending !== 'line') pending = code === LINE_FEED ? 'line' : 'space';
      continue;
    }
    const character = isHyphen ? '-' : String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd);
    const box = boxOf(engine, textPage, index, toView);
    let gap: Gap = pending;
    if (word && pending === 'line') gap = gapInTurnedText(engine, textPage, previous, index);
    else if (word && isOnOtherLine(word, box, pending)) gap = 'line';
    if (word && gap === 'none') {
      extend(word, character, box);
    } else {
      const textObject = pdfium.FPDFText_GetTextObject(textPage, index);
      const { fontName, fontSize, rotation } = getOrCreate(styles, textObject, () =>
        styleOf(engine, textPage, index, toView),
      );
      const [, baseline] = transformPoints(toView, originOf(engine, textPage, index));
      const { x, y, width, height } = box;
      word = { text: character, boxes: [], x, y, width, height, baseline, fontName, fontSize, rotation };
      if (gap === 'line' && followsLineFeed) {
        lines = [];
        groups.push(lines);
      }
      if (gap === 'line') lines.push([]);
      lines[lines.length - 1].push(word);
    }
    while (word.boxes.length < word.text.length) word.boxes.push(box);
    pending = isHyphen ? 'line' : 'none';
    previous = index;
    followsLineFeed = false;
  }
  return groups.flatMap(withJoinedLinesInOrder);
}

function extend(word: Word, character: string, box: Rect): void {
  const { x, y, width, height } = union(word, box);
  word.text += character;
  word.x = x;
  word.y = y;
  word.width = width;
  word.height = height;
}

/**
 * Whether the character at `next` starts a new line, which PDFium misses between form XObjects. Vertical text
 * in one column does not.
 */
function isOnOtherLine(word: Word, next: Rect, gap: Gap): boolean {
  // Vertical centres are compared instead of testing for overlap, because the boxes of some fonts are two
  // lines high.
  const step = Math.abs(next.y + next.height / 2 - (word.y + word.height / 2));
  const isApart = step > Math.max(word.height, next.height) / 2;
  return word.rotation === 0 && isApart && (gap === 'space' || Math.abs(next.x - word.x) > word.fontSize);
}

/**
 * Rechecks a line break that PDFium reports. In rotated text, it often mistakes a step along the baseline for
 * a new line.
 */
function gapInTurnedText(engine: Engine, textPage: number, previous: number, index: number): Gap {
  const { pdfium, out } = engine;
  pdfium.FPDFText_GetMatrix(textPage, previous, out);
  const [a, b] = engine.outFloats(2);
  if (Math.abs(b) < 1e-3 * Math.abs(a)) return 'line';
  const [[x1, y1], [x2, y2]] = [previous, index].map((at) => originOf(engine, textPage, at));
  const em = (a * a + b * b) * pdfium.FPDFText_GetFontSize(textPage, previous);
  const along = ((x2 - x1) * a + (y2 - y1) * b) / em;
  const across = ((y2 - y1) * a - (x2 - x1) * b) / em;
  if (!(along > 0 && Math.abs(across) < 0.3)) return 'line';
  const hasSpace = [previous + 1, index - 1].some((at) => pdfium.FPDFText_GetUnicode(textPage, at) === SPACE);
  return hasSpace || along > WIDEST_GLYPH ? 'space' : 'none';
}

function originOf(engine: Engine, textPage: number, index: number): number[] {
  engine.pdfium.FPDFText_GetCharOrigin(textPage, index, engine.out, engine.out + 8);
  const { memory, out } = engine;
  return [memory.getFloat64(out, true), memory.getFloat64(out + 8, true)];
}

/**
 * Returns a character's box in view coordinates. It spans the glyph's advance, and the font's ascent and
 * descent.
 */
function boxOf(engine: Engine, textPage: number, index: number, toView: Matrix): Rect {
  engine.pdfium.FPDFText_GetLooseCharBox(textPage, index, engine.out);
  const [left, top, right, bottom] = engine.outFloats(4);
  return transformRect(toView, { x: left, y: bottom, width: right - left, height: top - bottom });
}

function styleOf(engine: Engine, textPage: number, index: number, toView: Matrix): Style {
  const { pdfium, out } = engine;
  pdfium.FPDFText_GetMatrix(textPage, index, out);
  const [a, b, c, d] = transformPoints(
    [toView[0], toView[1], toView[2], toView[3], 0, 0],
    engine.outFloats(4),
  );
  // The scale is measured at right angles to the baseline, so that slanted text does not get a larger font
  // size.
  const scale = Math.abs(a * d - b * c) / (Math.hypot(a, b) || 1);
  const fontName = engine.readString((buffer, size) =>
    pdfium.FPDFText_GetFontInfo(textPage, index, buffer, size, 0),
  );
  return {
    fontName: fontName.replace(SUBSET_TAG, ''),
    fontSize: Math.round(Math.abs(pdfium.FPDFText_GetFontSize(textPage, index)) * scale * 1000) / 1000,
    rotation: (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360,
  };
}
