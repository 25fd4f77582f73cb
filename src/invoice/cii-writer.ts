// Writes an invoice as a UN/CEFACT Cross Industry Invoice (CII). The schema fixes the order of all elements.
import { escapeXml } from '../xml-text.js';
import { priceText } from './amounts.js';
import type { VatGroup } from './data.js';
import type { Adjustment, CheckedInvoice, Line } from './invoice.js';
import { type Address, MEANS_CODES, type Party, type Period, TYPE_CODES } from './read.js';
import type { Vat } from './vat.js';

const EN_16931 = 'urn:cen.eu:en16931:2017';
export const GUIDELINE_IDS = {
  'EN 16931': EN_16931,
  XRECHNUNG: `${EN_16931}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`,
};
const BILLING_PROCESS = 'urn:fdc:peppol.eu:2017:poacc:billing:01:1.0';
const NAMESPACES = Object.entries({
  rsm: 'CrossIndustryInvoice',
  ram: 'ReusableAggregateBusinessInformationEntity',
  qdt: 'QualifiedDataType',
  udt: 'UnqualifiedDataType',
})
  .map(([prefix, name]) => ` xmlns:${prefix}="urn:un:unece:uncefact:data:standard:${name}:100"`)
  .join('');
/** The codes for payments in euros between IBANs. */
const SEPA_CODES: Partial<typeof MEANS_CODES> = { transfer: '58', 'direct-debit': '59' };

type Xml = string | undefined;

/** Writes an element that holds text, or nothing if there is no text. All data goes through here, and is escaped. */
function leaf(name: string, value: string | undefined, attribute?: string, attributeValue?: string): Xml {
  if (value === undefined) return undefined;
  const attributes = attributeValue ? ` ${attribute}="${escapeXml(attributeValue)}"` : '';
  return `<ram:${name}${attributes}>${escapeXml(value)}</ram:${name}>\n`;
}

/** Writes an element that holds others, or nothing if it would be empty. */
function group(name: string, ...children: (Xml | readonly Xml[])[]): Xml {
  const content = children.flat().join('');
  return content ? `<ram:${name}>\n${content}</ram:${name}>\n` : undefined;
}

function date(name: string, day: string | undefined, prefix = 'udt'): Xml {
  const tag = `${prefix}:DateTimeString`;
  return day && group(name, `<${tag} format="102">${day.replaceAll('-', '')}</${tag}>\n`);
}

function reference(name: string, id: string | undefined): Xml {
  return group(name, leaf('IssuerAssignedID', id));
}

export function writeCii(invoice: CheckedInvoice, profile: keyof typeof GUIDELINE_IDS): string {
  const isXRechnung = profile === 'XRECHNUNG';
  const notes = invoice.notes.map(({ text, subject }) =>
    group('IncludedNote', leaf('Content', text), leaf('SubjectCode', subject)),
  );
  return [
    `<?xml version="1.0" encoding="UTF-8"?>\n<rsm:CrossIndustryInvoice${NAMESPACES}>\n`,
    '<rsm:ExchangedDocumentContext>\n',
    isXRechnung ? group('BusinessProcessSpecifiedDocumentContextParameter', leaf('ID', BILLING_PROCESS)) : '',
    group('GuidelineSpecifiedDocumentContextParameter', leaf('ID', GUIDELINE_IDS[profile])),
    '</rsm:ExchangedDocumentContext>\n<rsm:ExchangedDocument>\n',
    leaf('ID', invoice.number),
    leaf('TypeCode', TYPE_CODES[invoice.type]),
    date('IssueDateTime', invoice.issued),
    ...notes,
    '</rsm:ExchangedDocument>\n<rsm:SupplyChainTradeTransaction>\n',
    ...invoice.lines.map(lineItem),
    agreement(invoice),
    // The schema requires this element even when it is empty.
    delivery(invoice) ?? '<ram:ApplicableHeaderTradeDelivery/>\n',
    settlement(invoice, isXRechnung),
    '</rsm:SupplyChainTradeTransaction>\n</rsm:CrossIndustryInvoice>\n',
  ].join('');
}

function lineItem(line: Line): Xml {
  return group(
    'IncludedSupplyChainTradeLineItem',
    group('AssociatedDocumentLineDocument', leaf('LineID', line.id)),
    group(
      'SpecifiedTradeProduct',
      leaf('SellerAssignedID', line.sku),
      leaf('Name', line.name),
      leaf('Description', line.description),
    ),
    group(
      'SpecifiedLineTradeAgreement',
      group(
        'NetPriceProductTradePrice',
        leaf('ChargeAmount', priceText(line.price)),
        leaf('BasisQuantity', line.baseQuantity?.toFixed(), 'unitCode', line.unit),
      ),
    ),
    group(
      'SpecifiedLineTradeDelivery',
      leaf('BilledQuantity', line.quantity.toFixed(), 'unitCode', line.unit),
    ),
    group(
      'SpecifiedLineTradeSettlement',
      tax('ApplicableTradeTax', line.vat),
      period(line.period),
      line.adjustments.map((item) => adjustment(item)),
      group('SpecifiedTradeSettlementLineMonetarySummation', leaf('LineTotalAmount', line.net.toFixed(2))),
    ),
  );
}

function tax(name: string, { category, rate }: Vat): Xml {
  return group(
    name,
    leaf('TypeCode', 'VAT'),
    leaf('CategoryCode', category),
    // What is outside the scope of VAT may have no rate (BR-O-05).
    leaf('RateApplicablePercent', category === 'O' ? undefined : rate.toFixed()),
  );
}

function period(given: Period | undefined): Xml {
  return group(
    'BillingSpecifiedPeriod',
    date('StartDateTime', given?.start),
    date('EndDateTime', given?.end),
  );
}

function adjustment({ isCharge, percent, base, amount, reason }: Adjustment, category?: Xml): Xml {
  return group(
    'SpecifiedTradeAllowanceCharge',
    group('ChargeIndicator', `<udt:Indicator>${isCharge}</udt:Indicator>\n`),
    leaf('CalculationPercent', percent?.toFixed()),
    leaf('BasisAmount', base?.toFixed(2)),
    leaf('ActualAmount', amount.toFixed(2)),
    leaf('Reason', reason),
    category,
  );
}

function agreement(invoice: CheckedInvoice): Xml {
  const { projectReference } = invoice;
  return group(
    'ApplicableHeaderTradeAgreement',
    leaf('BuyerReference', invoice.buyerReference),
    party('SellerTradeParty', invoice.seller),
    party('BuyerTradeParty', invoice.buyer),
    reference('BuyerOrderReferencedDocument', invoice.orderReference),
    reference('ContractReferencedDocument', invoice.contractReference),
    // The schema requires a name for the project, which EN 16931 does not have.
    group('SpecifiedProcuringProject', leaf('ID', projectReference), leaf('Name', projectReference)),
  );
}

function party(name: string, given: Party): Xml {
  const { registration, electronicAddress = { id: given.email, scheme: 'EM' } } = given;
  return group(
    name,
    leaf('ID', given.id),
    leaf('Name', given.name),
    leaf('Description', given.legalInfo),
    group(
      'SpecifiedLegalOrganization',
      leaf('ID', registration?.id, 'schemeID', registration?.scheme),
      leaf('TradingBusinessName', given.tradingName),
    ),
    group(
      'DefinedTradeContact',
      leaf('PersonName', given.contact),
      group('TelephoneUniversalCommunication', leaf('CompleteNumber', given.phone)),
      group('EmailURIUniversalCommunication', leaf('URIID', given.email)),
    ),
    address(given.address),
    group(
      'URIUniversalCommunication',
      leaf('URIID', electronicAddress.id, 'schemeID', electronicAddress.scheme),
    ),
    group('SpecifiedTaxRegistration', leaf('ID', given.vatId, 'schemeID', 'VA')),
    group('SpecifiedTaxRegistration', leaf('ID', given.taxNumber, 'schemeID', 'FC')),
  );
}

function address({ postcode, street, city, country, region }: Address): Xml {
  return group(
    'PostalTradeAddress',
    leaf('PostcodeCode', postcode),
    ['LineOne', 'LineTwo', 'LineThree'].map((name, index) => leaf(name, street[index])),
    leaf('CityName', city),
    leaf('CountryID', country),
    leaf('CountrySubDivisionName', region),
  );
}

function delivery({ delivery: given }: CheckedInvoice): Xml {
  return group(
    'ApplicableHeaderTradeDelivery',
    group('ShipToTradeParty', leaf('Name', given?.name), given?.address && address(given.address)),
    group('ActualDeliverySupplyChainEvent', date('OccurrenceDateTime', given?.date)),
    reference('DespatchAdviceReferencedDocument', given?.note),
  );
}

function settlement(invoice: CheckedInvoice, isXRechnung: boolean): Xml {
  const { payment, precedingInvoice, totals, currency } = invoice;
  return group(
    'ApplicableHeaderTradeSettlement',
    leaf('CreditorReferenceID', payment?.creditorId),
    leaf('PaymentReference', payment?.reference),
    leaf('InvoiceCurrencyCode', currency),
    paymentMeans(invoice),
    totals.vatGroups.map((vatGroup) => breakdown(vatGroup, isXRechnung)),
    period(invoice.period),
    invoice.adjustments.map((item) => adjustment(item, tax('CategoryTradeTax', item.vat))),
    group(
      'SpecifiedTradePaymentTerms',
      // XRechnung's notation for a cash discount must end with a line break (BR-DE-18).
      leaf('Description', payment?.terms?.endsWith('#') ? `${payment.terms}\n` : payment?.terms),
      date('DueDateDateTime', invoice.due),
      leaf('DirectDebitMandateID', payment?.mandate),
    ),
    group(
      'SpecifiedTradeSettlementHeaderMonetarySummation',
      leaf('LineTotalAmount', totals.lineTotal),
      leaf('ChargeTotalAmount', totals.charges),
      leaf('AllowanceTotalAmount', totals.allowances),
      leaf('TaxBasisTotalAmount', totals.net),
      leaf('TaxTotalAmount', totals.vat, 'currencyID', currency),
      invoice.rounding && leaf('RoundingAmount', totals.rounding),
      leaf('GrandTotalAmount', totals.gross),
      invoice.prepaid && leaf('TotalPrepaidAmount', totals.prepaid),
      leaf('DuePayableAmount', totals.due),
    ),
    group(
      'InvoiceReferencedDocument',
      leaf('IssuerAssignedID', precedingInvoice?.number),
      date('FormattedIssueDateTime', precedingInvoice?.issued, 'qdt'),
    ),
  );
}

function paymentMeans({ means, payment, currency }: CheckedInvoice): Xml {
  if (!means || !payment) return undefined;
  const isSepa = currency === 'EUR' && (payment.iban ?? payment.debitedIban);
  return group(
    'SpecifiedTradeSettlementPaymentMeans',
    leaf('TypeCode', (isSepa && SEPA_CODES[means]) || MEANS_CODES[means]),
    group('ApplicableTradeSettlementFinancialCard', leaf('ID', payment.card)),
    group('PayerPartyDebtorFinancialAccount', leaf('IBANID', payment.debitedIban)),
    group(
      'PayeePartyCreditorFinancialAccount',
      leaf('IBANID', payment.iban),
      leaf('AccountName', payment.accountName),
      leaf('ProprietaryID', payment.iban ? undefined : payment.account),
    ),
    group('PayeeSpecifiedCreditorFinancialInstitution', leaf('BICID', payment.bic)),
  );
}

function breakdown({ category, rate, net, vat, reason, reasonCode }: VatGroup, isXRechnung: boolean): Xml {
  return group(
    'ApplicableTradeTax',
    leaf('CalculatedAmount', vat),
    leaf('TypeCode', 'VAT'),
    leaf('ExemptionReason', reason),
    leaf('BasisAmount', net),
    leaf('CategoryCode', category),
    leaf('ExemptionReasonCode', reasonCode),
    // XRechnung requires a rate for every category (BR-DE-14).
    leaf('RateApplicablePercent', category === 'O' && !isXRechnung ? undefined : rate),
  );
}
