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

/** A value that a user gave, as text. Empty if there is none. */
export function textOf(value: unknown): string {
  return value === undefined || value === null ? '' : (value as { toString(): string }).toString();
}
