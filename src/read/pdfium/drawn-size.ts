import type { PdfDictionary, PdfStream } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { decodeStream } from '../syntax/decode-stream.js';
import { checkContentSize, countNames, pageContent } from '../transfer/resources.js';

/** What a form counts for beside its content, as PDFium makes objects for each one that it meets. */
const FORM_BYTES = 256;
/** PDFium follows no more forms within each other. */
const MAX_DEPTH = 64;

/** PDFium reads a form anew wherever it is drawn, so forms that draw each other multiply until its memory is full. */
export function checkDrawnSize(store: ObjectStore, page: PdfDictionary): void {
  const sizes = new Map<PdfStream, number>();
  const sizeOf = (stream: PdfStream, inherited: Value, depth: number): number => {
    const known = sizes.get(stream);
    if (known !== undefined || depth > MAX_DEPTH) return known ?? 0;
    sizes.set(stream, 0);
    const resources = stream.dictionary.Resources ?? inherited;
    const objects = store.dictionary(store.dictionary(resources).XObject);
    const { length, names } = survey(store, stream);
    let size = length;
    for (const [name, count] of names) {
      const form = store.stream(objects[name]);
      if (form && store.name(form.dictionary.Subtype) === 'Form')
        size += count * (FORM_BYTES + sizeOf(form, resources, depth + 1));
      checkContentSize(store, size);
    }
    sizes.set(stream, size);
    return size;
  };

  let total = 0;
  for (const part of pageContent(store, page)) {
    total += sizeOf(part, page.Resources, 0);
    checkContentSize(store, total);
  }
}

/** It lets go of the data before the forms in it are decoded. */
function survey(store: ObjectStore, stream: PdfStream): { length: number; names: Map<string, number> } {
  const { data } = decodeStream(stream, store);
  return { length: data.length, names: countNames(data) };
}
