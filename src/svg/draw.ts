import { type Rect, translation } from '../geometry.js';
import { read, readLength, viewBox } from './attributes.js';
import { applyEffects } from './effects.js';
import { drawImage } from './image.js';
import { enter } from './inherit.js';
import type { DrawingItem } from './items.js';
import { drawMarkers } from './markers.js';
import { resolvePaints } from './paints.js';
import { pathBounds } from './path.js';
import type { Scope } from './scope.js';
import { isShape, outlineOf, point } from './shapes.js';
import { drawText } from './text.js';
import { childElements, textOf } from './tree.js';
import { CENTER, clipToRect, fitViewBox, readAspectRule, showsOverflow } from './viewport.js';

/** Elements that draw nothing where they stand. Those that are not supported warn where they are used. */
const NOT_RENDERED = new Set([
  'defs',
  'clipPath',
  'marker',
  'linearGradient',
  'radialGradient',
  'stop',
  'pattern',
  'mask',
  'filter',
  'symbol',
  'style',
  'script',
  'title',
  'desc',
  'metadata',
  'view',
]);

const ENGLISH = /(?:^|,)\s*en\b/i;

export function drawElement(scope: Scope): DrawingItem[] {
  const { document, element } = scope;
  document.countDrawn();
  return element.attributes.display === 'none' ? [] : applyEffects(scope, drawContent(scope));
}

/** The children of an `svg` element, fitted into `port` and cut off at its edges. */
export function drawViewport(scope: Scope, port: Rect): DrawingItem[] {
  if (!(port.width > 0 && port.height > 0)) return [];
  const box = read(scope, 'viewBox', viewBox);
  const transform = box
    ? fitViewBox(box, port, readAspectRule(scope) ?? CENTER)
    : translation(port.x, port.y);
  const content: DrawingItem = {
    kind: 'group',
    transform,
    items: drawChildren({ ...scope, viewport: box ?? port }),
  };
  return [showsOverflow(scope) ? content : clipToRect([content], port)];
}

function drawChildren(scope: Scope): DrawingItem[] {
  return childElements(scope.element)
    .filter(({ name }) => !NOT_RENDERED.has(name))
    .flatMap((child) => drawElement(enter(scope, child)));
}

function drawContent(scope: Scope): DrawingItem[] {
  const { name } = scope.element;
  if (isShape(name)) return drawShape(scope);
  switch (name) {
    case 'g':
    case 'a':
      return drawChildren(scope);
    case 'switch':
      return drawSwitch(scope);
    case 'svg':
      return drawNestedSvg(scope);
    case 'text':
      return drawText(scope);
    case 'image':
      return drawImage(scope);
    default:
      scope.document.unsupported(scope.element, `<${name}>`);
      return [];
  }
}

function drawShape(scope: Scope): DrawingItem[] {
  const path = outlineOf(scope);
  if (path.length === 0) return [];
  const { fill, stroke } = resolvePaints(scope, 'none', () => pathBounds(path) as Rect);
  const { fillRule, paintOrder } = scope.style;
  const outline = { kind: 'path', path, fillRule } as const;
  // A line has no inside, but some readers would show its fill as a hairline.
  const inside = scope.element.name === 'line' ? undefined : fill;
  const isStrokeUnder = /^(?:markers\s+)?stroke/.test(paintOrder);
  const layers = isStrokeUnder ? [{ stroke }, { fill: inside }] : [{ fill: inside, stroke }];
  return [...layers.map((paints) => ({ ...outline, ...paints })), ...drawMarkers(scope, path, drawChildren)];
}

/** Drawing programs put their own data first, and plain SVG after it. Of languages, English is taken. */
function drawSwitch(scope: Scope): DrawingItem[] {
  const chosen = childElements(scope.element).find(
    ({ name, attributes }) =>
      !NOT_RENDERED.has(name) &&
      name !== 'foreignObject' &&
      attributes.requiredExtensions === undefined &&
      ENGLISH.test(textOf(attributes.systemLanguage ?? 'en')),
  );
  return chosen ? drawElement(enter(scope, chosen)) : [];
}

function drawNestedSvg(scope: Scope): DrawingItem[] {
  const [x, y] = point(scope, 'x', 'y');
  const width = readLength(scope, 'width', 'x') ?? scope.viewport.width;
  const height = readLength(scope, 'height', 'y') ?? scope.viewport.height;
  return drawViewport(scope, { x, y, width, height });
}
