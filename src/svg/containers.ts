// What the SVG elements that hold other elements share: drawing their children, and fitting a `viewBox` into
// a viewport.
import type { Matrix, Rect } from '../geometry.js';
import { read } from './attributes.js';
import { enter } from './inherit.js';
import type { DrawingItem, GroupItem } from './items.js';
import { rectangle } from './outlines.js';
import type { Scope } from './scope.js';
import { HTML_NAMESPACE, type SvgElement, textOf } from './tree.js';

/**
 * Elements that are not drawn where they are written, such as definitions and metadata.
 */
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

export function drawChildren(scope: Scope): DrawingItem[] {
  const drawn: DrawingItem[] = [];
  // A loop needs fewer stack frames than `flatMap` with a callback, so deeper trees can be drawn.
  for (const child of scope.element.children) {
    if (typeof child === 'string' || !isRendered(child)) continue;
    for (const item of scope.document.draw(enter(scope, child))) drawn.push(item);
  }
  return drawn;
}

/** Whether an element is drawn where it is written. */
export function isRendered(element: SvgElement): boolean {
  return !NOT_RENDERED.has(element.name) && meetsConditions(element);
}

/** Tests SVG's conditional attributes. The user's language is taken to be English, and the one extension is HTML. */
export function meetsConditions({ attributes: { requiredExtensions, systemLanguage } }: SvgElement): boolean {
  return (
    (requiredExtensions === undefined || requiredExtensions === HTML_NAMESPACE) &&
    (systemLanguage === undefined || ENGLISH.test(textOf(systemLanguage)))
  );
}

/**
 * A parsed `preserveAspectRatio`. `x` and `y` are the fractions of the spare space that go to the left of and
 * above the content: 0 for `Min`, 0.5 for `Mid`, 1 for `Max`.
 */
interface AspectRule {
  readonly fit: 'none' | 'meet' | 'slice';
  readonly x: number;
  readonly y: number;
}

export const STRETCH: AspectRule = { fit: 'none', x: 0, y: 0 };
export const CENTER: AspectRule = { fit: 'meet', x: 0.5, y: 0.5 };

const ASPECT_RULE = /^(?:defer\s+)?(?:none|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/;
const SHARES: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

export function readAspectRule(scope: Scope): AspectRule | undefined {
  return read(scope, 'preserveAspectRatio', (value): AspectRule | undefined => {
    const match = ASPECT_RULE.exec(String(value));
    if (!match) return undefined;
    const [, x, y, fit] = match;
    return x ? { fit: fit === 'slice' ? fit : 'meet', x: SHARES[x], y: SHARES[y] } : STRETCH;
  });
}

/** Returns the matrix that scales and moves `viewBox` into `viewport`, as the aspect rule says. */
export function fitViewBox(viewBox: Rect, viewport: Rect, rule = CENTER): Matrix {
  let scaleX = viewport.width / viewBox.width;
  let scaleY = viewport.height / viewBox.height;
  if (rule.fit !== 'none') {
    scaleX = rule.fit === 'meet' ? Math.min(scaleX, scaleY) : Math.max(scaleX, scaleY);
    scaleY = scaleX;
  }
  const x = viewport.x + (viewport.width - viewBox.width * scaleX) * rule.x - viewBox.x * scaleX;
  const y = viewport.y + (viewport.height - viewBox.height * scaleY) * rule.y - viewBox.y * scaleY;
  return [scaleX, 0, 0, scaleY, x, y];
}

export function clipToRect(items: readonly DrawingItem[], rect: Rect): GroupItem {
  return { kind: 'group', items, clip: { path: rectangle(rect), rule: 'nonzero' } };
}

export function showsOverflow({ document, element, parent }: Scope): boolean {
  const { overflow } = element.attributes;
  // The `hidden` that the root of a file gets as a picture is not inherited.
  if (overflow === 'inherit')
    return parent?.element === document.options.root || parent?.element.attributes.overflow !== 'hidden';
  return overflow === 'visible' || overflow === 'auto';
}
