import type { Style } from 'platen-pdf';

/** Lays a box over all of its parent. */
export const COVER = { position: 'absolute', top: 0, left: 0, width: '100%', height: '100%' } as const;

/** One object for a style prop. */
export function flattenStyle(style: unknown): Style {
  return Object.assign({}, ...layersOf(style)) as Style;
}

/** What a style prop says of one property. A layer that has it as `undefined` says nothing. */
export function statedIn<Property extends keyof Style>(
  style: unknown,
  property: Property,
): Style[Property] | undefined {
  return layersOf(style).findLast((layer) => layer[property] != null)?.[property];
}

function layersOf(style: unknown): Style[] {
  return [style].flat(Infinity).filter(Boolean) as Style[];
}
