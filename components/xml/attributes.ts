/** How an attribute's text becomes a prop. */
export interface Kind {
  /** Describes the valid values, for error messages. */
  readonly expected: string;
  /** Whether the value may use the names that the source's `<Color>` elements define. */
  readonly namesColors?: boolean;
  /** Converts an attribute's text, or returns `undefined` if the text is invalid. */
  read(text: string): unknown;
}

const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)\s*$/;
const BOOLEANS = new Map(Object.entries({ true: true, false: false }));

export function toNumberIfOne(text: string): number | string {
  return NUMBER.test(text) ? Number(text) : text;
}

/**
 * The deepest nesting of JSON in an attribute. No prop needs more, and deeper data could overflow the stack.
 */
const MAX_JSON_DEPTH = 64;

function isPlainData(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return true;
  // An object with its own `toString` key would throw when it is converted to a string.
  if (Object.hasOwn(value, 'toString')) return false;
  return depth < MAX_JSON_DEPTH && Object.values(value).every((entry) => isPlainData(entry, depth + 1));
}

function readJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return isPlainData(value) ? (value ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

const text: Kind = { expected: 'text', read: (value) => value };
const json: Kind = { expected: 'JSON, such as [1, 2] or {"key": "value"}', read: readJson };
const isJson = (value: string): boolean => /^\s*[[{]/.test(value);
const list: Kind = {
  expected: 'values with spaces between them, or a JSON array',
  read: (value) =>
    isJson(value) ? readJson(value) : value.match(/(?:[^\s(]|\([^()]*\))+/g)?.map(toNumberIfOne),
};

export const KINDS = {
  text,
  json,
  color: { ...text, namesColors: true },
  /**
   * CSS declarations, as in the `style` attribute. `Converter` recognises this kind and parses the text
   * itself.
   */
  style: { ...text },
  number: { expected: 'a number', read: (value) => (NUMBER.test(value) ? Number(value) : undefined) },
  boolean: { expected: 'true or false', read: (value) => BOOLEANS.get(value) },
  date: {
    expected: 'a date such as 2030-12-31',
    read: (value) => (/^\d{4}-\d\d-\d\d/.test(value) && Date.parse(value) ? new Date(value) : undefined),
  },
  /** For a prop that accepts several types. The type is guessed from the text. */
  any: {
    expected: 'text, a number, true, false or JSON',
    read: (value) => (isJson(value) ? readJson(value) : (BOOLEANS.get(value) ?? toNumberIfOne(value))),
  },
  /** For a bookmark, which is limited to its title because its other options could hold an action. */
  title: { expected: 'text or false', read: (value) => value !== 'false' && value },
  /** For a button's action. Only `reset` is allowed, because it neither opens a URL nor sends data. */
  reset: { expected: 'reset', read: (value) => (value === 'reset' ? { type: 'reset' } : undefined) },
  /** For a prop that takes a string or an array of strings. Text such as `[1]` is one string. */
  words: {
    expected: 'text, or a JSON array of texts',
    read: (value) => (/^\s*\[\s*"/.test(value) ? readJson(value) : value),
  },
  list,
  colors: { ...list, namesColors: true },
} satisfies Record<string, Kind>;

export type Attributes = ReadonlyMap<string, Kind>;

/** For each kind, the names of the attributes of that kind, separated by spaces. */
export type AttributeNames = Partial<Record<keyof typeof KINDS, string>>;

export function attributesOf(...groups: AttributeNames[]): Attributes {
  const entries = groups.flatMap((group) => Object.entries(group));
  return new Map(
    entries.flatMap(([kind, names]) =>
      names
        .trim()
        .split(/\s+/)
        .map((name): [string, Kind] => [name, KINDS[kind as keyof typeof KINDS]]),
    ),
  );
}
