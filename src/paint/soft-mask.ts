import type { Rect } from '../geometry.js';
import { name, type PdfRef } from '../pdf/objects.js';
import type { FileResources } from './file-resources.js';
import type { Surface } from './surface.js';

/** The entries of a mask's group. Unless it is isolated, poppler lets the page show at its smoothed edges. */
export const MASK_GROUP = { CS: name('DeviceGray'), I: true };

/** A graphics state that masks with a transparency group (ISO 32000-1, 11.6.5.2). */
export function softMask(
  file: FileResources,
  group: PdfRef,
  source: 'Luminosity' | 'Alpha' = 'Luminosity',
): PdfRef {
  return file.writer.write({ SMask: { S: name(source), G: group } });
}

/**
 * The mask is placed in the current user space, and lasts until `restore`. Any opacity must go into the
 * mask, because some readers paint the mask itself with the alpha that is in force, and so apply it twice.
 */
export function setSoftMask(surface: Surface, state: PdfRef): void {
  surface.setFillAlpha(1);
  surface.setStrokeAlpha(1);
  surface.content.setExtGState(surface.use('ExtGState', state));
}

/** With a margin for smoothed edges. */
export function boundingBox({ x, y, width, height }: Rect): number[] {
  return [Math.floor(x) - 1, Math.floor(y) - 1, Math.ceil(x + width) + 1, Math.ceil(y + height) + 1];
}
