// `src/css` is the CSS that Platen's styles, SVG files, `Html` and `Xml` share: tokens, units, lengths and
// `calc()`, `var()`, media queries, style sheets and the cascade. It knows nothing of a render, so
// that the components can use it too. A style sheet goes through `syntax.ts`, `sheet.ts` and `rule-set.ts`. The
// last two need css-what and css-select, which are large, so import them only from code that loads on demand.

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly isImportant: boolean;
  /** The rank of its rule's cascade layer, from the weakest. A declaration of a `style` attribute has none. */
  readonly layer?: number;
}

export const CSS_WIDE_KEYWORD = /^(?:inherit|initial|unset|revert|revert-layer)$/i;

/**
 * Sorts `!important` declarations last, where they win. Among them the order of the layers is reversed, and a
 * `style` attribute wins. The sort is stable, so the rest of the order stays.
 */
export function byImportance(a: Declaration, b: Declaration): number {
  if (a.isImportant && b.isImportant) return (b.layer ?? -1) - (a.layer ?? -1);
  return Number(a.isImportant) - Number(b.isImportant);
}

export function isCustomProperty(property: string): boolean {
  return property.startsWith('--');
}

/** Splits `property: value` at its first colon, and trims both parts. Returns `undefined` if there is no colon. */
export function splitDeclaration(text: string): [property: string, value: string] | undefined {
  const colon = text.indexOf(':');
  return colon < 0 ? undefined : [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
}

/**
 * Applies `revert-layer`: takes out each such declaration, with those of the same property and layer before it.
 * The declarations run from the weakest to the strongest.
 */
export function rollBack<Entry extends Declaration>(declarations: readonly Entry[]): readonly Entry[] {
  const reverts = ({ value }: Declaration): boolean => value === 'revert-layer';
  if (!declarations.some(reverts)) return declarations;
  const reverted = new Set<string>();
  const kept = [...declarations].reverse().filter((declaration) => {
    const key = `${declaration.layer} ${declaration.property}`;
    if (reverts(declaration)) reverted.add(key);
    return !reverted.has(key);
  });
  return kept.reverse();
}
