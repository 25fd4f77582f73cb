/**
 * Merges a style prop, which may be nested arrays, into one object. Later entries override earlier entries.
 */
export function flattenStyle(style: unknown, into: Record<string, unknown> = {}): Record<string, unknown> {
  if (Array.isArray(style)) {
    for (const entry of style) flattenStyle(entry, into);
  } else if (typeof style === 'object' && style !== null) {
    for (const property of Object.keys(style)) {
      const value = (style as Record<string, unknown>)[property];
      if (value === undefined || value === null || property === '__proto__') continue;
      const earlier = into[property];
      // Order decides between a shorthand and its longhands, so a repeated key moves to the end.
      if (earlier !== undefined) delete into[property];
      into[property] = property.startsWith('@media') && earlier ? [earlier, value] : value;
    }
  }
  return into;
}
