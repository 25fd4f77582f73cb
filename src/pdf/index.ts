// The entry `platen-pdf/pdf`: the file format, without React.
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
export { PdfWriter, type Trailer, type WriterOptions } from './writer.js';
