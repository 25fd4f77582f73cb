// Turns the values of an invoice into the text of one locale.
import type { VatCategory } from '../../src/invoice/data.js';
import type { Adjustment, CheckedInvoice, Line } from '../../src/invoice/invoice.js';
import type { Address, Period } from '../../src/invoice/read.js';
import { refuseUnknownOptions } from '../../src/known-names.js';
import { remembered } from '../values/locale.js';
import { type InvoiceLabels, invoiceLabelsFor, labelLanguageOf, packingNameOf } from './labels.js';

/** The units that `Intl` has names for, by their codes. */
const NAMED_UNITS: Readonly<Record<string, string>> = {
  HUR: 'hour',
  DAY: 'day',
  WEE: 'week',
  MON: 'month',
  ANN: 'year',
};
const UNIT_SYMBOLS: Readonly<Record<string, string>> = {
  C62: '',
  LS: '',
  E48: '',
  SEC: 's',
  MIN: 'min',
  GRM: 'g',
  KGM: 'kg',
  TNE: 't',
  MMT: 'mm',
  CMT: 'cm',
  MTR: 'm',
  KMT: 'km',
  MTK: 'm²',
  MTQ: 'm³',
  MLT: 'ml',
  LTR: 'l',
  KWH: 'kWh',
  MWH: 'MWh',
  HLT: 'hl',
  KWT: 'kW',
  LBR: 'lb',
  ONZ: 'oz',
  INH: 'in',
  FOT: 'ft',
  FTK: 'ft²',
  SMI: 'mi',
  GLL: 'gal',
  '4L': 'MB',
  E34: 'GB',
  E35: 'TB',
  P1: '%',
};
const PIECES = ['H87', 'XPP', 'EA', 'NAR'];
/** Every decimal of a price, a quantity or a rate is printed, so that the page shows what the XML holds. */
const ALL_DECIMALS = { maximumFractionDigits: 20 };

const numberFormatOf = remembered((key) => {
  const [locale, options] = JSON.parse(key) as [string, Intl.NumberFormatOptions];
  return new Intl.NumberFormat(locale, options);
});
const dateFormatOf = remembered(
  (locale) => new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' }),
);
const countryNamesOf = remembered((locale) => new Intl.DisplayNames(locale, { type: 'region' }));
const labelsOf = remembered(invoiceLabelsFor);

/** Helvetica lacks the narrow space of French numbers, and a fallback font would be embedded for it alone. */
function withCommonSpaces(text: string): string {
  return text.replaceAll('\u202f', '\u00a0');
}

/**
 * EN 16931 computes with two decimals even in a currency that has none, such as the yen. If that leaves a fraction,
 * every amount shows both decimals, so that they line up.
 */
function currencyFormatOf({
  currency,
  lines,
  adjustments,
  totals,
}: CheckedInvoice): Intl.NumberFormatOptions {
  const options = { style: 'currency', currency, ...ALL_DECIMALS } as const;
  if (numberFormatOf(JSON.stringify(['en', options])).resolvedOptions().minimumFractionDigits) return options;
  const amounts = [
    ...lines.map(({ net }) => net.toFixed(2)),
    ...[...adjustments, ...lines.flatMap((line) => line.adjustments)].map(({ amount }) => amount.toFixed(2)),
    ...totals.vatGroups.map(({ vat }) => vat),
    totals.prepaid,
    totals.rounding,
  ];
  return amounts.every((amount) => amount.endsWith('.00'))
    ? options
    : { ...options, minimumFractionDigits: 2 };
}

export class Wording {
  readonly labels: InvoiceLabels;
  /** The language of the labels. */
  readonly language: string;
  readonly #locale: string;
  readonly #currency: Intl.NumberFormatOptions;
  readonly #isDomestic: boolean;

  constructor(invoice: CheckedInvoice, locale: string, ownLabels: Partial<InvoiceLabels> | undefined) {
    const { seller, buyer, delivery } = invoice;
    refuseUnknownOptions('labels', ownLabels, Object.keys(labelsOf(locale)));
    const stated = Object.entries(ownLabels ?? {}).filter(([, label]) => label != null);
    this.labels = { ...labelsOf(locale), ...Object.fromEntries(stated) };
    this.language = labelLanguageOf(locale);
    this.#locale = locale;
    this.#currency = currencyFormatOf(invoice);
    this.#isDomestic = [buyer.address, delivery?.address].every(
      (address) => !address || address.country === seller.address.country,
    );
  }

  #number(digits: string, options: Intl.NumberFormatOptions): string {
    const format = numberFormatOf(JSON.stringify([this.#locale, options]));
    // `Intl` formats decimal text exactly, where a number would lose digits.
    return withCommonSpaces(format.format(digits as unknown as number));
  }

  money(digits: string): string {
    return this.#number(digits, this.#currency);
  }

  percent(digits: string): string {
    return this.#number(digits, { style: 'unit', unit: 'percent', ...ALL_DECIMALS }).replace(' ', '\u00a0');
  }

  /** A rate, with its category where the rate alone does not tell it. */
  vat(category: VatCategory, rate: string): string {
    if (category === 'S' || category === 'Z') return this.percent(rate);
    return `${category === 'O' ? '–' : this.percent(rate)}\u00a0(${category})`;
  }

  quantity(digits: string, unit: string): string {
    const named = NAMED_UNITS[unit];
    if (named) {
      const options = { style: 'unit', unit: named, unitDisplay: 'long', ...ALL_DECIMALS } as const;
      return this.#number(digits, options).replaceAll(' ', '\u00a0');
    }
    const symbol = PIECES.includes(unit)
      ? this.labels.pieces
      : (UNIT_SYMBOLS[unit] ?? packingNameOf(unit, this.#locale) ?? unit);
    return `${this.#number(digits, ALL_DECIMALS)}\u00a0${symbol}`.trimEnd();
  }

  price({ price, baseQuantity, unit }: Line): string {
    const money = this.money(price.toFixed());
    return baseQuantity ? `${money}\n/\u00a0${this.quantity(baseQuantity.toFixed(), unit)}` : money;
  }

  /** The reason for an allowance or a charge, with its percentage and what that is taken of. */
  reason({ reason, percent, base }: Adjustment): string {
    if (!percent || !base) return reason;
    return `${reason} (${this.percent(percent.toFixed())}\u00a0× ${this.money(base.toFixed())})`;
  }

  day(day: string | undefined): string | undefined {
    return day && withCommonSpaces(dateFormatOf(this.#locale).format(new Date(day)));
  }

  period(period: Period | undefined): string | undefined {
    const days = period && [period.start, period.end].map((day) => this.day(day) ?? '…');
    return days?.map((day) => day.replaceAll(' ', '\u00a0')).join('\u00a0– ');
  }

  /** The lines of an address, in the order of its country. The country is named only if the invoice crosses a border. */
  address({ street, postcode, city, region, country }: Address): string[] {
    let town = [joined([postcode, city], ' '), region];
    if (['US', 'CA', 'AU'].includes(country)) town = [joined([city, region, postcode], ' ')];
    if (['GB', 'IE', 'XI'].includes(country)) town = [joined([city, region], ', '), postcode];
    const lines = [...street, ...town].filter((line): line is string => Boolean(line));
    return this.#isDomestic && lines.length > 0 ? lines : [...lines, this.#country(country)];
  }

  #country(code: string): string {
    // EN 16931 has two codes that `Intl` lacks: 1A for Kosovo, and XI for Northern Ireland.
    const region = { '1A': 'XK', XI: 'GB' }[code] ?? code;
    return countryNamesOf(this.#locale).of(region) ?? code;
  }
}

/** Joins the parts that are not missing. */
export function joined(parts: readonly (string | false | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}
