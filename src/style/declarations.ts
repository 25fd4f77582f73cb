import { toPhysical } from '../css/logical.js';
import { isLogical, type Longhand, STYLE_PROPERTIES } from '../css/properties.js';
import { toCamelCase, toKebabCase } from '../css/tokens.js';
import { matchesQueryList } from '../css/media.js';
import { type Color, resolveColor } from './color.js';
import { atLeastZero, type Length, parseLength, parseNumber, parsePoints, type Units } from './length.js';
import { SHORTHANDS } from './shorthands.js';

export type Orientation = 'portrait' | 'landscape';

/** The longhands that can be read: those of the list of properties, and those that only Platen sets. */
export type Property =
  Longhand | 'language' | 'textDecorationLine' | 'webDisplay' | 'webWidth' | 'webTextBefore';

type DescribeFault = (property: string, value: unknown, expected: string) => string;

interface Declaration {
  value: unknown;
  /** The property as the user wrote it, for warnings. It may be a shorthand of this longhand. */
  writtenProperty: string;
  writtenValue: unknown;
  /** The earlier declaration of the same longhand, which applies if this declaration is invalid. */
  overridden: Declaration | undefined;
  isInvalid?: boolean;
}

/** Names that are not in the `Style` type, but that a style may hold without a warning. */
const UNLISTED_PROPERTIES = new Set([
  // The `language` prop is inherited as if it were a style, and an SVG shape's style may hold any of its
  // attributes.
  ...'language textDecorationLine strokeMiterlimit vectorEffect paintOrder clipRule'.split(' '),
  ...'markerStart markerMid markerEnd'.split(' '),
  // react-pdf-html and react-pdf-tailwind leave these in the styles that they make.
  ...'listStyle listStyleType'.split(' '),
  // `Html` marks its boxes with these, so that they are laid out as in a browser.
  ...'webDisplay webWidth webTextBefore'.split(' '),
]);

/** Values that count as not set, because `condition && value` yields them when the condition fails. */
const SKIPPED_VALUES = new Set<unknown>([undefined, null, false, '']);
/** Keywords that remove a declaration, so that the property takes its inherited or default value. */
const RESETTING_VALUES = new Set<unknown>(['inherit', 'unset', 'revert']);
const BORDER_STYLE = /^border\w+Style$/;
const DRAWN_BORDER_STYLES = new Set<unknown>([
  ...RESETTING_VALUES,
  'initial',
  'none',
  'hidden',
  'solid',
  'dashed',
  'dotted',
  'double',
]);
const A_LENGTH = "a number of points or a length such as '5mm' or '50%'";

/**
 * Whether `String(value)` is safe, which the parsers rely on. It throws for an object from JSON that has a
 * key named `toString`.
 */
function canBeText(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return Array.isArray(value)
    ? value.every((entry) => Array.isArray(entry) || canBeText(entry))
    : ['function', 'undefined'].includes(typeof value.toString);
}

/**
 * The longhands of one style prop, with a method to read each type of value. An invalid value is recorded in
 * `faults` and read as `undefined`.
 */
export class Declarations {
  readonly #longhands = new Map<string, Declaration>();
  readonly #describeFault: DescribeFault;
  readonly #isRightToLeft: boolean;
  /** Whether the style holds a logical property, whose meaning depends on the direction. */
  hasLogical = false;
  /** A warning for each invalid value that has been read so far. */
  readonly faults = new Set<string>();
  readonly unknownProperties = new Set<string>();
  /**
   * The sizes of the relative units. `computeTextStyle` updates `em` once it knows the element's own font
   * size.
   */
  units: Units;

  constructor(
    style: unknown,
    units: Units,
    orientation: Orientation,
    describeFault: DescribeFault,
    isRightToLeft: boolean,
  ) {
    this.#isRightToLeft = isRightToLeft;
    this.units = units;
    this.#describeFault = describeFault;
    this.#add(style, orientation);
  }

  has(property: Property): boolean {
    return this.#longhands.has(property);
  }

  raw(property: Property): unknown {
    return this.#longhands.get(property)?.value;
  }

  /**
   * Parses a property's value. If `parse` returns `undefined`, records a warning that tells the user to give
   * `expected`.
   */
  read<T>(property: Property, expected: string, parse: (value: unknown) => T | undefined): T | undefined {
    const declaration = this.#longhands.get(property);
    if (!declaration) return undefined;
    const parsed = parse(declaration.value);
    if (parsed === undefined && declaration.value !== 'initial') {
      declaration.isInvalid = true;
      this.#report(declaration.writtenProperty, declaration.writtenValue, expected);
    }
    return parsed;
  }

  /** Like `read`, but `auto`, `none` and `normal` give `undefined` without a warning. */
  optional<T>(property: Property, expected: string, parse: (value: unknown) => T | undefined): T | undefined {
    return this.isKeyword(property) ? undefined : this.read(property, expected, parse);
  }

  number(property: Property): number | undefined {
    return this.optional(property, 'a number', parseNumber);
  }

  length(property: Property): Length | undefined {
    return this.optional(property, A_LENGTH, (value) => parseLength(value, this.units));
  }

  /** Reads a length, and raises a negative length to 0. */
  size(property: Property): Length | undefined {
    const length = this.length(property);
    return length === undefined ? undefined : atLeastZero(length);
  }

  color(property: Property, currentColor: Color): Color | undefined {
    if (this.raw(property) === 'none') return undefined;
    return this.read(property, "a CSS colour such as '#336699'", (value) =>
      typeof value === 'string' ? resolveColor(value, currentColor) : undefined,
    );
  }

  /** Reads one of `keywords`. `aliases` maps other spellings, such as `start`, to a keyword. */
  keyword<T extends string>(
    property: Property,
    keywords: readonly T[],
    aliases: Readonly<Record<string, T>> = {},
  ): T | undefined {
    if (!this.has(property)) return undefined;
    return this.read(property, `one of ${keywords.join(', ')}`, (value) => {
      const isAlias = typeof value === 'string' && Object.hasOwn(aliases, value);
      return isAlias ? aliases[value] : keywords.find((keyword) => keyword === value);
    });
  }

  /**
   * Whether the property is `auto`, `none` or `normal`, the keywords that stand for the absence of a value.
   */
  isKeyword(property: Property): boolean {
    const value = this.raw(property);
    return value === 'auto' || value === 'none' || value === 'normal';
  }

  /**
   * Replaces each invalid declaration with the earlier declaration that it overrode, as CSS does. Returns
   * whether any was replaced.
   */
  restoreOverridden(): boolean {
    let hasRestored = false;
    for (const [property, { isInvalid, overridden }] of this.#longhands) {
      if (!isInvalid || !overridden) continue;
      this.#longhands.set(property, overridden);
      hasRestored = true;
    }
    return hasRestored;
  }

  #report(property: string, value: unknown, expected: string): void {
    this.faults.add(this.#describeFault(property, value, expected));
  }

  #add(style: unknown, orientation: Orientation): void {
    if (Array.isArray(style)) {
      for (const entry of style) this.#add(entry, orientation);
    } else if (typeof style === 'object' && style !== null) {
      for (const [property, value] of Object.entries(style)) {
        if (!property.startsWith('@media')) this.#declare(property, value);
        else if (matchesMedia(property, this.units, orientation)) this.#add(value, orientation);
      }
    }
  }

  #declare(writtenProperty: string, writtenValue: unknown): void {
    if (SKIPPED_VALUES.has(writtenValue)) return;
    const isKnown = STYLE_PROPERTIES.has(writtenProperty) || UNLISTED_PROPERTIES.has(writtenProperty);
    if (!isKnown) return void this.unknownProperties.add(writtenProperty);
    // react-pdf-tailwind turns its class `font-sans` into `fontFamily: NaN`, which is not the user's mistake.
    if (writtenProperty === 'fontFamily' && Number.isNaN(writtenValue)) return;
    if (!canBeText(writtenValue)) return this.#report(writtenProperty, writtenValue, 'a string or a number');
    if (!isLogical(writtenProperty))
      return this.#set(writtenProperty, writtenValue, writtenProperty, writtenValue);
    this.hasLogical = true;
    for (const [physical, value] of toPhysical(
      toKebabCase(writtenProperty),
      writtenValue,
      this.#isRightToLeft,
    ) ?? [])
      this.#set(toCamelCase(physical), value, writtenProperty, writtenValue);
  }

  #set(physical: string, whole: unknown, writtenProperty: string, writtenValue: unknown): void {
    const expand = SHORTHANDS.get(physical);
    const longhands = expand ? expand(whole) : { [physical]: whole };
    if (!longhands) this.#report(writtenProperty, writtenValue, 'a value that CSS allows for it');
    for (const [property, value] of Object.entries(longhands ?? {})) {
      if (BORDER_STYLE.test(property) && !DRAWN_BORDER_STYLES.has(value)) {
        this.faults.add(
          `The border style ${String(value).slice(0, 60)} is drawn solid. Give solid, dashed, dotted, double or none.`,
        );
      }
      const overridden = this.#longhands.get(property);
      if (RESETTING_VALUES.has(writtenValue)) this.#longhands.delete(property);
      else this.#longhands.set(property, { value, writtenProperty, writtenValue, overridden });
    }
  }
}

/** Whether a key such as `'@media max-width: 400 and orientation: portrait'` holds for a page. */
function matchesMedia(key: string, units: Units, orientation: Orientation): boolean {
  const holds = (condition: string): boolean => {
    const [feature, value] = condition.split(':').map((part) => part.trim());
    const length = parsePoints(value, units) ?? Number.NaN;
    const height = units.pageHeight ?? Number.NaN;
    switch (feature) {
      case 'min-width':
        return units.pageWidth >= length;
      case 'max-width':
        return units.pageWidth <= length;
      case 'min-height':
        return height >= length;
      case 'max-height':
        return height <= length;
      case 'orientation':
        return value === orientation;
      default:
        return feature === 'print' || feature === 'all';
    }
  };
  return matchesQueryList(key.slice('@media'.length).replace(/[()]/g, ' '), holds);
}
