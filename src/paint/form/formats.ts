import type { Origin } from '../../errors.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { TextInputFormatting } from '../../react/field-props.js';
import { invalidProp, oneOf } from '../prop-values.js';

const SPECIAL_TYPES = ['zip', 'zipPlus4', 'phone', 'ssn'] as const;
const TYPES = ['date', 'time', 'percent', 'number', ...SPECIAL_TYPES] as const;
const NEGATIVE_STYLES = ['MinusBlack', 'Red', 'ParensBlack', 'ParensRed'] as const;
/** By the index of the special type. A `9` stands for a digit. */
const MASKS = ['99999', '99999-9999', '(999) 999-9999', '999-99-9999'];
const MAX_DECIMALS = 20;

/** A field's `AA`: calls of the functions that viewers have built in, to check each key and to show the value. */
export function formatActions(format: TextInputFormatting, origin: Origin): PdfDictionary {
  const { family, suffix = '', operands } = callOf(format, origin);
  const script = (event: string): PdfDictionary => ({
    S: name('JavaScript'),
    JS: `AF${family}_${event}${suffix}(${JSON.stringify(operands).slice(1, -1)});`,
  });
  return { K: script('Keystroke'), F: script('Format') };
}

function callOf(
  format: TextInputFormatting,
  origin: Origin,
): { family: string; suffix?: string; operands: unknown[] } {
  const { param, nDec = 0, sepComma, negStyle = 'MinusBlack', currency = '', currencyPrepend } = format;
  const type = oneOf(format.type, TYPES, 'format.type', origin);
  if (!(Number.isInteger(nDec) && nDec >= 0 && nDec <= MAX_DECIMALS))
    throw invalidProp('format.nDec', nDec, `a whole number from 0 to ${MAX_DECIMALS}`, origin);
  const separators = sepComma ? 0 : 1;
  switch (type) {
    case 'date':
      return { family: 'Date', suffix: 'Ex', operands: [String(param ?? 'yyyy-mm-dd')] };
    case 'time':
      // A digit picks one of the viewer's own patterns.
      return /^\d$/.test(param ?? '0')
        ? { family: 'Time', operands: [Number(param ?? 0)] }
        : { family: 'Date', suffix: 'Ex', operands: [String(param)] };
    case 'percent':
      return { family: 'Percent', operands: [nDec, separators] };
    case 'number': {
      const negative = NEGATIVE_STYLES.indexOf(oneOf(negStyle, NEGATIVE_STYLES, 'format.negStyle', origin));
      return {
        family: 'Number',
        operands: [nDec, separators, negative, 0, String(currency), Boolean(currencyPrepend)],
      };
    }
    default:
      return { family: 'Special', operands: [SPECIAL_TYPES.indexOf(type)] };
  }
}

/** What those functions show for a value. One that they would not take stays as it is. */
export function formatValue(value: string, format: TextInputFormatting): { text: string; isRed?: boolean } {
  const {
    type,
    nDec = 0,
    sepComma = false,
    negStyle = 'MinusBlack',
    currency = '',
    currencyPrepend,
  } = format;
  const mask = MASKS[SPECIAL_TYPES.indexOf(type as 'zip')];
  if (mask && /^\d+$/.test(value) && value.length === mask.replace(/\D/g, '').length) {
    let index = 0;
    return { text: mask.replaceAll('9', () => value[index++]) };
  }
  const number = value.trim() === '' ? Number.NaN : Number(value);
  if ((type !== 'number' && type !== 'percent') || !Number.isFinite(number)) return { text: value };

  const digitsOf = (amount: number): string =>
    amount.toLocaleString('en-US', {
      minimumFractionDigits: nDec,
      maximumFractionDigits: nDec,
      useGrouping: sepComma,
    });
  if (type === 'percent') return { text: `${digitsOf(number * 100)}%` };
  const digits = digitsOf(Math.abs(number));
  const text = currencyPrepend ? currency + digits : digits + currency;
  if (number >= 0) return { text };
  if (negStyle === 'MinusBlack') return { text: `-${text}` };
  return { text: negStyle === 'Red' ? text : `(${text})`, isRed: negStyle !== 'ParensBlack' };
}
