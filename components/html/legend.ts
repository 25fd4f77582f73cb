import type { Style } from 'platen-pdf';
import { parseLength, plus, times, toStyleLength, ZERO } from '../../src/css/lengths.js';
import { isBlank } from './dom.js';
import { isOutOfFlow, type StyledElement, type StyledNode } from './styled-tree.js';
import { edgeOf } from './to-style.js';

/** Half the height of a line of text, in ems. */
const HALF_LINE = 0.55;

interface Fieldset {
  readonly children: readonly StyledNode[];
  /** Returns the top margin that leaves space for the upper half of the legend. */
  marginOf(style: Style): Style;
}

/** Moves the `legend` of a `fieldset` up onto its border. Returns `undefined` if it lacks either. */
export function legendOnBorder(fieldset: StyledElement): Fieldset | undefined {
  const { css, fonts, parent, children } = fieldset;
  const legend = children.find((child) => !isBlank(child));
  if (typeof legend !== 'object' || legend.name !== 'legend' || isOutOfFlow(legend)) return undefined;
  const padding = parseLength(css.get('padding-top'), fonts) ?? ZERO;
  const edge = edgeOf(fieldset, 'top');
  if (edge.points <= padding.points) return undefined;

  const { em } = legend.fonts;
  const raised = plus(times(em, HALF_LINE), edgeOf(legend, 'top'));
  const below = plus(padding, parseLength(legend.css.get('margin-bottom'), legend.fonts) ?? ZERO);
  const moved = new Map([
    ['width', 'fit-content'],
    // The background hides the border behind the legend.
    ['background-color', parent.css.get('background-color') ?? css.get('background-color') ?? 'white'],
    ...legend.css,
    ['margin-top', `${-(edge.points + raised.points) / em.points}em`],
    ['margin-bottom', `${below.points / em.points}em`],
  ]);
  return {
    children: children.map((child) => (child === legend ? { ...legend, css: moved } : child)),
    marginOf: ({ marginTop }) => ({
      marginTop: `calc(${marginTop || '0pt'} + ${toStyleLength(raised, fonts.em)})`,
    }),
  };
}
