import type { Style } from 'platen-pdf';
import { needsLayers } from '../../src/css/backgrounds.js';
import type { StyledElement } from '../html/styled-tree.js';
import { toStyle } from '../html/to-style.js';
import type { Warnings } from '../markup/warnings.js';

/** Converts the CSS that applies to one of Platen's own elements to a style, which the caller may change. */
export function primitiveStyleOf(element: StyledElement, warnings: Warnings): Style {
  const style: Style = { ...toStyle(element, warnings) };
  const { display, css } = element;
  if (display.endsWith('flex') && !css.has('flex-flow')) style.flexDirection ??= 'row';
  if (display.endsWith('grid')) style.display = 'grid';
  // In CSS, half of the space between lines is above the text.
  if (style.lineHeight !== undefined) style.leadingDistribution ??= 'even';
  for (const [property, key] of READ_BY_BLOCKS) {
    if (css.has(property)) Object.assign(style, { [key]: css.get(property) });
  }
  if (needsLayers(css)) warnings.ignore('On a primitive, a background with a url() or a size');
  return style;
}

/** The properties that `toStyle` leaves to the code that makes blocks and lines, which primitives do not go through. */
const READ_BY_BLOCKS = Object.entries({
  'white-space': 'whiteSpace',
  'break-before': 'breakBefore',
  'break-after': 'breakAfter',
  'break-inside': 'breakInside',
});
