import { IDENTITY, type Matrix, multiply, rotation, scaling, translation } from '../geometry.js';
import { parseTransform } from '../style/transform.js';
import { keyword, read, readLength, viewBox } from './attributes.js';
import { clipToRect, drawChildren, fitViewBox, readAspectRule, showsOverflow } from './containers.js';
import { scopeOf } from './inherit.js';
import type { DrawingItem } from './items.js';
import type { Path, Point } from './path.js';
import type { Scope } from './scope.js';
import { point } from './shapes.js';

/** A corner or an end of a path, with the directions in radians in which the path arrives and leaves. */
interface Vertex {
  at: Point;
  incoming: number | undefined;
  outgoing: number | undefined;
}

const DEFAULT_SIZE = 3;
/** The components that take markers. In a file, every shape does, as SVG 2 says. */
const MARKED_SHAPES = ['path', 'arc', 'line', 'polyline', 'polygon'];

export function drawMarkers(scope: Scope, path: Path): DrawingItem[] {
  const { markerStart, markerMid, markerEnd, visibility } = scope.style;
  const hasMarkers = markerStart !== 'none' || markerMid !== 'none' || markerEnd !== 'none';
  if (!hasMarkers || visibility !== 'visible') return [];
  if (!scope.document.isFile && !MARKED_SHAPES.includes(scope.element.name)) return [];

  const vertices = verticesOf(path);
  const place = (reference: string, some: Vertex[], isStart = false): DrawingItem[] => {
    const { document, element, viewport } = scope;
    const marker = reference === 'none' ? undefined : document.find(element, reference, ['marker']);
    if (!marker) return [];
    const markerScope = scopeOf(document, marker, viewport);
    const units = read(markerScope, 'markerUnits', keyword('strokeWidth', 'userSpaceOnUse'));
    const scale = units === 'userSpaceOnUse' ? 1 : scope.style.strokeWidth;
    return some.map((vertex) => {
      document.countDrawn(marker);
      const turned = multiply(orientationAt(markerScope, vertex, isStart), scaling(scale, scale));
      const items = document.follow(marker, () => drawMarker(markerScope)) ?? [];
      return { kind: 'group', transform: multiply(translation(...vertex.at), turned), items };
    });
  };
  return [
    ...place(markerStart, vertices.slice(0, 1), true),
    ...place(markerMid, vertices.slice(1, -1)),
    ...place(markerEnd, vertices.slice(-1)),
  ];
}

/** Draws a marker's content, moved so that its reference point (`refX`, `refY`) is at the origin. */
function drawMarker(scope: Scope): DrawingItem[] {
  const width = readLength(scope, 'markerWidth', 'x') ?? DEFAULT_SIZE;
  const height = readLength(scope, 'markerHeight', 'y') ?? DEFAULT_SIZE;
  if (!(width > 0 && height > 0)) return [];
  const port = { x: 0, y: 0, width, height };
  const box = read(scope, 'viewBox', viewBox);
  const fit = box ? fitViewBox(box, port, readAspectRule(scope)) : IDENTITY;
  const inner = { ...scope, viewport: box ?? port };
  const [refX, refY] = point(inner, 'refX', 'refY');

  const content: DrawingItem = { kind: 'group', transform: fit, items: drawChildren(inner) };
  // In a file, a marker is clipped to its size by default, as SVG says. A `Marker` component is clipped only
  // on request, because react-pdf never clips markers, and documents written for it often leave the size too
  // small.
  const isClipped = scope.document.isFile
    ? !showsOverflow(scope)
    : scope.element.attributes.overflow === 'hidden';
  const transform = translation(-(fit[0] * refX + fit[4]), -(fit[3] * refY + fit[5]));
  return [{ kind: 'group', transform, items: [isClipped ? clipToRect([content], port) : content] }];
}

function orientationAt(marker: Scope, vertex: Vertex, isStart: boolean): Matrix {
  const orientation = read(marker, 'orient', (value) => {
    if (value === 'auto') return rotation(directionAt(vertex));
    if (value === 'auto-start-reverse') return rotation(directionAt(vertex) + (isStart ? Math.PI : 0));
    return parseTransform(`rotate(${String(value)})`);
  });
  return orientation ?? IDENTITY;
}

/** Returns the angle halfway between the directions in which a path arrives at a vertex and leaves it. */
function directionAt({ incoming, outgoing }: Vertex): number {
  if (incoming === undefined || outgoing === undefined) return incoming ?? outgoing ?? 0;
  const halfway = (incoming + outgoing) / 2;
  return Math.abs(outgoing - incoming) > Math.PI ? halfway + Math.PI : halfway;
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex = { at: [0, 0], incoming: undefined, outgoing: undefined };
  let previous = start;
  for (const { command, points, endsInsideArc } of path) {
    const at: Point = command === 'Z' ? start.at : [points[points.length - 2], points[points.length - 1]];
    const vertex: Vertex = { at, incoming: undefined, outgoing: undefined };
    if (command === 'M') {
      start = vertex;
    } else {
      const directions = directionsAlong([...previous.at, ...(command === 'Z' ? at : points)]);
      previous.outgoing = directions[0] ?? previous.incoming;
      vertex.incoming = directions.at(-1) ?? previous.incoming;
    }
    if (command === 'Z') {
      vertex.outgoing = start.outgoing;
      start.incoming = vertex.incoming;
    }
    if (!endsInsideArc) vertices.push(vertex);
    previous = vertex;
  }
  return vertices;
}

/**
 * Returns the angle from each point to the next, skipping points that coincide. `points` is x, y, x, y and so
 * on.
 */
function directionsAlong(points: readonly number[]): number[] {
  const directions: number[] = [];
  for (let i = 2; i < points.length; i += 2) {
    const dx = points[i] - points[i - 2];
    const dy = points[i + 1] - points[i - 1];
    if (dx !== 0 || dy !== 0) directions.push(Math.atan2(dy, dx));
  }
  return directions;
}
