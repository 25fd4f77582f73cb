// The shape of `InvoiceData`, with the rules of EN 16931 that concern one field. `rules.ts` has those that concern several.
import { isCountry, isCurrency, isExemptionCode, isUnit } from './code-lists.js';
import {
  amount,
  broken,
  code,
  day,
  decimal,
  keyOf,
  list,
  type Reader,
  record,
  required,
  text,
  wrong,
} from './fields.js';
import { compactIban, problemOfIban } from './iban.js';
import { CATEGORIES } from './vat.js';

/** The codes of UNTDID 1001. */
export const TYPE_CODES = { invoice: '380', 'credit-note': '381', corrected: '384', prepayment: '386' };
/** The codes of UNTDID 4461. */
export const MEANS_CODES = {
  transfer: '30',
  'direct-debit': '49',
  card: '48',
  cash: '10',
  cheque: '20',
  online: '68',
  other: '1',
};

function matching(pattern: RegExp, rule: string, fix: string): Reader<string | undefined> {
  return code((given) => pattern.test(given), rule, fix);
}

const country = code(isCountry, 'BR-CL-14', "Give a code of ISO 3166-1, such as 'DE'.");
const currency = code(isCurrency, 'BR-CL-04', "Give a code of ISO 4217, such as 'EUR'.");
const unit = code(
  isUnit,
  'BR-CL-23',
  'Give a code of UN/ECE Recommendation 20, such as H87 (piece), HUR (hour), DAY, MON, KGM, MTR or LTR.',
);
const vatId = code(
  (id) => isCountry(id.slice(0, 2)) || id.startsWith('EL'),
  'BR-CO-09',
  "Start it with its country's prefix, as in 'DE123456789'.",
);

function iban(rule: string): Reader<string | undefined> {
  return (value, path) => {
    const given = text(value, path);
    const problem = given && problemOfIban(given);
    if (problem) throw wrong(path, rule, value, problem);
    return given && compactIban(given);
  };
}

const street: Reader<string[]> = (value, path) => {
  const lines = list(text)(value, path).flatMap((part) => part.split(/\n+/));
  if (lines.length > 3) throw broken(path, undefined, `has ${lines.length} lines. Give at most three.`);
  return lines;
};

function address(countryRule: string) {
  return record({
    street,
    postcode: text,
    city: text,
    region: text,
    country: required(country, countryRule),
  });
}

function party(rules: Record<'name' | 'address' | 'country' | 'scheme', string>) {
  const registry = matching(/^0\d{3}$/, 'BR-CL-11', "Give a code of ISO 6523, such as '0002'.");
  const scheme = matching(/^(\d{4}|[A-Z]{2})$/, 'BR-CL-25', "Give a code of the EAS list, such as '0204'.");
  return {
    name: required(text, rules.name),
    address: required(address(rules.country), rules.address),
    tradingName: text,
    id: text,
    vatId,
    registration: record({ id: required(text), scheme: registry }, 'id'),
    contact: text,
    phone: text,
    email: text,
    electronicAddress: record({ id: required(text), scheme: required(scheme, rules.scheme) }),
  };
}

const seller = record({
  ...party({ name: 'BR-06', address: 'BR-08', country: 'BR-09', scheme: 'BR-62' }),
  taxNumber: text,
  legalInfo: text,
});
const buyer = record(party({ name: 'BR-07', address: 'BR-10', country: 'BR-11', scheme: 'BR-63' }));

function period(orderRule: string, presenceRule: string) {
  const read = record({ start: day, end: day });
  return (value: unknown, path: string) => {
    const given = read(value, path);
    if (given && !given.start && !given.end) throw broken(path, presenceRule, 'needs a start or an end.');
    if (given?.start && given.end && given.end < given.start)
      throw wrong(`${path}.end`, orderRule, given.end, `It may not be before the start, ${given.start}.`);
    return given;
  };
}

const vat = record(
  {
    category: keyOf(CATEGORIES, 'BR-CL-18'),
    rate: decimal,
    reason: text,
    reasonCode: code(isExemptionCode, 'BR-CL-22', "Give a code of the VATEX list, such as 'VATEX-EU-132'."),
  },
  'rate',
);

function adjustment(reasonRule: string, amountRule: string, baseRule: string) {
  return {
    reason: required(text, reasonRule),
    amount: amount(amountRule),
    percent: decimal,
    base: amount(baseRule),
  };
}

const line = record({
  id: text,
  name: required(text, 'BR-25'),
  description: text,
  sku: text,
  quantity: required(decimal, 'BR-22'),
  unit,
  price: required(decimal, 'BR-26'),
  baseQuantity: decimal,
  vat: required(vat, 'BR-CO-04'),
  period: period('BR-30', 'BR-CO-20'),
  allowances: list(record(adjustment('BR-42', 'BR-DEC-24', 'BR-DEC-25'))),
  charges: list(record(adjustment('BR-44', 'BR-DEC-27', 'BR-DEC-28'))),
});

const payment = record({
  means: keyOf(MEANS_CODES, 'BR-CL-16'),
  iban: iban('BR-DE-19'),
  account: text,
  accountName: text,
  bic: text,
  reference: text,
  terms: text,
  mandate: text,
  creditorId: text,
  debitedIban: iban('BR-DE-20'),
  // The message does not quote the value, which may be a whole card number.
  card: (value, path) => {
    const digits = text(value, path);
    if (digits && !/^\d{4,6}$/.test(digits))
      throw broken(path, 'BR-51', 'must be the last 4 to 6 digits alone.');
    return digits;
  },
});

const subject = matching(/^[A-Z]{3}$/, 'BR-CL-08', "Give a code of UNTDID 4451, such as 'PMD'.");

export const readFields = required(
  record({
    type: keyOf(TYPE_CODES, 'BR-CL-01'),
    number: required(text, 'BR-02'),
    issued: required(day, 'BR-03'),
    due: day,
    currency: required(currency, 'BR-05'),
    buyerReference: text,
    orderReference: text,
    contractReference: text,
    projectReference: text,
    precedingInvoice: record({ number: required(text, 'BR-55'), issued: day }),
    seller: required(seller, 'BR-06'),
    buyer: required(buyer, 'BR-07'),
    delivery: record({ date: day, name: text, address: address('BR-57'), note: text }),
    period: period('BR-29', 'BR-CO-19'),
    lines: list(required(line, 'BR-16')),
    allowances: list(record({ ...adjustment('BR-33', 'BR-DEC-01', 'BR-DEC-02'), vat })),
    charges: list(record({ ...adjustment('BR-38', 'BR-DEC-05', 'BR-DEC-06'), vat })),
    prepaid: amount('BR-DEC-16'),
    rounding: amount('BR-DEC-17'),
    payment,
    notes: list(record({ text: required(text), subject }, 'text')),
  }),
);

/** An invoice's data in normal form: numbers are exact, days are ISO text, and lists are never missing. */
export type Fields = ReturnType<typeof readFields>;
export type LineFields = Fields['lines'][number];
export type AdjustmentFields = LineFields['allowances'][number];
export type Party = Fields['buyer'] & Partial<Fields['seller']>;
export type Address = Party['address'];
export type Period = NonNullable<Fields['period']>;
