import { PlatenError } from 'platen-pdf';

/** Joins the children of a component that takes source text, and refuses elements among them. */
export function sourceTextOf(children: unknown, component: string): string {
  const parts = [children].flat(Infinity).filter((part) => part != null && typeof part !== 'boolean');
  if (parts.every((part) => typeof part === 'string' || typeof part === 'number')) return parts.join('');
  throw new PlatenError(
    'invalid-prop',
    `<${component}>: Its children are not text. Give its source as a string.`,
  );
}
