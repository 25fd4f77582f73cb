// Finds props that a primitive does not take, so that a misspelt prop gives a warning.
import { suggest } from '../known-names.js';
import type { Lineage } from './fiber.js';
import type { Props } from './node.js';
import { type Primitive, primitiveOf, SVG_PROPS } from './primitive-table.js';
import { TreeReader } from './tree-reader.js';

/** Matches the props that never give a warning: React's own, and those that testing and web tools add. */
const NOT_FOR_PLATEN = /^(?:ref$|key$|testID$|data-|aria-|_)/;
/**
 * An unknown SVG attribute with a shorter name is not reported, because it often resembles a known prop by chance.
 */
const SHORTEST_SVG_MISSPELLING = 6;

function isSvgPrimitive({ props }: Primitive): boolean {
  return props === SVG_PROPS;
}

/**
 * Whether any prop is unknown. This runs for every element, so the usual `children` and `style` are tested first.
 */
export function hasUnknownProps({ knownProps }: Primitive, props: Props): boolean {
  for (const name in props) {
    if (name !== 'children' && name !== 'style' && !knownProps.has(name)) return true;
  }
  return false;
}

export function unknownPropsOf({ knownProps }: Primitive, props: Props, fiber: Lineage): string[] {
  return Object.keys(props)
    .filter((name) => !knownProps.has(name) && props[name] !== undefined && !NOT_FOR_PLATEN.test(name))
    .filter((name) => !holdsClasses(name) || !isBelowTailwind(fiber));
}

function holdsClasses(prop: string): boolean {
  return prop === 'className' || prop === 'tw';
}

/** `Tailwind` is the only component that provides a `TreeReader` as the value of a context. */
function isBelowTailwind(fiber: Lineage): boolean {
  for (let outer = fiber.return; outer; outer = outer.return) {
    if (outer.pendingProps?.value instanceof TreeReader) return true;
  }
  return false;
}

/** Whether the nearest primitive around `fiber`, not counting `Text`, is an `Svg` or one of its elements. */
export function isInSvg(fiber: Lineage): boolean {
  for (let outer = fiber.return; outer; outer = outer.return) {
    if (typeof outer.type === 'string' && outer.type !== 'TEXT')
      return isSvgPrimitive(primitiveOf(outer.type));
  }
  return false;
}

/**
 * Returns the warning for an unknown prop, or `undefined` if it deserves none. Icons and converted markup bring
 * attributes such as `xmlns` and `class` into an SVG, so there only a likely misspelling is reported.
 */
export function describeUnknownProp(primitive: Primitive, name: string, fiber: Lineage): string | undefined {
  const isGraphic = isSvgPrimitive(primitive) || isInSvg(fiber);
  const known = (isGraphic ? primitiveOf('SVG') : primitive).knownProps;
  if (known.has(name)) return undefined;
  const hint = suggest(name, known);
  if (isGraphic && (hint === '' || name.length < SHORTEST_SVG_MISSPELLING)) return undefined;
  const advice = holdsClasses(name) ? ' Give a style, or put it inside <Tailwind>.' : hint;
  return `The prop ${name.slice(0, 60)} is not known, and is ignored.${advice}`;
}
