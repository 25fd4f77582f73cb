// Clause numbers are those of ISO 32000-2.
import type { PdfDictionary, PdfRef } from '../objects.js';
import { type AnnotationEntries, annotationOf } from './annotations.js';
import type { Nested, Numbers, Rectangle } from './define.js';

/** What all comments have (12.5.6.2). */
export interface MarkupEntries extends AnnotationEntries {
  /** The author. */
  T?: string;
  Subj?: string;
  RC?: string | PdfRef;
  CreationDate?: Date;
  Popup?: PdfRef;
  IRT?: PdfRef;
  RT?: 'R' | 'Group';
  IT?: string;
}

function markupOf<Entries extends MarkupEntries>(
  subtype: string,
  ...nameKeys: (keyof Entries & string)[]
): (entries: Entries) => PdfDictionary {
  return annotationOf<Entries>(subtype, 'RT', 'IT', ...nameKeys);
}

/** How a line ends (12.5.6.7). */
export type LineEnding =
  | 'None'
  | 'Square'
  | 'Circle'
  | 'Diamond'
  | 'OpenArrow'
  | 'ClosedArrow'
  | 'Butt'
  | 'ROpenArrow'
  | 'RClosedArrow'
  | 'Slash';

/** The entries of `textAnnotation`. */
export interface TextAnnotationEntries extends MarkupEntries {
  Open?: boolean;
  Name?: 'Comment' | 'Key' | 'Note' | 'Help' | 'NewParagraph' | 'Paragraph' | 'Insert';
  State?: string;
  StateModel?: 'Marked' | 'Review';
}

/** A sticky note (12.5.6.4). */
export const textAnnotation = markupOf<TextAnnotationEntries>('Text', 'Name');

/** The entries of `freeTextAnnotation`. */
export interface FreeTextAnnotationEntries extends MarkupEntries {
  DA: string;
  Q?: 0 | 1 | 2;
  DS?: string;
  CL?: Numbers;
  RD?: Rectangle;
  BS?: Nested;
  BE?: Nested;
  LE?: LineEnding;
}

/** Text on the page (12.5.6.6). */
export const freeTextAnnotation = markupOf<FreeTextAnnotationEntries>('FreeText', 'LE');

/** The entries of `lineAnnotation`. */
export interface LineAnnotationEntries extends MarkupEntries {
  L: Rectangle;
  BS?: Nested;
  Measure?: Nested;
  LE?: readonly [LineEnding, LineEnding];
  IC?: Numbers;
  CO?: Numbers;
  LL?: number;
  LLE?: number;
  LLO?: number;
  Cap?: boolean;
  CP?: 'Inline' | 'Top';
}

/** A straight line (12.5.6.7). */
export const lineAnnotation = markupOf<LineAnnotationEntries>('Line', 'LE', 'CP');

/** The entries of a square or a circle. */
export interface ShapeEntries extends MarkupEntries {
  BS?: Nested;
  BE?: Nested;
  IC?: Numbers;
  RD?: Rectangle;
}

/** A rectangle (12.5.6.8). */
export const squareAnnotation = markupOf<ShapeEntries>('Square');

/** An ellipse (12.5.6.8). */
export const circleAnnotation = markupOf<ShapeEntries>('Circle');

/** The entries of a polygon or a polyline. */
export interface PolygonEntries extends MarkupEntries {
  Vertices: Numbers;
  LE?: readonly [LineEnding, LineEnding];
  BS?: Nested;
  BE?: Nested;
  Measure?: Nested;
  IC?: Numbers;
}

/** A closed shape (12.5.6.9). */
export const polygonAnnotation = markupOf<PolygonEntries>('Polygon', 'LE');

/** An open shape (12.5.6.9). */
export const polyLineAnnotation = markupOf<PolygonEntries>('PolyLine', 'LE');

/** The entries of a mark on text. */
export interface TextMarkupEntries extends MarkupEntries {
  /** The four corners of each stretch of text. */
  QuadPoints: Numbers;
}

/** Highlighted text (12.5.6.10). */
export const highlightAnnotation = markupOf<TextMarkupEntries>('Highlight');

/** Underlined text (12.5.6.10). */
export const underlineAnnotation = markupOf<TextMarkupEntries>('Underline');

/** Text with a wavy underline (12.5.6.10). */
export const squigglyAnnotation = markupOf<TextMarkupEntries>('Squiggly');

/** Text that is struck out (12.5.6.10). */
export const strikeOutAnnotation = markupOf<TextMarkupEntries>('StrikeOut');

/** The entries of `caretAnnotation`. */
export interface CaretAnnotationEntries extends MarkupEntries {
  RD?: Rectangle;
  Sy?: 'P' | 'None';
}

/** A mark where text is to be inserted (12.5.6.11). */
export const caretAnnotation = markupOf<CaretAnnotationEntries>('Caret', 'Sy');

/** The entries of `stampAnnotation`. */
export interface StampAnnotationEntries extends MarkupEntries {
  Name?: string;
}

/** A rubber stamp (12.5.6.12). */
export const stampAnnotation = markupOf<StampAnnotationEntries>('Stamp', 'Name');

/** The entries of `inkAnnotation`. */
export interface InkAnnotationEntries extends MarkupEntries {
  InkList: readonly Numbers[];
  BS?: Nested;
}

/** Freehand strokes (12.5.6.13). */
export const inkAnnotation = markupOf<InkAnnotationEntries>('Ink');

/** The entries of `fileAttachmentAnnotation`. */
export interface FileAttachmentAnnotationEntries extends MarkupEntries {
  FS: Nested;
  Name?: 'Graph' | 'PushPin' | 'Paperclip' | 'Tag';
}

/** A file on a page (12.5.6.15). */
export const fileAttachmentAnnotation = markupOf<FileAttachmentAnnotationEntries>('FileAttachment', 'Name');

/** The entries of `redactAnnotation`. */
export interface RedactAnnotationEntries extends MarkupEntries {
  QuadPoints?: Numbers;
  IC?: Numbers;
  RO?: PdfRef;
  OverlayText?: string;
  DA?: string;
  Repeat?: boolean;
  Q?: 0 | 1 | 2;
}

/** A mark on content that is to be removed (12.5.6.23). */
export const redactAnnotation = markupOf<RedactAnnotationEntries>('Redact');
