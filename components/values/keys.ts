import { loosely, suggest } from '../../src/known-names.js';

type PropertyOf<Item> = Item extends readonly unknown[] ? `${number}` : `${keyof Item & (string | number)}`;

/**
 * The name of a property of a record. `Given` is the type of what the caller wrote: a misspelt literal is
 * a type error, while a plain `string`, such as a name read from a file, is checked when the document renders.
 */
export type RecordKey<Item, Given extends string = never> =
  | (unknown extends Item ? string : [PropertyOf<Item>] extends [never] ? string : PropertyOf<Item>)
  | (string extends Given ? Given : never);

export type Refuse = (message: string, cause?: unknown) => Error;

const ABSENT = Symbol('absent');
const LISTED_NAMES = 20;

/** Takes one property from records: by its exact name, or else without regard to case and outer spaces. */
export class KeyReader {
  readonly #key: string;
  /**
   * The parts of a dotted key such as `customer.name`. They are followed only if the record has no property
   * with the whole name, which a CSV column may have.
   */
  readonly #path: readonly string[] | undefined;
  readonly #refuse: Refuse;
  readonly #looseNames = new Map<string, string>();
  #isFound = false;
  #firstNames: string[] | undefined;

  constructor(key: string, refuse: Refuse, { takesPaths = false } = {}) {
    this.#key = String(key);
    this.#path = takesPaths && this.#key.includes('.') ? this.#key.split('.') : undefined;
    this.#refuse = refuse;
  }

  read(record: unknown): unknown {
    let value = this.#propertyOf(record, this.#key);
    if (value === ABSENT && this.#path) {
      value = record;
      for (const name of this.#path) value = value === null ? null : this.#propertyOf(value, name);
    }
    if (value === ABSENT) {
      this.#firstNames ??= Object.keys(record ?? {});
      return undefined;
    }
    this.#isFound = true;
    return value;
  }

  /**
   * Throws if no record had the key; call this after the last record. The error starts with `subject` and ends
   * with the advice in `fix`.
   */
  checkFound(subject: string, fix = ''): void {
    const names = this.#firstNames;
    if (this.#isFound || !names) return;
    const listed = names.slice(0, LISTED_NAMES).join(', ') + (names.length > LISTED_NAMES ? ', …' : '');
    const cause = `${subject} is "${this.#key}", which no record has. The first one has: ${listed || 'none'}.`;
    throw this.#refuse(`${cause}${suggest(this.#key, names)}${fix && ` ${fix}`}`);
  }

  #propertyOf(parent: unknown, name: string): unknown {
    if (typeof parent !== 'object' || parent === null) return ABSENT;
    const values = parent as Record<string, unknown>;
    if (Object.hasOwn(values, name) || (name in values && !(name in Object.prototype))) return values[name];
    const wanted = this.#loosely(name);
    const matches = Object.keys(values).filter((own) => this.#loosely(own) === wanted);
    if (matches.length > 1) {
      const cause = `The key "${name}" matches both "${matches[0]}" and "${matches[1]}".`;
      throw this.#refuse(`${cause} Write it exactly as one of them.`);
    }
    return matches.length === 1 ? values[matches[0]] : ABSENT;
  }

  /**
   * Returns the normalized form of a property name, cached because records repeat their names. The cache is
   * bounded in case every record has different names.
   */
  #loosely(name: string): string {
    const known = this.#looseNames.get(name);
    if (known !== undefined) return known;
    if (this.#looseNames.size < 1000) this.#looseNames.set(name, loosely(name));
    return loosely(name);
  }
}

/** Throws if no record had the key of a column or field that is not optional. `keys` has a reader for each entry. */
export function checkKeysFound(
  keys: readonly (KeyReader | undefined)[],
  entries: readonly { optional?: boolean }[],
  noun: 'column' | 'field',
): void {
  const fix = `If it may be absent, mark the ${noun} optional.`;
  for (const [at, { optional }] of entries.entries())
    if (!optional) keys[at]?.checkFound(`The key of ${noun} ${at + 1}`, fix);
}

/** Returns the index of the name that matches a key, exactly or else ignoring case and outer spaces, or -1. */
export function indexOfKey(names: readonly string[], key: string): number {
  const exact = names.indexOf(key);
  return exact >= 0 ? exact : names.findIndex((name) => loosely(name) === loosely(key));
}
