// Clause numbers are those of ISO 32000-2.
import type { PdfRef } from '../objects.js';
import type { AnnotationEntries } from './annotations.js';
import { dictionaryOf, type Nested, type Numbers, type Rectangle } from './define.js';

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
export const textAnnotation = dictionaryOf<TextAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Text' },
  'AS',
  'BM',
  'RT',
  'IT',
  'Name',
);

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
export const freeTextAnnotation = dictionaryOf<FreeTextAnnotationEntries>(
  { Type: 'Annot', Subtype: 'FreeText' },
  'AS',
  'BM',
  'RT',
  'IT',
  'LE',
);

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
export const lineAnnotation = dictionaryOf<LineAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Line' },
  'AS',
  'BM',
  'RT',
  'IT',
  'LE',
  'CP',
);

/** The entries of a square or a circle. */
export interface ShapeEntries extends MarkupEntries {
  BS?: Nested;
  BE?: Nested;
  IC?: Numbers;
  RD?: Rectangle;
}

/** A rectangle (12.5.6.8). */
export const squareAnnotation = dictionaryOf<ShapeEntries>(
  { Type: 'Annot', Subtype: 'Square' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** An ellipse (12.5.6.8). */
export const circleAnnotation = dictionaryOf<ShapeEntries>(
  { Type: 'Annot', Subtype: 'Circle' },
  'AS',
  'BM',
  'RT',
  'IT',
);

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
export const polygonAnnotation = dictionaryOf<PolygonEntries>(
  { Type: 'Annot', Subtype: 'Polygon' },
  'AS',
  'BM',
  'RT',
  'IT',
  'LE',
);

/** An open shape (12.5.6.9). */
export const polyLineAnnotation = dictionaryOf<PolygonEntries>(
  { Type: 'Annot', Subtype: 'PolyLine' },
  'AS',
  'BM',
  'RT',
  'IT',
  'LE',
);

/** The entries of a mark on text. */
export interface TextMarkupEntries extends MarkupEntries {
  /** The four corners of each stretch of text. */
  QuadPoints: Numbers;
}

/** Highlighted text (12.5.6.10). */
export const highlightAnnotation = dictionaryOf<TextMarkupEntries>(
  { Type: 'Annot', Subtype: 'Highlight' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** Underlined text (12.5.6.10). */
export const underlineAnnotation = dictionaryOf<TextMarkupEntries>(
  { Type: 'Annot', Subtype: 'Underline' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** Text with a wavy underline (12.5.6.10). */
export const squigglyAnnotation = dictionaryOf<TextMarkupEntries>(
  { Type: 'Annot', Subtype: 'Squiggly' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** Text that is struck out (12.5.6.10). */
export const strikeOutAnnotation = dictionaryOf<TextMarkupEntries>(
  { Type: 'Annot', Subtype: 'StrikeOut' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** The entries of `caretAnnotation`. */
export interface CaretAnnotationEntries extends MarkupEntries {
  RD?: Rectangle;
  Sy?: 'P' | 'None';
}

/** A mark where text is to be inserted (12.5.6.11). */
export const caretAnnotation = dictionaryOf<CaretAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Caret' },
  'AS',
  'BM',
  'RT',
  'IT',
  'Sy',
);

/** The entries of `stampAnnotation`. */
export interface StampAnnotationEntries extends MarkupEntries {
  Name?: string;
}

/** A rubber stamp (12.5.6.12). */
export const stampAnnotation = dictionaryOf<StampAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Stamp' },
  'AS',
  'BM',
  'RT',
  'IT',
  'Name',
);

/** The entries of `inkAnnotation`. */
export interface InkAnnotationEntries extends MarkupEntries {
  InkList: readonly Numbers[];
  BS?: Nested;
}

/** Freehand strokes (12.5.6.13). */
export const inkAnnotation = dictionaryOf<InkAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Ink' },
  'AS',
  'BM',
  'RT',
  'IT',
);

/** The entries of `fileAttachmentAnnotation`. */
export interface FileAttachmentAnnotationEntries extends MarkupEntries {
  FS: Nested;
  Name?: 'Graph' | 'PushPin' | 'Paperclip' | 'Tag';
}

/** A file on a page (12.5.6.15). */
export const fileAttachmentAnnotation = dictionaryOf<FileAttachmentAnnotationEntries>(
  { Type: 'Annot', Subtype: 'FileAttachment' },
  'AS',
  'BM',
  'RT',
  'IT',
  'Name',
);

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
export const redactAnnotation = dictionaryOf<RedactAnnotationEntries>(
  { Type: 'Annot', Subtype: 'Redact' },
  'AS',
  'BM',
  'RT',
  'IT',
);
