import { PlatenError } from 'platen-pdf';
import { compactIban, hasCheckDigits, problemOfIban } from '../../src/invoice/iban.js';

/** The number of decimal digits that a double holds reliably. Further digits are rounding error. */
const DOUBLE_DIGITS = 15;
/** The carries of the recursive modulo 10 check of a QR reference. */
const CARRIES = [0, 9, 4, 6, 8, 2, 7, 1, 3, 5];

/** Whether a reference is meant as a creditor reference (ISO 11649), valid or not. */
export function looksLikeCreditorReference(reference: string): boolean {
  return /^RF ?\d\d[A-Z\d ]+$/i.test(reference);
}

/** Checks the fields of a payment, and returns each in the form that the QR code needs. A field that is left out is empty. */
export class PaymentFields {
  readonly #component: string;
  readonly #forbidden: RegExp;

  /** `forbidden` matches a character that the scheme cannot hold. */
  constructor(component: string, forbidden: RegExp) {
    this.#component = component;
    this.#forbidden = forbidden;
  }

  invalid(message: string): PlatenError {
    return new PlatenError('invalid-prop', `<${this.#component}>: ${message}`);
  }

  text(prop: string, value: unknown, maxLength = Infinity): string {
    if (value == null) return '';
    if (typeof value !== 'string' && !Number.isSafeInteger(value))
      throw this.invalid(`${prop} is no text. Give a string.`);
    // A line end separates the fields of a code, so one inside a value would shift all the fields after it.
    // Typographic quotes and dashes are not among the characters that banks pass on.
    const text = String(value as string)
      .normalize()
      .replace(/\s+/g, ' ')
      .replace(/[‘’‚]/g, "'")
      .replace(/[“”„]/g, '"')
      .replace(/[‐‑–—]/g, '-')
      .trim();
    const [character] = this.#forbidden.exec(text) ?? [];
    if (character)
      throw this.invalid(
        `${prop} has ${JSON.stringify(character)}, which the code cannot hold. Use Latin letters.`,
      );
    const { length } = Array.from(text);
    if (length > maxLength)
      throw this.invalid(`${prop} has ${length} characters. Shorten it to ${maxLength}.`);
    return text;
  }

  requiredText(prop: string, value: unknown, maxLength?: number): string {
    const text = this.text(prop, value, maxLength);
    if (text === '') throw this.invalid(`${prop} is missing. A payment needs it.`);
    return text;
  }

  /** Returns a code such as a BIC in capitals and with no spaces. `wanted` describes the `pattern`. */
  code(prop: string, value: unknown, pattern: RegExp, wanted: string): string {
    const code = this.text(prop, value).replaceAll(' ', '').toUpperCase();
    if (code === '' || pattern.test(code)) return code;
    throw this.invalid(`${prop} is "${code}". Give ${wanted}.`);
  }

  iban(value: unknown): string {
    const iban = this.requiredText('iban', value);
    const problem = problemOfIban(iban);
    if (problem) throw this.invalid(`iban is "${iban}". ${problem}`);
    return compactIban(iban);
  }

  /** Returns an amount with two decimals. It is never rounded, so that the code cannot differ from the invoice. */
  amount(value: number | string | undefined, mayBeZero = false): string {
    if (value == null || value === '') return '';
    const text = String(typeof value === 'number' ? Number(value.toPrecision(DOUBLE_DIGITS)) : value).trim();
    // Text such as `1.200` is refused, because in many countries it means twelve hundred.
    const [, whole, cents = ''] = /^0*(\d{1,9})(?:\.(\d\d?)(?:(?<=\.\d\d)00+)?)?$/.exec(text) ?? [];
    if (whole === undefined || (Number(text) === 0 && !mayBeZero))
      throw this.invalid(
        `amount is ${text}. Give 0.01 to 999999999.99 with a point and up to two decimals, or leave it out.`,
      );
    return `${whole}.${cents.padEnd(2, '0')}`;
  }

  creditorReference(value: string): string {
    const wanted = 'a creditor reference: RF, two check digits, and up to 21 letters or digits';
    const reference = this.code('reference', value, /^RF\d\d[A-Z\d]{1,21}$/, wanted);
    if (hasCheckDigits(reference)) return reference;
    throw this.#mistyped(value);
  }

  qrReference(value: string): string {
    const reference = this.code(
      'reference',
      value,
      /^(?!0+$)\d{27}$/,
      'a QR reference of 27 digits, since iban is a QR-IBAN',
    );
    const carry = Array.from(reference, Number).reduce((sum, digit) => CARRIES[(sum + digit) % 10], 0);
    if (carry === 0) return reference;
    throw this.#mistyped(value);
  }

  #mistyped(reference: string): PlatenError {
    return this.invalid(`reference is "${reference}", which fails its check digit. Look for a typing error.`);
  }

  /** Joins the fields into the text of a code, which ends with the last one that is not empty. */
  join(lines: readonly string[], maxBytes: number): string {
    const text = lines.join('\n').trimEnd();
    const { length } = new TextEncoder().encode(text);
    if (length <= maxBytes) return text;
    throw this.invalid(
      `The payment takes ${length} bytes, and the code holds ${maxBytes}. Shorten its texts.`,
    );
  }
}
