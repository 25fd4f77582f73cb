// The format of a template definition, and the rules that check a definition and convert it to points.
import { PlatenError } from 'platen-pdf';
import { loosely } from '../../src/known-names.js';
import type { BarcodeType } from '../barcodes/barcode.js';
import { toPoints, type Unit, UNITS } from '../points.js';

/** A number in the definition's `unit`, or a string with a unit of its own, such as `'25mm'`. */
type Length = number | string;

/** Text settings. A definition sets them for all its fields, and a field may override them. */
interface Lettering {
  /** A standard font or a registered family. The default is the document's. */
  font?: string;
  /** In points. The default is 11. */
  size?: number;
  /** How small text may get to fit a box with a height. The default is 6. */
  minSize?: number;
  /** The line height, as a multiple of the font size. */
  lineHeight?: number;
  color?: string;
  bold?: boolean;
  italic?: boolean;
  /** Within the field's width. With no width, `x` is the text's left edge, middle or right edge. */
  align?: 'left' | 'center' | 'right' | 'justify';
  /** The vertical alignment of the text within the field's height. */
  verticalAlign?: 'top' | 'middle' | 'bottom';
}

/** Where one value of a record is printed. */
export interface TemplateField extends Lettering {
  /** A property of the record, or a path such as `customer.name`. */
  key: string;
  /** From the top left corner of the page, as it is shown. */
  x: Length;
  y: Length;
  /** Counted from 1, the default. */
  page?: number;
  /** The width at which the text wraps. */
  width?: Length;
  /** The height of the field. The text shrinks to fit. */
  height?: Length;
  /** Prints the value as a barcode of this type. */
  barcode?: BarcodeType;
  /** Draws the value, which is a path, a URL or bytes, as a picture. The field needs a `width` and a `height`. */
  picture?: boolean;
  /** Whether a picture shows whole (`contain`, the default), or is cropped to fill its field. */
  fit?: 'contain' | 'cover';
  /** Lets records lack the key. Otherwise a record that lacks it warns, and it is an error if all do. */
  optional?: boolean;
}

/** Where a `FilledTemplate` prints the values of a record. It is plain data, to be stored as JSON or XML. */
export interface TemplateDefinition extends Lettering {
  /** The version of the definition format. */
  version: 1;
  /** The path or URL of the PDF. */
  base?: string;
  /** The unit of positions and sizes that are plain numbers. The default is `pt`. */
  unit?: Unit;
  fields: readonly TemplateField[];
}

/** A field in points, with the definition's defaults filled in. */
export type Field = Omit<TemplateField, 'x' | 'y' | 'width' | 'height'> & {
  x: number;
  y: number;
  page: number;
  width?: number;
  height?: number;
};

export interface Template {
  readonly base: string | undefined;
  readonly fields: readonly Field[];
}

/** The unchecked properties of a definition or of one field. */
export interface Entry {
  readonly values: Readonly<Record<string, unknown>>;
  /**
   * Describes where the entry is, such as `field 2` or `line 5, column 3`. It is a function because counting
   * lines is slow, and only errors need the result.
   */
  readonly place: () => string;
}

interface Rule {
  /**
   * Converts a property's value, or returns `undefined` if the value is invalid. Values from XML are always
   * strings.
   */
  readonly read: (value: unknown, unit: Unit) => unknown;
  readonly wanted: string;
}

const VERSION = 1;
const BARCODES = [
  'code128',
  'gs1-128',
  'code39',
  'code93',
  'codabar',
  'ean8',
  'ean13',
  'upca',
  'upce',
  'itf',
  'itf14',
  'qr',
  'datamatrix',
  'gs1-datamatrix',
  'pdf417',
  'aztec',
] satisfies BarcodeType[];

const positive = (value: number | undefined): number | undefined => (value && value > 0 ? value : undefined);
const wordOf = (value: unknown): string =>
  typeof value === 'object' ? '' : loosely(String(value as string));
const numberOf = (value: unknown): number | undefined =>
  /[a-z]/.test(wordOf(value)) ? undefined : toPoints(value);

const NAME: Rule = {
  read: (value) => (typeof value === 'string' && value.trim()) || undefined,
  wanted: 'a name',
};
const POSITION: Rule = { read: toPoints, wanted: 'a number such as 12.5, or a length such as "25mm"' };
const EXTENT: Rule = {
  read: (value, unit) => positive(toPoints(value, unit)),
  wanted: `${POSITION.wanted}, above 0`,
};
const SIZE: Rule = { read: (value) => positive(toPoints(value)), wanted: 'points above 0, such as 10.5' };
const FLAG: Rule = {
  read: (value) => [false, true][['false', 'true'].indexOf(wordOf(value))],
  wanted: 'true or false',
};
const choice = (names: readonly string[]): Rule => ({
  read: (value) => names.find((name) => name === wordOf(value)),
  wanted: `one of ${names.join(', ')}`,
});

const LETTERING: Record<string, Rule> = {
  font: NAME,
  size: SIZE,
  minSize: SIZE,
  lineHeight: { read: (value) => positive(numberOf(value)), wanted: 'a multiple of the size, such as 1.2' },
  color: NAME,
  bold: FLAG,
  italic: FLAG,
  align: choice(['left', 'center', 'right', 'justify']),
  verticalAlign: choice(['top', 'middle', 'bottom']),
};
const ROOT: Record<string, Rule> = {
  version: { read: numberOf, wanted: String(VERSION) },
  base: { ...NAME, wanted: 'a path or a URL' },
  unit: choice(Object.keys(UNITS)),
  ...LETTERING,
};
const FIELD: Record<string, Rule> = {
  key: NAME,
  x: POSITION,
  y: POSITION,
  page: {
    read: (value) => (Number.isInteger(numberOf(value)) ? positive(numberOf(value)) : undefined),
    wanted: 'a whole number from 1',
  },
  width: EXTENT,
  height: EXTENT,
  barcode: choice(BARCODES),
  picture: FLAG,
  fit: choice(['contain', 'cover']),
  optional: FLAG,
  ...LETTERING,
};

export function invalid(message: string, cause?: unknown): PlatenError {
  return new PlatenError('invalid-prop', `<FilledTemplate>: ${message}`, { cause });
}

/**
 * Throws unless the definition has the supported version. Call this before other checks, whose errors would
 * mislead for a newer format.
 */
export function checkVersion({ version }: Entry['values']): void {
  if (version == null) throw invalid(`The definition has no version. Give it the version ${VERSION}.`);
  if (numberOf(version) === VERSION) return;
  const fix = Number(wordOf(version)) > VERSION ? 'Update platen-pdf.' : 'Correct it.';
  throw invalid(
    `The definition has the version ${JSON.stringify(version)}, and this release reads version ${VERSION}. ${fix}`,
  );
}

export function validate(root: Entry, fields: readonly Entry[]): Template {
  const { version: _, base, unit = 'pt', ...defaults } = readEntry(root, ROOT, 'pt');
  if (fields.length === 0) throw invalid('The definition has no fields. Give it at least one.');
  const readField = (entry: Entry): Field => {
    const own = readEntry(entry, FIELD, unit as Unit);
    const missing = ['key', 'x', 'y'].find((name) => !(name in own));
    if (missing) throw invalid(`In ${entry.place()}, ${missing} is missing. Give ${FIELD[missing].wanted}.`);
    if ('height' in own && !('width' in own))
      throw invalid(`In ${entry.place()}, there is a height but no width. Give both.`);
    if (own.picture && (own.barcode || !own.height))
      throw invalid(`In ${entry.place()}, there is a picture. Give it a width and a height, and no barcode.`);
    if (own.fit && !own.picture)
      throw invalid(`In ${entry.place()}, fit is for a picture. Set picture, or remove fit.`);
    return { page: 1, ...defaults, ...own } as Field;
  };
  return { base: base as string | undefined, fields: fields.map(readField) };
}

function readEntry(
  { values, place }: Entry,
  rules: Record<string, Rule>,
  unit: Unit,
): Record<string, unknown> {
  const given = Object.entries(values).filter(([, value]) => value != null);
  const read = given.map(([name, value]) => {
    if (!Object.hasOwn(rules, name)) {
      throw invalid(`In ${place()}, "${name}" is unknown. There are ${Object.keys(rules).join(', ')}.`);
    }
    const result = rules[name].read(value, unit);
    if (result !== undefined) return [name, result] as const;
    const quoted = typeof value === 'number' || typeof value === 'bigint' ? value : JSON.stringify(value);
    throw invalid(`In ${place()}, ${name} is ${quoted}. Give ${rules[name].wanted}.`);
  });
  return Object.fromEntries(read);
}
