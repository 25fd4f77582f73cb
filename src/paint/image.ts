import { multiply, type Rect } from '../geometry.js';
import { UPRIGHT } from '../image/orientation.js';
import type { RasterImage } from '../image/types.js';
import type { Surface } from './surface.js';

export function paintImage(surface: Surface, image: RasterImage, rect: Rect, opacity: number): void {
  // An empty rectangle would give a matrix with no inverse, and some PDF readers then stop drawing the page.
  if (!(rect.width > 0 && rect.height > 0)) return;
  surface.save();
  surface.setFillAlpha(opacity);
  surface.transform(multiply([rect.width, 0, 0, rect.height, rect.x, rect.y], UPRIGHT[image.orientation]));
  const [a, b, c, d] = surface.matrix;
  const drawn = { width: Math.hypot(a, b), height: Math.hypot(c, d) };
  surface.content.paintXObject(surface.use('XObject', surface.file.images.embed(image, drawn)));
  surface.restore();
}
