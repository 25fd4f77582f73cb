// Draws the HTML in a `foreignObject`, where Mermaid and draw.io put their labels. A drawing is made while the page
// around it is laid out, and in its own units, so this folder lays the HTML out itself, with the part of CSS that
// labels use. boxes.ts builds the boxes, blocks.ts places them, and lines.ts breaks their text into lines.
import { translation } from '../../geometry.js';
import { readLength } from '../attributes.js';
import type { DrawingItem } from '../items.js';
import type { Scope } from '../scope.js';
import { point } from '../shapes.js';
import { layOutFlow } from './blocks.js';
import { contentOf } from './boxes.js';

/**
 * A browser clips the content to the `foreignObject`. That was sized for the author's fonts, so with other fonts a
 * clip would cut off letters. The content is left whole, and centred text that is too wide stays centred.
 */
export function drawLabel(scope: Scope): DrawingItem[] {
  const [x, y] = point(scope, 'x', 'y');
  const width = readLength(scope, 'width', 'x') ?? 0;
  const height = readLength(scope, 'height', 'y') ?? 0;
  const isHidden = !(width > 0 && height > 0) && scope.element.attributes.overflow !== 'visible';
  if (isHidden) return [];
  const { items } = layOutFlow(contentOf(scope), { width, height });
  return items.length > 0 ? [{ kind: 'group', transform: translation(x, y), items }] : [];
}
