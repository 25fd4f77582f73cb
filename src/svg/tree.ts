import type { Origin } from '../errors.js';

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** An SVG element, made from either a React component or an SVG file, so that the same code draws both. */
export interface SvgElement {
  /** The tag name as SVG spells it, such as `linearGradient`. */
  readonly name: string;
  /** The attributes and style properties together, with their names in camel case. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly (SvgElement | string)[];
  /** The component that this element came from, which warnings and errors name. */
  readonly origin?: Origin;
}

export function childElements(element: SvgElement): SvgElement[] {
  return element.children.filter((child) => typeof child !== 'string');
}

/** Returns an element's `href` (SVG 2), or else its `xlink:href` (SVG 1.1). */
export function hrefOf({ attributes }: SvgElement): string | undefined {
  const href = attributes.href ?? attributes.xlinkHref;
  return typeof href === 'string' ? href.trim() : undefined;
}

/** Converts an attribute's value to a string. `null` and `undefined` become the empty string. */
export function textOf(value: unknown): string {
  return value === undefined || value === null ? '' : (value as { toString(): string }).toString();
}
