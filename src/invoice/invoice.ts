// `src/invoice` checks an invoice's data by EN 16931 (`read.ts`, `rules.ts`) and writes it as Cross Industry Invoice
// XML, or CII (`cii-writer.ts`). XML that the caller wrote is checked instead (`cii-reader.ts`, `cii-checks.ts`).
//
// This file computes every amount. Nothing else in Platen does, so the pages and the XML show the same figures.
// As EN 16931 requires, each line is rounded, and VAT is computed once for each category and rate, not for each line.
import type Big from 'big.js';
import { percentOf, sum, toCents, ZERO } from './amounts.js';
import type { InvoiceData, InvoicePayment, InvoiceTotals, VatGroup } from './data.js';
import { broken, wrong } from './fields.js';
import { type AdjustmentFields, type Fields, type LineFields, readFields } from './read.js';
import { checkRules } from './rules.js';
import { exemptionOf, resolveVat, type Vat } from './vat.js';

/** An allowance or a charge, with its amount computed. */
export interface Adjustment {
  readonly isCharge: boolean;
  readonly reason: string;
  readonly amount: Big;
  /** Both are set, or neither. */
  readonly percent?: Big;
  readonly base?: Big;
  readonly vat: Vat;
}

export interface Line extends Omit<LineFields, 'vat' | AdjustmentKind> {
  readonly id: string;
  readonly unit: string;
  readonly vat: Vat;
  readonly adjustments: readonly Adjustment[];
  readonly net: Big;
}

/** An invoice that has passed the rules, with all its amounts. */
export interface CheckedInvoice extends Omit<Fields, 'lines' | AdjustmentKind> {
  readonly type: NonNullable<InvoiceData['type']>;
  readonly lines: readonly Line[];
  readonly adjustments: readonly Adjustment[];
  readonly means: InvoicePayment['means'];
  readonly totals: InvoiceTotals;
}

/** The code of UN/ECE Recommendation 20 for a plain count. */
const DEFAULT_UNIT = 'C62';
const ADJUSTMENT_KINDS = ['allowances', 'charges'] as const;
type AdjustmentKind = (typeof ADJUSTMENT_KINDS)[number];

/** An amount and the VAT that applies to it. */
interface Taxable {
  readonly vat: Vat;
  readonly net: Big;
}

export function readInvoice(data: unknown): CheckedInvoice {
  const fields = readFields(data, 'invoice');
  if (fields.lines.length === 0) throw broken('invoice.lines', 'BR-16', 'is empty. Give at least one line.');
  const lines = fields.lines.map(lineOf);
  const adjustments = documentAdjustmentsOf(fields, lines);
  const invoice = {
    ...fields,
    type: fields.type ?? 'invoice',
    lines,
    adjustments,
    means: meansOf(fields),
    totals: totalsOf(fields, lines, adjustments),
  };
  checkRules(invoice);
  return invoice;
}

export function signedAmountOf({ isCharge, amount }: Adjustment): Big {
  return isCharge ? amount : amount.neg();
}

function lineOf(fields: LineFields, index: number): Line {
  const { path, quantity, price, baseQuantity } = fields;
  if (price.lt(0)) {
    const fix = 'A price may not be negative: give a negative quantity, or an allowance.';
    throw wrong(`${path}.price`, 'BR-27', price.toFixed(), fix);
  }
  if (baseQuantity?.lte(0))
    throw wrong(`${path}.baseQuantity`, 'PEPPOL-EN16931-R121', baseQuantity.toFixed(), 'It must be above 0.');
  const vat = resolveVat(fields.vat, 'line');
  const product = quantity.times(price);
  const amount = toCents(baseQuantity ? product.div(baseQuantity) : product);
  const adjustments = ADJUSTMENT_KINDS.flatMap((kind) =>
    fields[kind].map((given) =>
      adjustmentOf(given, kind, { vat, net: amount }, kind === 'charges' ? 'BR-43' : 'BR-41'),
    ),
  );
  const net = amount.plus(sum(adjustments.map(signedAmountOf)));
  return {
    ...fields,
    id: fields.id ?? String(index + 1),
    unit: fields.unit ?? DEFAULT_UNIT,
    vat,
    adjustments,
    net,
  };
}

function adjustmentOf(
  given: AdjustmentFields,
  kind: AdjustmentKind,
  target: Taxable,
  amountRule: string,
): Adjustment {
  const { path, reason, amount, percent, base = target.net } = given;
  const common = { isCharge: kind === 'charges', reason, vat: target.vat };
  if (!percent) {
    if (!amount) throw broken(`${path}.amount`, amountRule, 'is missing. Give an amount or a percent.');
    if (given.base)
      throw broken(`${path}.percent`, 'PEPPOL-EN16931-R042', 'is missing, and a base needs it.');
    return { ...common, amount };
  }
  const computed = percentOf(base, percent);
  if (amount && !amount.eq(computed)) {
    const fix = `${percent.toFixed()}% of ${base.toFixed(2)} is ${computed.toFixed(2)}. Give only one of the two.`;
    throw wrong(`${path}.amount`, 'PEPPOL-EN16931-R040', amount.toFixed(2), fix);
  }
  return { ...common, amount: computed, percent, base };
}

function documentAdjustmentsOf(fields: Fields, lines: readonly Line[]): Adjustment[] {
  const subtotals = new Map<string, Taxable>();
  for (const [key, members] of groupByVat(lines))
    subtotals.set(key, { vat: members[0].vat, net: sum(members.map(({ net }) => net)) });

  /** Returns the amounts that an allowance or a charge applies to. One with no `vat` applies to each VAT group. */
  function targetsOf(given: Fields[AdjustmentKind][number], kind: AdjustmentKind): Taxable[] {
    if (given.vat) {
      const vat = resolveVat(given.vat, kind);
      // A percentage at a rate that no line has, such as that of shipping, is taken of all lines.
      return [{ vat, net: subtotals.get(vatKeyOf(vat))?.net ?? sum(lines.map(({ net }) => net)) }];
    }
    if (subtotals.size > 1 && (given.amount || given.base)) {
      const problem = 'is missing. The lines have several VAT rates, so say which one applies.';
      throw broken(`${given.path}.vat`, kind === 'charges' ? 'BR-37' : 'BR-32', problem);
    }
    return [...subtotals.values()];
  }

  return ADJUSTMENT_KINDS.flatMap((kind) =>
    fields[kind].flatMap((given) =>
      targetsOf(given, kind).map((target) =>
        adjustmentOf(given, kind, target, kind === 'charges' ? 'BR-36' : 'BR-31'),
      ),
    ),
  );
}

function vatKeyOf({ category, rate }: Vat): string {
  return `${category} ${rate.toFixed()}`;
}

function groupByVat(items: readonly Taxable[]): Map<string, Taxable[]> {
  const groups = new Map<string, Taxable[]>();
  for (const item of items) {
    const key = vatKeyOf(item.vat);
    const members = groups.get(key);
    if (members) members.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function totalsOf(fields: Fields, lines: readonly Line[], adjustments: readonly Adjustment[]): InvoiceTotals {
  const adjusted = adjustments.map((item) => ({ vat: item.vat, net: signedAmountOf(item) }));
  let vat = ZERO;
  const vatGroups: VatGroup[] = [];
  for (const members of groupByVat([...lines, ...adjusted]).values()) {
    const { category, rate } = members[0].vat;
    const taxable = sum(members.map(({ net }) => net));
    const tax = percentOf(taxable, rate);
    vat = vat.plus(tax);
    const exemption = exemptionOf(members.map((member) => member.vat));
    vatGroups.push({
      category,
      rate: rate.toFixed(),
      net: taxable.toFixed(2),
      vat: tax.toFixed(2),
      ...exemption,
    });
  }

  const { prepaid = ZERO, rounding = ZERO } = fields;
  const lineTotal = sum(lines.map(({ net }) => net));
  const allowances = sum(adjustments.filter(({ isCharge }) => !isCharge).map(({ amount }) => amount));
  const charges = sum(adjustments.filter(({ isCharge }) => isCharge).map(({ amount }) => amount));
  const net = lineTotal.minus(allowances).plus(charges);
  const gross = net.plus(vat);
  return {
    lineTotal: lineTotal.toFixed(2),
    allowances: allowances.toFixed(2),
    charges: charges.toFixed(2),
    net: net.toFixed(2),
    vat: vat.toFixed(2),
    gross: gross.toFixed(2),
    prepaid: prepaid.toFixed(2),
    rounding: rounding.toFixed(2),
    due: gross.minus(prepaid).plus(rounding).toFixed(2),
    vatGroups,
  };
}

function meansOf({ payment }: Fields): InvoicePayment['means'] {
  if (payment?.means) return payment.means;
  if (payment?.mandate || payment?.debitedIban) return 'direct-debit';
  if (payment?.card) return 'card';
  return payment?.iban || payment?.account ? 'transfer' : undefined;
}
