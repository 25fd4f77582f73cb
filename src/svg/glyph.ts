// The glyphs of formulas. A document repeats a few of them many times, so each outline is parsed once, and
// written once in a file.
import { WeightedCache } from '../weighted-cache.js';
import type { DrawingItem } from './items.js';
import { resolvePaints } from './paints.js';
import { parsePathData } from './path-data.js';
import { type Path, pathBounds } from './path.js';
import { NO_BOUNDS } from './bounds.js';
import type { Scope } from './scope.js';
import { textOf } from './tree.js';

const outlines = new WeightedCache<string, { path: Path; sharedAs: string }>(2000, 2_000_000);

/** Draws a `#glyph` element, which has the `d` of a `path`. No SVG file can hold an element of that name. */
export function drawGlyph(scope: Scope): DrawingItem[] {
  const data = textOf(scope.element.attributes.d);
  let outline = outlines.get(data);
  if (!outline) {
    outline = { path: parsePathData(data).path, sharedAs: `outline ${data}` };
    outlines.set(data, outline, data.length);
  }
  const { path, sharedAs } = outline;
  const { fill } = resolvePaints(scope, 'none', () => pathBounds(path) ?? NO_BOUNDS);
  return path.length > 0 ? [{ kind: 'path', path, fillRule: 'nonzero', fill, sharedAs }] : [];
}
