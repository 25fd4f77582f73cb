import type { Rect, Size } from '../../geometry.js';
import type { Bitmap } from '../../image/png-writer/index.js';
import { viewBitmap } from './bitmap.js';
import { type Engine, type PageInFile, using } from './engine.js';

/** The part of a page that is drawn, and the size of the whole page, both in pixels. */
export interface PageView extends Rect {
  readonly page: Size;
}

/** The flag that gives the bytes of a pixel as RGBA, which a canvas takes, and not as BGRA. */
export const REVERSE_BYTE_ORDER = 0x10;
const DRAW_ANNOTATIONS = 1;
/** The bitmap gets an alpha channel, because without one PDFium draws field text with coloured LCD fringes. */
const WITH_ALPHA = 1;
const WHITE = 0xffffffff;

/** Draws a page, and calls `use` with its pixels, which are valid only during that call. */
export function withDrawnPage<T>(
  engine: Engine,
  place: PageInFile,
  { x, y, width, height, page: whole }: PageView,
  flags: number,
  use: (drawn: Bitmap) => T,
): T {
  const { pdfium } = engine;
  const placing = [-x, -y, whole.width, whole.height, 0, DRAW_ANNOTATIONS | flags];
  return engine.withFormPage(place, (page, form) =>
    using(pdfium.FPDFBitmap_Create(width, height, WITH_ALPHA), pdfium.FPDFBitmap_Destroy, (bitmap) => {
      pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
      pdfium.FPDF_RenderPageBitmap(bitmap, page, ...placing);
      pdfium.FPDF_FFLDraw(form, bitmap, page, ...placing);
      return use(viewBitmap(engine, bitmap));
    }),
  );
}
