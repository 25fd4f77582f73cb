// Decides whether content lies so far outside the page that it deserves a warning.
import type { Rect, Size } from '../geometry.js';
import type { Frame } from '../layout/frame.js';
import type { Line } from '../text/line.js';

export function leavesSheet(line: Line, left: number, top: number, sheet: Size): boolean {
  const start = left + line.x;
  const baseline = top + line.baseline;
  return (
    line.width > 0 &&
    (start < -1 || start + line.width > sheet.width + 1 || baseline < 0 || baseline > sheet.height + 1)
  );
}

/**
 * Whether so much of a picture lies outside the page that it deserves a warning. A picture with an `alt`, such as
 * a barcode, must be wholly on the page. Any other may be cropped on purpose, and counts as lost only if its
 * centre is outside.
 */
export function isLostOffSheet(
  { box }: Frame,
  { x, y, width, height }: Rect,
  sheet: Size,
  bleed: number,
): boolean {
  const share = box.semantics.alt ? 0 : 0.5;
  const overX = Math.max(-x, x + width - sheet.width) - bleed;
  const overY = Math.max(-y, y + height - sheet.height) - bleed;
  // A picture that is larger than the page and covers it, as a backdrop does, is not lost.
  const isBackdrop = x <= 0 && y <= 0 && x + width >= sheet.width && y + height >= sheet.height;
  return !isBackdrop && (overX > share * width + 1 || overY > share * height + 1);
}
