// The basic shapes of CSS, such as `circle()`, as values of `clip-path` (CSS Shapes 1, 3.1), and the `rect()` of
// the older `clip` property.
import { splitFunction, splitValue, spreadOver } from '../css/tokens.js';
import type { Rect } from '../geometry.js';
import { inAxisOrder, POSITION_KEYWORDS } from '../style/length.js';
import { type Axis, length } from './attributes.js';
import { boundsOf, NO_BOUNDS } from './bounds.js';
import type { Clip, DrawingItem } from './items.js';
import { ellipse, polyline, rectangle, roundedRectangle } from './outlines.js';
import { parsePathData } from './path-data.js';
import { type Path, type Point, transformPath } from './path.js';
import type { Scope } from './scope.js';
import { translation } from '../geometry.js';
import { SIDES } from '../css/shorthands.js';

/** Reads a length of the shape. It is NaN if the length is invalid. */
type Measure = (value: unknown, axis: Axis) => number;

const REFERENCE_BOX = /^(?:fill|content|padding|stroke|border|margin|view)-box$/;

/** Parses a shape and its reference box. `items` is what the clipped element draws. */
export function parseClipShape(
  value: unknown,
  scope: Scope,
  items: readonly DrawingItem[],
): Clip | undefined {
  const parts = splitValue(String(value));
  const boxName = parts.find((part) => REFERENCE_BOX.test(part)) ?? 'stroke-box';
  const [shape = 'inset(0)', extra] = parts.filter((part) => part !== boxName);
  const call = splitFunction(shape);
  if (!call || extra) return undefined;

  const kind = /^(?:fill|content|padding)/.test(boxName) ? 'fill' : 'stroke';
  const box =
    boxName === 'view-box' ? { x: 0, y: 0, ...scope.viewport } : (boundsOf(items, kind) ?? NO_BOUNDS);
  const measure: Measure = (part, axis) => length(axis)(part, { ...scope, viewport: box }) ?? Number.NaN;
  const [, rule, inside] = /^\s*(?:(evenodd|nonzero)\s*,)?(.*)$/s.exec(call.inside) as string[];
  const path = outlineOf(call.name, inside.trim(), box, measure);
  if (!path?.every(({ points }) => points.every(Number.isFinite))) return undefined;
  return {
    path: transformPath(path, translation(box.x, box.y)),
    rule: rule === 'evenodd' ? rule : 'nonzero',
  };
}

function outlineOf(name: string, inside: string, box: Rect, measure: Measure): Path | undefined {
  if (name === 'circle' || name === 'ellipse') return roundShape(name, splitValue(inside), box, measure);
  if (name === 'inset') return insetShape(splitValue(inside), box, measure);
  if (name === 'path') return parsePathData(inside.slice(1, -1)).path;
  if (name !== 'polygon') return undefined;
  return polyline(
    splitValue(inside, /[\s,]/).map((part, index) => measure(part, index % 2 === 0 ? 'x' : 'y')),
  );
}

/** Splits a list into what comes before a keyword and what comes after it. */
function around(keyword: string, parts: readonly string[]): [before: string[], after: string[]] {
  const at = parts.includes(keyword) ? parts.indexOf(keyword) : parts.length;
  return [parts.slice(0, at), parts.slice(at + 1)];
}

function roundShape(name: string, parts: readonly string[], { width, height }: Rect, measure: Measure): Path {
  const [radii, position] = around('at', parts);
  const [cx, cy] = inAxisOrder(position).map((part, index) => {
    const named = POSITION_KEYWORDS.get(part);
    return measure(named ? `${named.percent}%` : part, index === 0 ? 'x' : 'y');
  });
  const [across, down] = [
    [cx, width - cx],
    [cy, height - cy],
  ].map((distances) => distances.map(Math.abs));
  const radius = (axis: Axis, toSides: number[], part = 'closest-side') => {
    if (part === 'closest-side') return Math.min(...toSides);
    return part === 'farthest-side' ? Math.max(...toSides) : measure(part, axis);
  };
  if (name === 'ellipse') return ellipse(cx, cy, radius('x', across, radii[0]), radius('y', down, radii[1]));
  const r = radius('diagonal', [...across, ...down], radii[0]);
  return ellipse(cx, cy, r, r);
}

function insetShape(parts: readonly string[], box: Rect, measure: Measure): Path {
  const [offsets, radii] = around('round', parts);
  const { top, right, bottom, left } = spreadOver(SIDES, offsets);
  const [x, y] = [measure(left, 'x'), measure(top, 'y')];
  const width = Math.max(0, box.width - x - measure(right, 'x'));
  const height = Math.max(0, box.height - y - measure(bottom, 'y'));
  if (radii.length === 0) return rectangle({ x, y, width, height });
  const corners = Object.values(spreadOver(SIDES, radii)).map(
    (radius): Point => [
      Math.min(measure(radius, 'x'), width / 2),
      Math.min(measure(radius, 'y'), height / 2),
    ],
  );
  return roundedRectangle({ x, y, width, height }, corners);
}

/** Parses the `clip` of an element with a viewport. Its four values are offsets from the sides of `port`. */
export function parseClipRect(value: unknown, scope: Scope, port: Rect): Clip | undefined {
  const offsets = value === 'auto' ? '0' : splitFunction(String(value))?.inside;
  const inset = `inset(${offsets?.replaceAll(',', ' ').replaceAll('auto', '0')})`;
  return parseClipShape(inset, scope, [{ kind: 'path', path: rectangle(port), fillRule: 'nonzero' }]);
}
