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
  return childElements(scope.element)
    .filter(isRendered)
    .flatMap((child) => scope.document.draw(enter(scope, child)));
}

/** Of languages, English is taken. No extension is known. */
export function isRendered({ name, attributes }: SvgElement): boolean {
  return (
    !NOT_RENDERED.has(name) &&
    attributes.requiredExtensions === undefined &&
    ENGLISH.test(textOf(attributes.systemLanguage ?? 'en'))
  );
}
