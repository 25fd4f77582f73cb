import type { ReactNode } from 'react';
import { RenderFonts } from '../font/render-fonts.js';
import type { PdfFile } from '../read/file.js';
import type { PageSelection } from '../read/page-selection.js';
import type { RenderOptions } from '../render/options.js';

/** Where a stamp goes. The other options are those of a render. */
export interface StampOptions extends Omit<RenderOptions, 'compress' | 'onLayout' | 'onProgress'> {
  /** The pages to stamp, such as `1` or `'2-last'`. The default is all. */
  pages?: PageSelection;
  /** Puts the stamp behind the content of the pages. A signed file does not allow that. */
  under?: boolean;
}

/**
 * Draws what a `Page` can hold on pages of an open file, upright as they show. All else in the file stays, and if
 * the call rejects, nothing has changed. On a signed file the stamp is an annotation, so the signatures stay valid.
 */
export async function stampPdf(file: PdfFile, stamp: ReactNode, options: StampOptions = {}): Promise<void> {
  // As in any render, the fonts are those that are registered at the time of the call.
  const fonts = new RenderFonts();
  const { stampFile } = await import('./stamp-file.js');
  return stampFile(file, stamp, options, fonts);
}
