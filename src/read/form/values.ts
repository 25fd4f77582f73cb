import { PlatenError } from '../../errors.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { ObjectStore } from '../object-store.js';
import { quote } from '../problems.js';
import { type FieldNode, hasFlag } from './field-tree.js';
import { type FieldOption, optionsOf, typeOf } from './fields.js';

/** What `fill` takes for a field. `null` empties it, and `undefined` leaves it as it is. */
export type FieldValue = string | number | boolean | readonly string[] | null | undefined;

const LISTED_CHOICES = 12;
/** What spreadsheets and HTML forms give for a checkbox. */
const YES = /^(?:true|yes|on|x|1)$/i;
const NO = /^(?:false|no|off|0|)$/i;

/** The entries that give `field` the value. */
export function entriesFor(
  store: ObjectStore,
  field: FieldNode,
  value: Exclude<FieldValue, undefined>,
): PdfDictionary {
  const type = typeOf(store, field);
  const options = optionsOf(store, field);
  const invalid = (mend: string): PlatenError =>
    new PlatenError(
      'field-value-invalid',
      `The ${type} field "${field.name}" cannot take ${quote(value)}. ${mend}.`,
    );
  const find = (text: string): FieldOption | undefined =>
    options.find((option) => option.value === text) ?? options.find((option) => option.label === text);
  const oneOfOptions = `Give one of ${listed(options.map((option) => option.value))}`;

  if (type === 'button' || type === 'signature') throw invalid('It holds no value');
  const given: unknown[] = value === null ? [] : [value].flat();
  if (given.some((item) => typeof item === 'object' || typeof item === 'function'))
    throw invalid('Give a string');
  if (given.length > 1 && !hasFlag(store, field, 'MultiSelect')) throw invalid('Give a single value');
  const texts = given.map(String);
  const [text = ''] = texts;

  if (type === 'text') {
    const maxLength = store.number(field.entries.MaxLen) || Infinity;
    if (Array.from(text).length > maxLength) throw invalid(`Give at most ${maxLength} characters`);
    // Viewers would show the rich text in place of the value.
    return { V: text, RV: undefined };
  }
  if (type === 'checkbox' || type === 'radio') {
    const isYes = (type === 'checkbox' || options.length === 1) && YES.test(text);
    const state = find(text)?.state ?? (isYes ? (options[0]?.state ?? 'Yes') : undefined);
    if (state === undefined && !NO.test(text))
      throw invalid(type === 'checkbox' ? 'Give true or false' : oneOfOptions);
    return { V: name(state ?? 'Off') };
  }
  const chosen = texts.filter((item) => item !== '' || find(item)).map((item) => find(item)?.value ?? item);
  const indexes = chosen.map((item) => options.findIndex((option) => option.value === item));
  if (indexes.includes(-1) && !hasFlag(store, field, 'Edit')) throw invalid(oneOfOptions);
  const I = type === 'list' && chosen.length > 0 ? indexes.sort((a, b) => a - b) : undefined;
  return { V: chosen.length > 1 ? chosen : chosen[0], I };
}

export function unknownField(store: ObjectStore, given: string, names: readonly string[]): PlatenError {
  const wanted = given.toLowerCase();
  const similar = names.filter(
    (known) => known.toLowerCase().includes(wanted) || wanted.includes(known.toLowerCase()),
  );
  const hasXfa = store.dictionary(store.catalog.AcroForm).XFA !== undefined;
  const none = hasXfa ? 'Its form is XFA alone, which only Adobe programs fill' : 'It has no form fields';
  const mend = names.length === 0 ? none : `It has ${listed(similar.length > 0 ? similar : names)}`;
  return new PlatenError('unknown-field', `There is no field "${given}" in ${store.label}. ${mend}.`);
}

function listed(texts: readonly string[]): string {
  const rest = texts.length > LISTED_CHOICES ? ` and ${texts.length - LISTED_CHOICES} more` : '';
  return texts.slice(0, LISTED_CHOICES).map(quote).join(', ') + rest;
}
