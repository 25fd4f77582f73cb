import { PlatenError } from '../../errors.js';
import type { Rect } from '../../geometry.js';
import type { HostNode } from '../../react/host-node.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import type { Frame, Placed } from '../frame.js';
import { EPSILON, wholeSpace } from '../space.js';

/** Lays out a `Page`'s `layout` in `area`, and finds the place that it leaves for the content. */
export function placeTemplate(
  template: Box,
  area: Rect,
  context: LayoutContext,
): { placed: Placed; content: Rect } {
  const { frame, content } = layoutTemplate(template, area, context);
  const late: Placed['late'] = (finalContext) => {
    const final = layoutTemplate(template, area, finalContext);
    const fits = (['x', 'y', 'width', 'height'] as const).every(
      (key) => Math.abs(final.content[key] - content[key]) < EPSILON,
    );
    return { frame: final.frame, dx: 0, dy: 0, fits };
  };
  return { placed: { frame, x: area.x, y: area.y, late }, content };
}

function layoutTemplate(template: Box, area: Rect, context: LayoutContext): { frame: Frame; content: Rect } {
  const { width, height } = area;
  const space = { ...wholeSpace(width), height, parentHeight: height };
  const frame = context.layoutWhole(template, space);
  const places = findPlaces(frame, area.x, area.y);
  if (places.length === 1) return { frame, content: places[0] };
  const message = `Its layout places children ${places.length} times. Place them exactly once.`;
  throw new PlatenError('invalid-prop', message, { origin: template.origin });
}

function findPlaces(frame: Frame, x: number, y: number): Rect[] {
  if (frame.rules) return [];
  if ((frame.box.origin as HostNode).type === 'PAGE_CONTENT')
    return [{ x, y, width: frame.width, height: frame.height }];
  return frame.children.flatMap((child) => findPlaces(child.frame, x + child.x, y + child.y));
}
