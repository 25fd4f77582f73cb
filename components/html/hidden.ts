// The ways in which CSS hides an element, including the tricks with which e-mails hide their preview text.
import { byStyle } from './by-style.js';
import type { Computed } from './cascade.js';
import { childElements } from './dom.js';
import type { StyledElement } from './styled-tree.js';

const ZERO_LENGTH = /^0(?:\.0*)?[a-z]*$/;
const EMPTY_CLIP = /^rect\((?:[01](?:px)?[ ,]*){4}\)$/;
const PAINTED = /^(?:background|border|box-shadow)/;

/**
 * Whether an element is hidden in a way that its descendants cannot override, unlike `visibility: hidden`.
 */
export const isRemoved = byStyle(({ css }: Computed): boolean => {
  // A box with no height and a padding in percent is the old way to keep an aspect ratio.
  const keepsRatio = ['padding-top', 'padding-bottom'].some((side) => css.get(side)?.includes('%'));
  // A cell fills its row and its column whatever its size. `max-width: 0` is the way to cut its text.
  const hasNoArea =
    !keepsRatio &&
    css.get('display') !== 'table-cell' &&
    ['height', 'max-height', 'max-width'].some((size) => ZERO_LENGTH.test(css.get(size) ?? ''));
  const isClipped =
    (EMPTY_CLIP.test(css.get('clip') ?? '') || css.get('clip-path') === 'inset(50%)') &&
    css.get('position') === 'absolute';
  return (
    css.get('display') === 'none' ||
    css.get('opacity') === '0' ||
    isClipped ||
    (hasNoArea && css.get('overflow') === 'hidden')
  );
});

/**
 * Strips an element of a fragment with `visibility: hidden` of its text, marker, background and border, and keeps the
 * descendants that are visible.
 */
export function withoutOwnLook(element: StyledElement): StyledElement | undefined {
  const children = childElements(element);
  if (children.length === 0) return undefined;
  const css = new Map([...element.css].filter(([property]) => !PAINTED.test(property)));
  return { ...element, css, children, marker: undefined };
}

/** On a whole page, an element with `visibility: hidden` keeps its space. A hidden heading stays out of the outline. */
export function asSpace(element: StyledElement): StyledElement {
  return /^h[1-6]$/.test(element.name) ? { ...element, name: 'div' } : element;
}
