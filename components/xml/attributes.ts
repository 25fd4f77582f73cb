/** How an attribute's text becomes a prop. */
export interface Kind {
  /** What it takes, for a message. */
  readonly expected: string;
  /** Whether the names of the source's colours count in it. */
  readonly namesColors?: boolean;
  /** `undefined` for text that is not of this kind. */
  read(text: string): unknown;
}

const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)\s*$/;
const BOOLEANS = new Map(Object.entries({ true: true, false: false }));

export function toNumberIfOne(text: string): number | string {
  return NUMBER.test(text) ? Number(text) : text;
}

/** No prop takes deeper data, and the code that walks it would overflow the stack. */
const MAX_JSON_DEPTH = 64;

function isPlainData(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return true;
  // Such an object could not be turned into text.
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
  /** Declarations, as in the `style` attribute. The converter reads them. */
  style: { ...text },
  number: { expected: 'a number', read: (value) => (NUMBER.test(value) ? Number(value) : undefined) },
  boolean: { expected: 'true or false', read: (value) => BOOLEANS.get(value) },
  date: {
    expected: 'a date such as 2030-12-31',
    read: (value) => (/^\d{4}-\d\d-\d\d/.test(value) && Date.parse(value) ? new Date(value) : undefined),
  },
  /** A prop that takes several types. */
  any: {
    expected: 'text, a number, true, false or JSON',
    read: (value) => (isJson(value) ? readJson(value) : (BOOLEANS.get(value) ?? toNumberIfOne(value))),
  },
  /** A bookmark's options could hold an action. */
  title: { expected: 'text or false', read: (value) => value !== 'false' && value },
  /** The one action that leads nowhere and sends nothing. */
  reset: { expected: 'reset', read: (value) => (value === 'reset' ? { type: 'reset' } : undefined) },
  list,
  colors: { ...list, namesColors: true },
} satisfies Record<string, Kind>;

export type Attributes = ReadonlyMap<string, Kind>;

/** The names of each kind, with spaces between them. */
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
