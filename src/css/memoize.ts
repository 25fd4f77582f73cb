/** The cache is emptied at this size, since values that come from data rarely repeat. */
const MAX_ENTRIES = 4000;
const MAX_KEY_LENGTH = 256;

/** Caches a pure function of a short text, for all renders. Style sheets say the same few things many times. */
export function memoize<Result extends object | string>(
  compute: (text: string) => Result,
): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    if (text.length > MAX_KEY_LENGTH) return compute(text);
    let result = known.get(text);
    if (result === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      const copy = copyOf(text);
      result = compute(copy);
      known.set(copy, result);
    }
    return result;
  };
}

/** Copies a text that enters a cache. It may be a slice of a whole document, which it would otherwise keep alive. */
export function copyOf(text: string): string {
  return `${text} `.slice(0, -1);
}
