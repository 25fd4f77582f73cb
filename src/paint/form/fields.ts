// Turns the props of a form element into the entries of its field dictionary (ISO 32000-1, 12.7.4) and the content
// that its widget shows.
import { type Origin, PlatenError } from '../../errors.js';
import { loosely } from '../../known-names.js';
import { shownValue, storedValue } from '../../pdf/form/formats.js';
import { findChoice, textOfValue, ValueRefusal, yesOrNo } from '../../pdf/form/values.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type {
  CheckboxProps,
  FormCommonProps,
  SelectAndListProps,
  TextInputProps,
} from '../../react/field-props.js';
import type { Warn } from '../../warnings.js';
import { invalidProp, isOn, textOf } from '../prop-values.js';
import { formatActions } from './formats.js';

export type Content =
  | {
      readonly kind: 'line' | 'lines' | 'select' | 'caption' | 'signature';
      readonly text: string;
      readonly isRed?: boolean;
    }
  | { readonly kind: 'comb'; readonly text: string; readonly cells: number }
  | { readonly kind: 'list'; readonly labels: readonly string[]; readonly chosen: readonly number[] }
  /** A checkbox or a radio group. `state` is the name of its selected appearance state, or `Off`. */
  | { readonly kind: 'toggle'; readonly state: string };

export interface Field {
  readonly entries: PdfDictionary;
  readonly content: Content;
}

export const OFF = 'Off';

/** The bit positions of the field flags, counted from 1 as in ISO 32000-1, tables 221, 226, 228 and 230. */
// biome-ignore format: a table
const FLAG_BITS = {
  readOnly: 1, required: 2, noExport: 3, multiline: 13, password: 14, noToggleToOff: 15, radio: 16,
  pushButton: 17, combo: 18, edit: 19, sort: 20, multiSelect: 22, noSpell: 23, comb: 25,
};

type Flags = Partial<Record<keyof typeof FLAG_BITS, unknown>>;

function flagsOf({ readOnly, required, noExport }: FormCommonProps, own: Flags = {}): number | undefined {
  const set = Object.entries({ readOnly, required, noExport, ...own }).filter(([, flag]) => isOn(flag));
  return set.reduce((flags, [key]) => flags | (1 << (FLAG_BITS[key as keyof Flags] - 1)), 0) || undefined;
}

/**
 * Returns the result of `read` for a field's value. If `read` refuses the value, this throws an error that names
 * the element.
 */
function reading<Result>(
  given: unknown,
  origin: Origin,
  read: (value: string | number | boolean) => Result,
): Result {
  if (typeof given === 'object') throw invalidProp('value', given, 'text or a number', origin);
  try {
    return read(given as string | number | boolean);
  } catch (error) {
    if (!(error instanceof ValueRefusal)) throw error;
    const quoted = typeof given === 'string' ? JSON.stringify(given) : String(given as number);
    throw new PlatenError('field-value-invalid', `It cannot take ${quoted}. ${error.message}.`, { origin });
  }
}

/**
 * Returns a field's value (`V`) and default value (`DV`). `stored` converts a prop's value to the text that the
 * field holds.
 */
function valuesOf(
  { value, defaultValue }: FormCommonProps,
  origin: Origin,
  stored: (value: string | number | boolean) => string = textOfValue,
): { V?: string; DV?: string } {
  const [V, DV] = [value ?? defaultValue, defaultValue].map((given) =>
    given === undefined || given === null ? undefined : reading(given, origin, stored),
  );
  return { V, DV };
}

export function textField(props: TextInputProps, origin: Origin, warn: Warn): Field {
  const { multiline, password, noSpell, maxLength, comb } = props;
  const { AA, format } = props.format ? formatActions(props.format, origin) : {};
  const { V, DV } = valuesOf(props, origin, (given) => storedValue(given, format));
  const MaxLen = maxLength ? Number(maxLength) : undefined;
  if ((comb || MaxLen !== undefined) && !(Number.isInteger(MaxLen) && Number(MaxLen) > 0))
    throw invalidProp(
      'maxLength',
      maxLength,
      comb ? 'the number of cells of the comb' : 'a whole number from 1',
      origin,
    );
  if (comb && (multiline || password))
    throw invalidProp('comb', comb, 'it without multiline and password', origin);
  const { length } = Array.from(V ?? '');
  const isTooLong = MaxLen !== undefined && length > MaxLen;
  if (isTooLong)
    warn(
      'field-value-invalid',
      `Its value has ${length} characters, and maxLength is ${MaxLen}. Shorten it, or raise maxLength.`,
      origin,
    );

  const formatted = shownValue(V ?? '', comb ? undefined : format);
  const shown = password ? { text: '•'.repeat(length) } : formatted;
  return {
    entries: {
      FT: name('Tx'),
      Ff: flagsOf(props, { multiline, password, noSpell, comb }),
      V,
      DV,
      MaxLen,
      AA,
    },
    content:
      comb && MaxLen && !isTooLong
        ? { kind: 'comb', ...shown, cells: MaxLen }
        : { kind: multiline ? 'lines' : 'line', ...shown },
  };
}

export function choiceField(props: SelectAndListProps, combo: boolean, origin: Origin, warn: Warn): Field {
  const { select = [], value, defaultValue, sort, edit, noSpell } = props;
  const values = props.values ?? (Array.isArray(value) ? value : undefined);
  const multiSelect = props.multiSelect && !combo;
  const options = optionsOf(select, origin);
  // The Sort flag does not make viewers sort the options, so they are stored in sorted order.
  if (sort) options.sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));

  const stored = (given: string | number | boolean): string => {
    const text = findChoice(options, given)?.value;
    // A list box can show only its options, so any other value would be invisible.
    if (text === undefined && !combo && given !== '')
      throw new ValueRefusal('It is not among its options. Add it to select');
    return text ?? textOfValue(given);
  };
  const { V, DV } = valuesOf(Array.isArray(value) ? { defaultValue } : props, origin, stored);
  const chosen = values ? [values].flat().map((given) => reading(given, origin, stored)) : V ? [V] : [];
  if (chosen.length > 1 && !multiSelect)
    throw invalidProp('values', values, 'one value, or make it a <List multiSelect>', origin);
  const stranger = chosen.find((choice) => !options.some((option) => option.value === choice));
  if (stranger && !edit)
    warn(
      'field-value-invalid',
      `Its value "${stranger}" is not among its options. Add it to select.`,
      origin,
    );
  const indexes = options.flatMap((option, index) => (chosen.includes(option.value) ? [index] : []));
  return {
    entries: {
      FT: name('Ch'),
      Ff: flagsOf(props, { combo, edit: edit && combo, sort, multiSelect, noSpell }),
      Opt: options.map(({ value: stored, label }) => (stored === label ? stored : [stored, label])),
      V: chosen.length > 1 ? chosen : chosen[0],
      DV,
      I: multiSelect && indexes.length > 0 ? indexes : undefined,
    },
    content: combo
      ? { kind: 'select', text: options[indexes[0]]?.label ?? chosen[0] ?? '' }
      : { kind: 'list', labels: options.map(({ label }) => label), chosen: indexes },
  };
}

/** Reads the options of a `select` prop. As among React children, `null`, `undefined` and `false` are skipped. */
function optionsOf(select: unknown, origin: Origin): { value: string; label: string }[] {
  if (!Array.isArray(select)) throw invalidProp('select', select, 'an array of options', origin);
  const given = select.filter((option) => option !== null && option !== undefined && option !== false);
  return given.map((option) => {
    const { value, label = value } = typeof option === 'object' ? option : { value: option };
    if (value === undefined)
      throw invalidProp('An option of select', option, 'text, or { value, label }', origin);
    return { value: String(value), label: String(label ?? value) };
  });
}

/** Checks and returns the name of the appearance state in which a checkbox or a radio button is on. */
export function onStateOf(value: string | number | undefined, prop: string, origin: Origin): string {
  const state = textOf(value);
  if (!state || state === OFF)
    throw invalidProp(prop, value, `any text but '${OFF}', which PDF keeps for no choice`, origin);
  return state;
}

export function checkboxField(props: CheckboxProps, onState: string, origin: Origin, warn: Warn): Field {
  const { V, DV } = valuesOf(props, origin);
  const isChecked = (value: string | undefined): boolean =>
    value !== undefined && (loosely(value) === loosely(onState) || yesOrNo(value) === true);
  const { checked } = props;
  const isDoubtful = (text: unknown): boolean =>
    typeof text === 'string' && !isChecked(text) && yesOrNo(text) === undefined;
  if (isDoubtful(checked))
    throw invalidProp('checked', checked, 'true or false, or a word such as yes or no', origin);
  if (checked === undefined && isDoubtful(V))
    warn(
      'field-value-invalid',
      `Its value "${V}" is neither yes nor no, so it is not checked. Use checked and onState.`,
      origin,
    );
  const isCheckedNow = typeof checked === 'string' ? yesOrNo(checked) !== false : (checked ?? isChecked(V));
  const state = isCheckedNow ? onState : OFF;
  return {
    entries: {
      FT: name('Btn'),
      Ff: flagsOf(props),
      V: name(state),
      DV: name(isChecked(DV) ? onState : OFF),
    },
    content: { kind: 'toggle', state },
  };
}

export function radioField(props: FormCommonProps, origin: Origin): Field {
  const { V, DV } = valuesOf(props, origin);
  const Ff = flagsOf(props, { radio: true, noToggleToOff: true });
  return {
    entries: { FT: name('Btn'), Ff, V: name(V || OFF), DV: name(DV || OFF) },
    content: { kind: 'toggle', state: V || OFF },
  };
}

export function buttonField(caption: string): Field {
  return {
    entries: { FT: name('Btn'), Ff: flagsOf({}, { pushButton: true }) },
    content: { kind: 'caption', text: caption },
  };
}

export function signatureField(
  props: FormCommonProps,
  V: PdfDictionary['V'],
  lines: readonly string[],
): Field {
  return {
    entries: { FT: name('Sig'), Ff: flagsOf(props), V },
    content: { kind: 'signature', text: lines.join('\n') },
  };
}
