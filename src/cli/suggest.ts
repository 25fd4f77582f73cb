/** A sentence that offers the name that `given` may be a slip for, with a space before it. */
export function suggest(given: string, names: readonly string[]): string {
  const lettersOf = (word: string): string[] => word.toLowerCase().split('');
  const missing = (from: string, word: string): number =>
    lettersOf(word).filter((letter) => !lettersOf(from).includes(letter)).length;
  const distanceTo = (name: string): number =>
    name.startsWith(given) && given.length > 3 ? 0 : missing(name, given) + missing(given, name);
  const [closest] = names.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return closest !== undefined && distanceTo(closest) <= 1 ? ` Did you mean ${closest}?` : '';
}
