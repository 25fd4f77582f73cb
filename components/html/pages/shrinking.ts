// A browser shrinks a page that is wider than its paper, and lays it out again in the larger area that results.
import { parseLength } from '../../../src/css/lengths.js';
import { childElements } from '../dom.js';
import type { StyledElement } from '../styled-tree.js';
import { edgeOf, zoomOf } from '../to-style.js';
import { excessiveLineOf, excessiveWidthOf } from './table-width.js';

/** Chromium shrinks a page by at most this factor. */
const MAX_SHRINKING = 1.5;
const MAX_ZOOM = 5;
/** A page may be this many points too wide, as one of 210 mm is for A4 after rounding. */
const TOLERANCE = 1;

/** Returns the scale at which a page is printed, judged by its `zoom`, its stated widths, its tables and its lines. */
export function scaleOf(root: StyledElement, areaWidth: number): number {
  const body = childElements(root).find(({ name }) => name === 'body');
  const zoom = Math.min(MAX_ZOOM, Math.max(1 / MAX_ZOOM, zoomOf(root) * (body ? zoomOf(body) : 1)));
  const available = areaWidth / zoom;
  const needed = reachOf(root, available, 0, true);
  return needed > available + TOLERANCE ? zoom / Math.min(needed / available, MAX_SHRINKING) : zoom;
}

/**
 * Returns how far an element or its content reaches, from the start of a containing block of the width `available`.
 * `spaceAfter` is what the margins, borders and padding of its ancestors take at the end of that block.
 * `keepsWidth` is false for a flex item or a table cell, which may be narrower than its `width`.
 */
function reachOf(element: StyledElement, available: number, spaceAfter: number, keepsWidth: boolean): number {
  const { css, fonts, display, name } = element;
  const isPicture = name === 'img' || name === 'svg';
  if (css.get('position') === 'absolute' || css.has('transform') || isPicture) return 0;
  const lengthOf = (property: string): number | undefined =>
    parseLength(css.get(property), fonts, { points: available, scales: false })?.points;
  const [marginLeft, marginRight] = [lengthOf('margin-left') ?? 0, lengthOf('margin-right') ?? 0];
  const [leftEdge, rightEdge] = [edgeOf(element, 'left').points, edgeOf(element, 'right').points];
  const edges = leftEdge + rightEdge;
  const outsideWidth = css.get('box-sizing') === 'border-box' ? 0 : edges;
  const sizeOf = (property: string): number | undefined => {
    const length = display === 'inline' ? undefined : lengthOf(property);
    return length === undefined ? undefined : length + outsideWidth;
  };

  // A percentage grows with the area, so shrinking would not make it fit.
  const stated = keepsWidth && !css.get('width')?.includes('%') ? sizeOf('width') : undefined;
  const limit = sizeOf('max-width') ?? Infinity;
  const least = Math.max(Math.min(stated ?? 0, limit), sizeOf('min-width') ?? 0);
  const width = Math.max(least, Math.min(sizeOf('width') ?? available - marginLeft - marginRight, limit));
  // A table is never narrower than its words, and does not overflow its parent, which must be made wide enough.
  const needed = display.endsWith('table') ? excessiveWidthOf(element, width) : 0;
  let reach = Math.max(least, needed && needed + edges + marginRight + spaceAfter);
  if (!/hidden|clip|auto|scroll/.test(css.get('overflow-x') ?? css.get('overflow') ?? '')) {
    const line = keepsWidth && !/flex|grid|table/.test(display) ? excessiveLineOf(element, width - edges) : 0;
    if (line > 0) reach = Math.max(reach, leftEdge + line);
    const isRow = display.endsWith('flex') && !css.get('flex-direction')?.startsWith('column');
    const after = spaceAfter + marginRight + rightEdge;
    for (const child of childElements(element)) {
      const inside = reachOf(child, width - edges, after, !isRow && child.display !== 'table-cell');
      if (inside > 0) reach = Math.max(reach, leftEdge + inside);
    }
  }
  return reach > 0 ? marginLeft + reach : 0;
}
