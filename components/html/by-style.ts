import type { Computed } from './cascade.js';

/**
 * Caches a function that depends only on an element's computed style, so that it runs once for all the elements
 * of a source that share the style. The cache is keyed by the `css` map, and goes when the source does.
 */
export function byStyle<Element extends Computed, Result, Extra = void>(
  derive: (element: Element, extra: Extra) => Result,
): (element: Element, extra: Extra) => Result {
  const known = new WeakMap<Computed['css'], Result>();
  return (element, extra) => {
    let result = known.get(element.css);
    if (result === undefined) {
      result = derive(element, extra);
      known.set(element.css, result);
    }
    return result;
  };
}

/** For each `css` map that is one document's copy of a style that documents share, the map that it was copied from. */
export const sharedOriginals = new WeakMap<Computed['css'], Computed['css']>();
