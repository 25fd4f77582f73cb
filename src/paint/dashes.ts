import type { BorderSide } from '../style/style.js';
import type { Surface } from './surface.js';

/** In line widths. */
const DASHES = { solid: [], dashed: [2, 1.2], dotted: [1, 1.2] };

/** Sets the pen for a border or a table's rule. It lasts until `restore`. */
export function setDashedStroke(
  surface: Surface,
  { color, style }: Pick<BorderSide, 'color' | 'style'>,
  width: number,
  opacity: number,
): void {
  const dashes = DASHES[style].map((dash) => dash * width);
  surface.setStroke(color, opacity);
  surface.content.setLineWidth(width);
  surface.content.setDashPattern(dashes, 0);
}
