import { enter } from './inherit.js';
import type { DrawingItem } from './items.js';
import type { Scope } from './scope.js';
import { childElements, type SvgElement, textOf } from './tree.js';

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

export function drawChildren(scope: Scope): DrawingItem[] {
  const drawn: DrawingItem[][] = [];
  // A callback would cost stack, and so depth.
  for (const child of childElements(scope.element).filter(isRendered)) {
    drawn.push(scope.document.draw(enter(scope, child)));
  }
  return drawn.flat();
}

/** Of languages, English is taken. No extension is known. */
export function isRendered({ name, attributes }: SvgElement): boolean {
  return (
    !NOT_RENDERED.has(name) &&
    attributes.requiredExtensions === undefined &&
    ENGLISH.test(textOf(attributes.systemLanguage ?? 'en'))
  );
}
