// The entry `platen-pdf/pdf`: the file format, without React.
export { PlatenError, type ProblemCode } from '../errors.js';
export type { Matrix } from '../geometry.js';
export { AllOperators as ContentStream, type InlineImageEntries, type TextOperand } from './all-operators.js';
export type { FillRule, LineCap, LineJoin } from './content-stream.js';
export * from './dictionaries/actions.js';
export * from './dictionaries/annotations.js';
export * from './dictionaries/color-spaces.js';
export type { Nested, Rectangle, StreamEntries } from './dictionaries/define.js';
export * from './dictionaries/destinations.js';
export * from './dictionaries/document.js';
export * from './dictionaries/fields.js';
export * from './dictionaries/fonts.js';
export * from './dictionaries/functions.js';
export * from './dictionaries/graphics-state.js';
export * from './dictionaries/markup-annotations.js';
export * from './dictionaries/optional-content.js';
export * from './dictionaries/patterns.js';
export * from './dictionaries/shadings.js';
export * from './dictionaries/structure.js';
export * from './dictionaries/xobjects.js';
export type { DirectDrawing, ResourceKind } from './direct-drawing.js';
export { writeNumberTree } from './number-tree.js';
export {
  type IndirectObject,
  name,
  type PdfDictionary,
  PdfExactNumber,
  PdfName,
  type PdfObject,
  PdfRef,
  PdfStream,
} from './objects.js';
export { decodeText } from './text-string.js';
export { PageTree, writeNameTree } from './trees.js';
export { PdfWriter, type Trailer, type WriterOptions } from './writer.js';
