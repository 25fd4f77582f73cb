import type { Matrix, Rect } from '../../geometry.js';
import type { Extras } from '../../layout/box.js';
import type { Frame } from '../../layout/frame.js';
import { name, type PdfDictionary, type PdfRef } from '../../pdf/objects.js';
import type { FileResources } from '../file-resources.js';
import type { PageInFile } from '../navigation.js';
import { Surface } from '../surface.js';

/** An annotation that its page lists already. */
export interface Reserved {
  readonly ref: PdfRef;
  write(this: void, rect: Rect, entries: PdfDictionary): void;
}

/** Where an element's annotation goes. */
export interface Placement extends Reserved {
  readonly extras: Extras;
  readonly page: PageInFile;
  /** In the page's default space. A highlight has one for each stretch of text. */
  readonly rects: Rect[];
  /** `matrix` leads from the frame's top left to the page's default space. */
  readonly box: { readonly frame: Frame; readonly matrix: Matrix } | undefined;
}

/** Writes an appearance stream (ISO 32000-1, 12.5.5) of the area `box`, in a space whose y axis points up. */
export function writeAppearance(
  file: FileResources,
  { x, y, width, height }: Rect,
  paint: (surface: Surface) => void,
  Matrix?: Matrix,
): PdfRef {
  const surface = new Surface(file);
  paint(surface);
  const { operators, resources } = surface.finish();
  const BBox = [x, y, x + width, y + height];
  return file.writer.writeStream(
    { Type: name('XObject'), Subtype: name('Form'), BBox, Matrix, Resources: resources },
    operators,
  );
}
