import { childElements, type DomElement, textOf } from './dom.js';

const MAX_ROWS = 50;
const CHARACTERS_PER_ROW = 50;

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

export function showsPlaceholder(element: DomElement): boolean {
  const { name, attributes } = element;
  if (!attributes.placeholder) return false;
  return name === 'input' ? !attributes.value : name === 'textarea' && textOf(element) === '';
}

/** Returns the line feeds that fill a `textarea` up to its `rows`. How its own text wraps is only estimated. */
export function emptyRowsOf(textarea: DomElement): string {
  const rows = Math.min(Number(textarea.attributes.rows) || 2, MAX_ROWS);
  const lines = textOf(textarea).split('\n', rows);
  const taken = lines.reduce((sum, { length }) => sum + (Math.ceil(length / CHARACTERS_PER_ROW) || 1), 0);
  // The first line feed only ends the last line of the text.
  return '\n'.repeat(Math.max(0, rows - taken + 1));
}

function selectedIn(select: DomElement): string {
  const options = childElements(select).flatMap((child) =>
    child.name === 'optgroup' ? childElements(child) : child,
  );
  const selected = options.filter((option) => option.attributes.selected !== undefined);
  if (select.attributes.multiple !== undefined)
    return selected.map((option) => textOf(option).trim()).join(', ');
  return textOf(selected.at(-1) ?? options[0] ?? '');
}
