// PDF has no filters, so a filtered element becomes a picture. This file reads the `filter` property into the
// display list. Once the whole drawing is known, and with it the printed size of each element, rasterize.ts has
// resvg draw the pictures. resvg never sees the file: markup.ts writes it a new SVG from the display list.
import { splitValue } from '../../css/tokens.js';
import type { Rect } from '../../geometry.js';
import { read, splitUrl } from '../attributes.js';
import { boundsOf, grow, NO_BOUNDS } from '../bounds.js';
import type { DrawingItem, Filter } from '../items.js';
import { resolveTemplates } from '../paint-servers.js';
import type { Scope } from '../scope.js';
import { DEFAULT_REGION, readRegion, readUnits } from '../units.js';
import { type FilterFunction, parseFilterFunction } from './functions.js';
import { isPrimitive, readPrimitives, unavailableInputOf } from './primitives.js';

/** A reference to a `filter` element, or a function such as `blur()`. */
type Step = string | FilterFunction;

/** Wraps the items in a group for each filter that the element's `filter` property lists. */
export function applyFilters(scope: Scope, drawn: DrawingItem[]): DrawingItem[] {
  const { document, element } = scope;
  const steps = read(scope, 'filter', parseSteps) ?? [];
  const bounds = boundsOf(drawn, 'fill') ?? NO_BOUNDS;
  const warn: Filter['warn'] = (message) => document.warn(element, 'unsupported', message);
  let items = drawn;
  for (const step of steps) {
    const effect = typeof step === 'string' ? readElement(scope, step, bounds) : fitFunction(step, items);
    if (!effect) continue;
    if (effect.primitives.length === 0 || !(effect.region.width > 0 && effect.region.height > 0)) {
      const message =
        'The filter has no primitives or no area, so it hides the element. Remove the filter, or give it filterUnits="userSpaceOnUse".';
      if (items.length > 0) document.warn(element, 'invalid-prop', message);
      return [];
    }
    document.budget.addFilter(effect.primitives.length);
    items = [{ kind: 'group', items, filter: { ...effect, warn } }];
  }
  return items;
}

/** The longest list of filters on one element. Each one nests the drawing one level deeper. */
const MAX_STEPS = 16;

function parseSteps(value: unknown, scope: Scope): Step[] | undefined {
  if (value === 'none') return [];
  const parts = splitValue(String(value).replace(/\)(?=[a-z])/gi, ') '));
  if (parts.length > MAX_STEPS)
    scope.document.budget.refuse(`lists more than ${MAX_STEPS} filters on one element`);
  const steps = parts.map((part) => splitUrl(part)?.reference ?? parseFilterFunction(part, scope));
  return steps.every((step) => step !== undefined) ? steps : undefined;
}

type Effect = Omit<Filter, 'warn'>;

/** A function has no region of its own, so it gets one that holds all that it can draw. */
function fitFunction({ primitives, reach }: FilterFunction, items: readonly DrawingItem[]): Effect {
  const ink = boundsOf(items, 'ink');
  return { primitives, region: ink ? grow(ink, reach, reach) : NO_BOUNDS };
}

function readElement(user: Scope, reference: string, bounds: Rect): Effect | undefined {
  const { document } = user;
  const element = document.find(user.element, reference, ['filter']);
  if (!element) return undefined;
  return document.follow(element, () => {
    const resolved = resolveTemplates(user, element, ['filter'], isPrimitive);
    if (!resolved) return { primitives: [], region: NO_BOUNDS };
    const { scope, content } = resolved;
    const input = unavailableInputOf(content.element);
    if (input)
      document.warn(
        element,
        'unsupported',
        `${input} is not available. As in a browser, the previous result takes its place.`,
      );
    const region = readRegion(scope, 'filterUnits', bounds, DEFAULT_REGION);
    const isRelative = readUnits(scope, 'primitiveUnits') === 'objectBoundingBox';
    return { region, primitives: readPrimitives(content, region, isRelative ? bounds : undefined) };
  });
}
