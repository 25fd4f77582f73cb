import type { Matrix, Size } from '../geometry.js';
import type { PaperSetup } from '../layout/section.js';
import type { PdfDictionary } from '../pdf/objects.js';
import { BLACK } from '../style/color.js';
import { clipTo } from './rounded-rect.js';
import type { Surface } from './surface.js';

const MARK_LENGTH = 14;
/** The smallest gap in points between a crop mark and the trim edge, so that no mark shows after cutting. */
const MARK_OFFSET = 6;
const MARK_WIDTH = 0.25;

/**
 * Returns how far the sheet extends beyond the trimmed page on each side, to hold the bleed and crop marks.
 */
function slugOf({ bleed, cropMarks }: PaperSetup): number {
  return cropMarks ? Math.max(bleed, MARK_OFFSET) + MARK_LENGTH + MARK_OFFSET : bleed;
}

/**
 * Returns the matrix from layout coordinates (origin at the trimmed page's top left, y pointing down) to
 * PDF's default user space (origin at the sheet's bottom left, y pointing up).
 */
export function pageMatrix({ height }: Size, paper: PaperSetup): Matrix {
  const slug = slugOf(paper);
  const { scale } = paper;
  return [scale, 0, 0, -scale, slug * scale, (height + slug) * scale];
}

/** Returns the entries of a page dictionary that give its boundaries (ISO 32000-1, 14.11.2) and its unit. */
export function pageBoxes({ width, height }: Size, paper: PaperSetup): PdfDictionary {
  const slug = slugOf(paper);
  const outset = (by: number): number[] =>
    [slug - by, slug - by, slug + width + by, slug + height + by].map((edge) => edge * paper.scale);
  return {
    MediaBox: outset(slug),
    BleedBox: slug > 0 ? outset(paper.bleed) : undefined,
    TrimBox: slug > 0 ? outset(0) : undefined,
    UserUnit: paper.dpi === 72 ? undefined : paper.dpi / 72,
  };
}

/** Draws the crop marks, and then clips everything that is painted afterwards to the bleed box. */
export function paintCropMarks(surface: Surface, { width, height }: Size, { bleed }: PaperSetup): void {
  const near = Math.max(bleed, MARK_OFFSET);
  const far = near + MARK_LENGTH;
  surface.setStroke(BLACK);
  const { content } = surface;
  content.setLineWidth(MARK_WIDTH);
  for (const x of [0, width]) {
    for (const y of [0, height]) {
      const [outX, outY] = [x === 0 ? -1 : 1, y === 0 ? -1 : 1];
      content.moveTo(x + outX * near, y);
      content.lineTo(x + outX * far, y);
      content.moveTo(x, y + outY * near);
      content.lineTo(x, y + outY * far);
    }
  }
  content.stroke();
  content.setLineWidth(1);
  clipTo(content, { x: -bleed, y: -bleed, width: width + 2 * bleed, height: height + 2 * bleed });
}
