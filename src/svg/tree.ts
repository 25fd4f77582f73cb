import type { Origin } from '../errors.js';

/** An element of a component tree or of a file. From here on the two are drawn by the same code. */
export interface SvgElement {
  /** As SVG spells it, such as `linearGradient`. */
  readonly name: string;
  /** In camel case, with the style merged in. */
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly children: readonly (SvgElement | string)[];
  /** Where a component stands in the user's tree. */
  readonly origin?: Origin;
}

export function childElements(element: SvgElement): SvgElement[] {
  return element.children.filter((child) => typeof child !== 'string');
}

/** What an element refers to, in the spelling of SVG 2 or of SVG 1.1. */
export function hrefOf({ attributes }: SvgElement): string | undefined {
  const href = attributes.href ?? attributes.xlinkHref;
  return typeof href === 'string' ? href.trim() : undefined;
}

/** A value that a user gave, as text. Empty if there is none. */
export function textOf(value: unknown): string {
  return value === undefined || value === null ? '' : (value as { toString(): string }).toString();
}
