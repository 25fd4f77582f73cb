import { childElements, type DomElement, textOf } from './dom.js';

/**
 * Returns the text that an `input`, `select`, `progress` or `meter` shows, or `undefined` for any other
 * element.
 */
export function valueOfControl(element: DomElement): string | undefined {
  const { name, attributes } = element;
  if (name === 'input') return attributes.type?.toLowerCase() === 'password' ? '' : (attributes.value ?? '');
  if (name === 'select') return selectedIn(element);
  const isBareGauge = (name === 'progress' || name === 'meter') && textOf(element).trim() === '';
  return isBareGauge && attributes.value ? `${attributes.value}/${attributes.max ?? 1}` : undefined;
}

function selectedIn(select: DomElement): string {
  const options = childElements(select).flatMap((child) =>
    child.name === 'optgroup' ? childElements(child) : child,
  );
  const selected = options.filter((option) => option.attributes.selected !== undefined);
  if (select.attributes.multiple !== undefined)
    return selected.map((option) => textOf(option).trim()).join(', ');
  return textOf(selected[0] ?? options[0] ?? '');
}
