import { scopeOf } from './inherit.js';
import type { Scope } from './scope.js';
import { childElements, hrefOf, type SvgElement } from './tree.js';

const OF_ANY_GRADIENT = ['gradientUnits', 'gradientTransform', 'spreadMethod'];

/**
 * A gradient or a pattern takes what it lacks from the one that its `href` names.
 * `scope` has all the attributes, and `content` is the first of them with children that count.
 */
export function resolveTemplates(
  { document, viewport }: Scope,
  element: SvgElement,
  names: readonly string[],
  counts: (child: SvgElement) => boolean,
): { scope: Scope; content: Scope } | undefined {
  const chain = new Set([element]);
  for (const link of chain) {
    const href = hrefOf(link);
    const template = href === undefined ? undefined : document.find(link, href, names);
    if (template) chain.add(template);
  }
  const links = [...chain];
  document.budget.addParts(links.length - 1);
  const filled = links.find((link) => childElements(link).some(counts));
  if (!filled) return undefined;
  const lent = links.map(({ name, attributes }) =>
    Object.entries(attributes).filter(([key]) => name === element.name || OF_ANY_GRADIENT.includes(key)),
  );
  const attributes = Object.fromEntries(lent.reverse().flat());
  return {
    scope: { ...scopeOf(document, element, viewport), element: { ...element, attributes } },
    content: scopeOf(document, filled, viewport),
  };
}
