import { PlatenError } from '../../errors.js';
import { loosely } from '../../known-names.js';
import { storedValue } from '../../pdf/form/formats.js';
import { findChoice, type GivenValue, textOfValue, ValueRefusal, yesOrNo } from '../../pdf/form/values.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { ObjectStore } from '../object-store.js';
import { invalidOption, quote } from '../problems.js';
import { addTo } from '../trees.js';
import { type FieldOption, formatOf, optionsOf, typeOf } from './fields.js';
import { type FieldNode, hasFlag } from './field-tree.js';

/** What `fill` takes for a field. `null` empties it, and `undefined` leaves it as it is. */
export type FieldValue = string | number | boolean | readonly string[] | null | undefined;

const LISTED_CHOICES = 12;

/**
 * Matches the caller's keys to the form's field names, ignoring case and surrounding spaces, and returns the
 * values by field name.
 */
export function byFieldName(
  store: ObjectStore,
  values: Readonly<Record<string, FieldValue>>,
  names: ReadonlySet<string>,
): Map<string, FieldValue> {
  if (typeof values !== 'object' || values === null || Symbol.iterator in values) {
    throw invalidOption('fill takes an object of field names and values.');
  }
  const looseNames = new Map<string, string[]>();
  for (const known of names) addTo(looseNames, loosely(known), known);
  const byName = new Map<string, FieldValue>();
  for (const [key, value] of Object.entries(values)) {
    const matches = names.has(key) ? [key] : (looseNames.get(loosely(key)) ?? []);
    if (matches.length !== 1) throw unknownField(store, key, [...names]);
    if (value === undefined) continue;
    const [fieldName] = matches;
    if (byName.has(fieldName) && String(byName.get(fieldName)) !== String(value)) {
      const message = `Two keys name the field "${fieldName}", and one is "${key}". Remove one of them.`;
      throw new PlatenError('field-value-invalid', message);
    }
    byName.set(fieldName, value);
  }
  return byName;
}

/** Checks `value` against `field`, and returns the dictionary entries that store it. */
export function entriesFor(
  store: ObjectStore,
  field: FieldNode,
  value: Exclude<FieldValue, undefined>,
): PdfDictionary {
  const type = typeOf(store, field);
  try {
    if (type === 'button' || type === 'signature') throw new ValueRefusal('It holds no value');
    const given: unknown[] = value === null ? [] : [value].flat();
    if (!given.every(isGiven)) throw new ValueRefusal('Give a string');
    if (given.length > 1 && !hasFlag(store, field, 'MultiSelect'))
      throw new ValueRefusal('Give a single value');
    if (type === 'text') return textEntries(store, field, given[0] ?? '');
    if (type === 'dropdown' || type === 'list') return choiceEntries(store, field, given);
    return { V: name(stateFor(optionsOf(store, field), given[0] ?? '')) };
  } catch (error) {
    if (!(error instanceof ValueRefusal)) throw error;
    const message = `The ${type} field "${field.name}" cannot take ${quote(value)}. ${error.message}.`;
    throw new PlatenError('field-value-invalid', message);
  }
}

function isGiven(item: unknown): item is GivenValue {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof item);
}

function textEntries(store: ObjectStore, field: FieldNode, given: GivenValue): PdfDictionary {
  const V = storedValue(given, formatOf(store, field));
  const maxLength = store.number(field.entries.MaxLen) || Infinity;
  if (Array.from(V).length > maxLength) throw new ValueRefusal(`Give at most ${maxLength} characters`);
  // `RV` is removed, because viewers would show that old rich text instead of the new value.
  return { V, RV: undefined };
}

/** Returns the appearance state that `given` selects in a checkbox or a group of radio buttons. */
function stateFor(options: readonly FieldOption[], given: GivenValue): string {
  const isSingle = options.length <= 1;
  // For a single checkbox a boolean means checked or unchecked, even if the box's export value is "No".
  const chosen = isSingle && typeof given === 'boolean' ? undefined : findChoice(options, given);
  if (chosen?.state) return chosen.state;
  if (!isSingle) {
    // In a radio group, 0 or "no" is an answer. It must not clear the group silently, so it is refused if no
    // option matches.
    if (given === false || ['', 'off'].includes(loosely(String(given)))) return 'Off';
    throw notAnOption(options);
  }
  const isOn = yesOrNo(String(given));
  if (isOn === undefined) throw new ValueRefusal('Give true or false');
  return isOn ? (options[0]?.state ?? 'Yes') : 'Off';
}

function choiceEntries(store: ObjectStore, field: FieldNode, given: readonly GivenValue[]): PdfDictionary {
  const options = optionsOf(store, field);
  const values = given.flatMap((item) => {
    const option = findChoice(options, item);
    if (option) return [option.value];
    if (String(item).trim() === '') return [];
    if (!hasFlag(store, field, 'Edit')) throw notAnOption(options);
    return [textOfValue(item)];
  });
  const chosen = [...new Set(values)];
  const indexes = options.flatMap(({ value }, index) => (chosen.includes(value) ? [index] : []));
  const I = typeOf(store, field) === 'list' && indexes.length > 0 ? indexes : undefined;
  return { V: chosen.length > 1 ? chosen : chosen[0], I };
}

function notAnOption(options: readonly FieldOption[]): ValueRefusal {
  return new ValueRefusal(`Give one of ${listed(options.map(({ value }) => value))}`);
}

function unknownField(store: ObjectStore, given: string, names: readonly string[]): PlatenError {
  const wanted = given.toLowerCase();
  const similar = names.filter(
    (known) => known.toLowerCase().includes(wanted) || wanted.includes(known.toLowerCase()),
  );
  const hasXfa = store.dictionary(store.catalog.AcroForm).XFA !== undefined;
  const none = hasXfa ? 'Its form is XFA alone, which only Adobe programs fill' : 'It has no form fields';
  const hint = names.length === 0 ? none : `It has ${listed(similar.length > 0 ? similar : names)}`;
  return new PlatenError('unknown-field', `There is no field "${given}" in ${store.label}. ${hint}.`);
}

function listed(texts: readonly string[]): string {
  const rest = texts.length > LISTED_CHOICES ? ` and ${texts.length - LISTED_CHOICES} more` : '';
  return texts.slice(0, LISTED_CHOICES).map(quote).join(', ') + rest;
}
