// Checks an invoice that the caller wrote as XML: that it has the elements its profile requires, and that its totals
// add up. Where the official validators allow a difference for rounding, so do these checks.
import type { XmlElement } from '@rgrove/parse-xml';
import type Big from 'big.js';
import { Exact, percentOf, sum, toCents, ZERO } from './amounts.js';
import type { FacturXProfile, VatCategory } from './data.js';
import { invalid } from './fields.js';
import { CATEGORIES } from './vat.js';

const AGREEMENT = 'SupplyChainTradeTransaction/ApplicableHeaderTradeAgreement';
const SELLER = `${AGREEMENT}/SellerTradeParty`;
const BUYER = `${AGREEMENT}/BuyerTradeParty`;
const SETTLEMENT = 'SupplyChainTradeTransaction/ApplicableHeaderTradeSettlement';
const TOTALS = `${SETTLEMENT}/SpecifiedTradeSettlementHeaderMonetarySummation`;
const BREAKDOWN = `${SETTLEMENT}/ApplicableTradeTax`;
const LINE = 'SupplyChainTradeTransaction/IncludedSupplyChainTradeLineItem';
const LINE_TAX = 'SpecifiedLineTradeSettlement/ApplicableTradeTax';
const LINE_TOTAL =
  'SpecifiedLineTradeSettlement/SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount';

/** The path of a required element, by the number of the rule that requires it. */
type RequiredPaths = Readonly<Record<string, string>>;

const IN_EVERY_PROFILE: RequiredPaths = {
  'BR-02': 'ExchangedDocument/ID',
  'BR-03': 'ExchangedDocument/IssueDateTime/DateTimeString',
  'BR-04': 'ExchangedDocument/TypeCode',
  'BR-05': `${SETTLEMENT}/InvoiceCurrencyCode`,
  'BR-06': `${SELLER}/Name`,
  'BR-07': `${BUYER}/Name`,
  'BR-13': `${TOTALS}/TaxBasisTotalAmount`,
  'BR-14': `${TOTALS}/GrandTotalAmount`,
  'BR-15': `${TOTALS}/DuePayableAmount`,
};
const ABOVE_MINIMUM: RequiredPaths = {
  'BR-09': `${SELLER}/PostalTradeAddress/CountryID`,
  'BR-11': `${BUYER}/PostalTradeAddress/CountryID`,
  'BR-12': `${TOTALS}/LineTotalAmount`,
  'BR-CO-18': BREAKDOWN,
};
const IN_BREAKDOWN: RequiredPaths = {
  'BR-45': 'BasisAmount',
  'BR-46': 'CalculatedAmount',
  'BR-47': 'CategoryCode',
};
const IN_LINE: RequiredPaths = {
  'BR-21': 'AssociatedDocumentLineDocument/LineID',
  'BR-22': 'SpecifiedLineTradeDelivery/BilledQuantity',
  'BR-24': LINE_TOTAL,
  'BR-25': 'SpecifiedTradeProduct/Name',
  'BR-26': 'SpecifiedLineTradeAgreement/NetPriceProductTradePrice/ChargeAmount',
  'BR-CO-04': `${LINE_TAX}/CategoryCode`,
};
const IN_XRECHNUNG: RequiredPaths = {
  'BR-DE-1': `${SETTLEMENT}/SpecifiedTradeSettlementPaymentMeans/TypeCode`,
  'BR-DE-2': `${SELLER}/DefinedTradeContact`,
  'BR-DE-3': `${SELLER}/PostalTradeAddress/CityName`,
  'BR-DE-4': `${SELLER}/PostalTradeAddress/PostcodeCode`,
  'BR-DE-6': `${SELLER}/DefinedTradeContact/TelephoneUniversalCommunication/CompleteNumber`,
  'BR-DE-7': `${SELLER}/DefinedTradeContact/EmailURIUniversalCommunication/URIID`,
  'BR-DE-8': `${BUYER}/PostalTradeAddress/CityName`,
  'BR-DE-9': `${BUYER}/PostalTradeAddress/PostcodeCode`,
  'BR-DE-15': `${AGREEMENT}/BuyerReference`,
};

/** The official validators let a VAT group differ by one unit of the currency, for sellers who round each line. */
const GROUP_TOLERANCE = new Exact(1);

export function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Returns the elements at a path of local names, such as `ExchangedDocument/ID`. */
function elementsAt(parent: XmlElement, path: string): XmlElement[] {
  let found = [parent];
  for (const name of path.split('/')) {
    const isWanted = (child: { type: string }): child is XmlElement =>
      child.type === 'element' && localName(child as XmlElement) === name;
    found = found.flatMap(({ children }) => children.filter(isWanted));
  }
  return found;
}

/** Returns the text of the first element at a path, or an empty string. */
export function textAt(parent: XmlElement, path: string): string {
  return elementsAt(parent, path)[0]?.text.trim() ?? '';
}

function numberIn(element: XmlElement | undefined): Big {
  if (!element) return ZERO;
  const digits = element.text.trim();
  if (/^[+-]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})$/.test(digits)) return new Exact(digits.replace('+', ''));
  const given = JSON.stringify(digits.slice(0, 40));
  throw invalid(`The XML's ${localName(element)} is ${given}. Write a decimal number, such as 1234.50.`);
}

function numberAt(parent: XmlElement, path: string): Big {
  return numberIn(elementsAt(parent, path)[0]);
}

function expectSum(rule: string, name: string, stated: Big, computed: Big, tolerance = ZERO): void {
  if (stated.minus(toCents(computed)).abs().lte(tolerance)) return;
  throw invalid(
    `The XML's totals do not add up: ${name} is ${stated.toFixed(2)}, and its parts make ${computed.toFixed(2)}. (${rule})`,
  );
}

export function checkCii(root: XmlElement, profile: FacturXProfile): void {
  function need(parent: XmlElement, required: RequiredPaths, prefix = ''): void {
    for (const [rule, path] of Object.entries(required)) {
      if (!textAt(parent, path))
        throw invalid(`The XML has no ${prefix}${path}, which the profile ${profile} requires. (${rule})`);
    }
  }

  const hasLines = profile !== 'MINIMUM' && profile !== 'BASIC WL';
  if (hasLines) need(root, { 'BR-16': LINE });
  need(root, IN_EVERY_PROFILE);
  if (profile === 'MINIMUM') {
    // This profile has no element for a prepayment, so only the total with VAT can be checked.
    if (vatTotalOf(root)) checkGrandTotal(root, ZERO);
    return;
  }
  need(root, ABOVE_MINIMUM);
  if (profile === 'XRECHNUNG') need(root, IN_XRECHNUNG);
  for (const [index, group] of elementsAt(root, BREAKDOWN).entries()) {
    const prefix = `ApplicableTradeTax[${index + 1}]/`;
    need(group, IN_BREAKDOWN, prefix);
    if (textAt(group, 'CategoryCode') !== 'O') need(group, { 'BR-48': 'RateApplicablePercent' }, prefix);
  }
  const lines = elementsAt(root, LINE);
  for (const [index, line] of lines.entries()) {
    const prefix = `IncludedSupplyChainTradeLineItem[${index + 1}]/`;
    if (isBilled(line)) need(line, IN_LINE, prefix);
  }
  checkCategories(root);
  checkTotals(root, hasLines ? lines.filter(isBilled) : undefined, profile === 'EXTENDED');
}

/** In the profile EXTENDED, a line may be a heading or a subtotal, which is not counted. */
function isBilled(line: XmlElement): boolean {
  return ['', 'DETAIL'].includes(textAt(line, 'AssociatedDocumentLineDocument/LineStatusReasonCode'));
}

function rulesOf(category: string): (typeof CATEGORIES)[VatCategory] | undefined {
  return Object.hasOwn(CATEGORIES, category) ? CATEGORIES[category as VatCategory] : undefined;
}

/** Checks that the seller has a tax number, and that each exempt category has its reason. */
function checkCategories(root: XmlElement): void {
  const hasTaxNumber = [SELLER, `${AGREEMENT}/SellerTaxRepresentativeTradeParty`].some((party) =>
    textAt(root, `${party}/SpecifiedTaxRegistration/ID`),
  );
  for (const group of elementsAt(root, BREAKDOWN)) {
    const category = textAt(group, 'CategoryCode');
    const { rules, isExempt } = rulesOf(category) ?? {};
    const needs = `which the VAT category ${category} requires.`;
    if (rules && category !== 'O' && !hasTaxNumber)
      throw invalid(`The XML has no SellerTradeParty/SpecifiedTaxRegistration, ${needs} (${rules}-02)`);
    if (isExempt && !textAt(group, 'ExemptionReason') && !textAt(group, 'ExemptionReasonCode'))
      throw invalid(`The XML has no ExemptionReason, ${needs} (${rules}-10)`);
  }
}

/** Returns the VAT total in the invoice's own currency. A second one may be in the currency of the tax return. */
function vatTotalOf(root: XmlElement): XmlElement | undefined {
  const currency = textAt(root, `${SETTLEMENT}/InvoiceCurrencyCode`);
  return elementsAt(root, `${TOTALS}/TaxTotalAmount`).find(
    ({ attributes }) => (attributes.currencyID ?? currency) === currency,
  );
}

function checkGrandTotal(root: XmlElement, tolerance: Big): void {
  const gross = numberAt(root, `${TOTALS}/TaxBasisTotalAmount`).plus(numberIn(vatTotalOf(root)));
  expectSum('BR-CO-15', 'GrandTotalAmount', numberAt(root, `${TOTALS}/GrandTotalAmount`), gross, tolerance);
}

/** An amount with the name of its VAT group, such as `S 19%`. */
interface Taxable {
  readonly amount: Big;
  readonly group: string;
}

function groupNameOf(tax: XmlElement | undefined): string {
  return tax ? `${textAt(tax, 'CategoryCode')} ${numberAt(tax, 'RateApplicablePercent').toFixed()}%` : 'none';
}

function taxablesOf(elements: readonly XmlElement[], amountPath: string, taxPath: string): Taxable[] {
  return elements.map((element) => ({
    amount: numberAt(element, amountPath),
    group: groupNameOf(elementsAt(element, taxPath)[0]),
  }));
}

function checkTotals(
  root: XmlElement,
  lineItems: readonly XmlElement[] | undefined,
  isExtended: boolean,
): void {
  const adjustments = elementsAt(root, `${SETTLEMENT}/SpecifiedTradeAllowanceCharge`);
  const isCharge = (element: XmlElement): boolean => /^(true|1)$/.test(textAt(element, 'ChargeIndicator'));
  const deductions = adjustments.filter((element) => !isCharge(element));
  const shipping = elementsAt(root, `${SETTLEMENT}/SpecifiedLogisticsServiceCharge`);
  const lines = taxablesOf(lineItems ?? [], LINE_TOTAL, LINE_TAX);
  const allowances = taxablesOf(deductions, 'ActualAmount', 'CategoryTradeTax');
  const charges = [
    ...taxablesOf(adjustments.filter(isCharge), 'ActualAmount', 'CategoryTradeTax'),
    ...taxablesOf(shipping, 'AppliedAmount', 'AppliedTradeTax'),
  ];
  // The profile EXTENDED allows a cent for each amount that is added.
  const tolerance = isExtended ? new Exact(lines.length + allowances.length + charges.length).div(100) : ZERO;
  const stated = (name: string): Big => numberAt(root, `${TOTALS}/${name}`);
  const expectTotal = (rule: string, name: string, computed: Big): void =>
    expectSum(rule, name, stated(name), computed, tolerance);
  const sumOf = (items: readonly Taxable[]): Big => sum(items.map(({ amount }) => amount));

  if (lineItems) expectTotal('BR-CO-10', 'LineTotalAmount', sumOf(lines));
  expectTotal('BR-CO-11', 'AllowanceTotalAmount', sumOf(allowances));
  expectTotal('BR-CO-12', 'ChargeTotalAmount', sumOf(charges));
  const net = stated('LineTotalAmount')
    .minus(stated('AllowanceTotalAmount'))
    .plus(stated('ChargeTotalAmount'));
  expectTotal('BR-CO-13', 'TaxBasisTotalAmount', net);
  const groups = elementsAt(root, BREAKDOWN);
  const vat = sum(groups.map((group) => numberAt(group, 'CalculatedAmount')));
  expectSum('BR-CO-14', 'TaxTotalAmount', numberIn(vatTotalOf(root)), vat, tolerance);
  checkGrandTotal(root, tolerance);
  const due = stated('GrandTotalAmount').minus(stated('TotalPrepaidAmount')).plus(stated('RoundingAmount'));
  expectSum('BR-CO-16', 'DuePayableAmount', stated('DuePayableAmount'), due);

  const groupTolerance = GROUP_TOLERANCE.plus(tolerance);
  for (const group of groups) {
    const tax = percentOf(numberAt(group, 'BasisAmount'), numberAt(group, 'RateApplicablePercent'));
    const name = `the CalculatedAmount of ${groupNameOf(group)}`;
    expectSum('BR-CO-17', name, numberAt(group, 'CalculatedAmount'), tax, groupTolerance);
  }
  if (!lineItems) return;
  const deducted = allowances.map(({ amount, group }) => ({ amount: amount.neg(), group }));
  checkTaxableAmounts(groups, [...lines, ...deducted, ...charges], groupTolerance);
}

/** Checks that the VAT breakdown covers each category and rate with the amount that is billed at it. */
function checkTaxableAmounts(groups: readonly XmlElement[], parts: readonly Taxable[], tolerance: Big): void {
  const stated = sumByGroup(
    groups.map((tax) => ({ amount: numberAt(tax, 'BasisAmount'), group: groupNameOf(tax) })),
  );
  const billed = sumByGroup(parts);
  for (const group of new Set([...billed.keys(), ...stated.keys()])) {
    const rule = `${rulesOf(group.split(' ')[0])?.rules ?? 'BR-S'}-08`;
    expectSum(
      rule,
      `the BasisAmount of ${group}`,
      stated.get(group) ?? ZERO,
      billed.get(group) ?? ZERO,
      tolerance,
    );
  }
}

function sumByGroup(parts: readonly Taxable[]): Map<string, Big> {
  const sums = new Map<string, Big>();
  for (const { amount, group } of parts) sums.set(group, amount.plus(sums.get(group) ?? ZERO));
  return sums;
}
