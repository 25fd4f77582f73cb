// The VAT categories of EN 16931. Each has a family of rules that are numbered alike: BR-S-05 limits the rate of a
// line at the standard rate, and BR-E-05 that of an exempt line.
import type Big from 'big.js';
import { ZERO } from './amounts.js';
import type { VatCategory } from './data.js';
import { broken } from './fields.js';

interface Category {
  /** The prefix of its rules' numbers, such as `BR-S`. */
  readonly rules: string;
  readonly rate: 'positive' | 'zero' | 'any';
  /** Whether the invoice must say why no VAT is charged. The other categories may not have a reason. */
  readonly isExempt?: boolean;
  /** The exemption reason that follows from the category itself. */
  readonly reasonCode?: string;
}

export const CATEGORIES: Readonly<Record<VatCategory, Category>> = {
  S: { rules: 'BR-S', rate: 'positive' },
  Z: { rules: 'BR-Z', rate: 'zero' },
  E: { rules: 'BR-E', rate: 'zero', isExempt: true },
  AE: { rules: 'BR-AE', rate: 'zero', isExempt: true, reasonCode: 'VATEX-EU-AE' },
  K: { rules: 'BR-IC', rate: 'zero', isExempt: true, reasonCode: 'VATEX-EU-IC' },
  G: { rules: 'BR-G', rate: 'zero', isExempt: true, reasonCode: 'VATEX-EU-G' },
  O: { rules: 'BR-O', rate: 'zero', isExempt: true, reasonCode: 'VATEX-EU-O' },
  L: { rules: 'BR-AF', rate: 'any' },
  M: { rules: 'BR-AG', rate: 'any' },
};

/** What can have a VAT category, in the order of their rules: BR-S-05, BR-S-06 and BR-S-07 limit their rates. */
const TAXED = ['line', 'allowances', 'charges'] as const;

export interface Vat {
  readonly category: VatCategory;
  readonly rate: Big;
  readonly reason: string | undefined;
  readonly reasonCode: string | undefined;
  readonly path: string;
  /** The number of the rule that says which tax identifiers the parties need. */
  readonly identifierRule: string;
}

/** Fills in the category or the rate, and checks that the two go together. */
export function resolveVat(given: Partial<Vat> & { path: string }, taxed: (typeof TAXED)[number]): Vat {
  const { path, reason, reasonCode } = given;
  if (!given.category && !given.rate) throw broken(path, 'BR-CO-04', 'needs a rate or a category.');
  const rate = given.rate ?? ZERO;
  const category = given.category ?? (rate.eq(0) ? 'Z' : 'S');
  const { rules, rate: allowed, isExempt } = CATEGORIES[category];
  const offset = TAXED.indexOf(taxed);

  const fits = { positive: rate.gt(0), zero: rate.eq(0), any: given.rate?.gte(0) }[allowed];
  if (!fits) {
    const wanted = { positive: 'a rate above 0', zero: 'the rate 0', any: 'a rate of 0 or more' }[allowed];
    const has = given.rate ? `the rate ${rate.toFixed()}` : 'no rate';
    throw broken(path, `${rules}-0${5 + offset}`, `has ${has}. The category ${category} needs ${wanted}.`);
  }
  if (!isExempt && (reason || reasonCode)) {
    const problem = `has an exemption reason, which the category ${category} may not have. Give a category such as E.`;
    throw broken(path, `${rules}-10`, problem);
  }
  return { category, rate, reason, reasonCode, path, identifierRule: `${rules}-0${2 + offset}` };
}

/** Returns the exemption reason of a VAT group. It has only one, so the texts of its members are joined. */
export function exemptionOf(members: readonly Vat[]): { reason?: string; reasonCode?: string } {
  const { category, path } = members[0];
  const { rules, isExempt, reasonCode: implied } = CATEGORIES[category];
  if (!isExempt) return {};
  const reason = [...new Set(members.flatMap((member) => member.reason ?? []))].join('; ');
  const stated = members.find((member) => member.reasonCode)?.reasonCode;
  const other = members.find((member) => member.reasonCode && member.reasonCode !== stated);
  if (other) {
    const problem = `differs from ${stated}, and a category has only one code. Give each reason as text.`;
    throw broken(`${other.path}.reasonCode`, `${rules}-01`, problem);
  }
  const reasonCode = stated ?? implied;
  if (!reason && !reasonCode)
    throw broken(`${path}.reason`, `${rules}-10`, 'is missing. Say why the supply is exempt from VAT.');
  return { ...(reason && { reason }), ...(reasonCode && { reasonCode }) };
}
