// The rules of EN 16931 that concern several fields, and those that XRechnung adds.
import { broken, wrong } from './fields.js';
import type { CheckedInvoice } from './invoice.js';
import type { Vat } from './vat.js';

function need(value: unknown, path: string, rule: string, reason: string): void {
  if (!value) throw broken(`invoice.${path}`, rule, `is missing. ${reason}`);
}

export function checkRules(invoice: CheckedInvoice): void {
  const { seller, lines, adjustments, payment, means, totals } = invoice;
  const taxes = [...lines, ...adjustments].map(({ vat }) => vat);
  for (const vat of taxes) checkCategory(invoice, vat);

  const taxed = taxes.find(({ category }) => category !== 'O');
  if (taxed && taxes.some(({ category }) => category === 'O')) {
    const problem = `is of the category ${taxed.category}, which cannot share an invoice with O. Write two invoices.`;
    throw broken(taxed.path, 'BR-O-11', problem);
  }
  const identifier = seller.vatId ?? seller.registration ?? seller.id;
  need(identifier, 'seller.id', 'BR-CO-26', 'A seller with no vatId needs an id or a registration.');
  if (Number(totals.due) > 0)
    need(
      invoice.due ?? payment?.terms,
      'due',
      'BR-CO-25',
      'An amount is due, so give that or payment.terms.',
    );
  if (means === 'transfer' || payment?.bic || payment?.accountName)
    need(
      payment?.iban ?? payment?.account,
      'payment.iban',
      'BR-61',
      'A transfer needs an iban or an account.',
    );

  const ids = new Set<string>();
  for (const { id, path } of lines) {
    if (ids.has(id))
      throw broken(`${path}.id`, 'BR-21', `is ${id}, like that of an earlier line. Give each its own.`);
    ids.add(id);
  }
}

/** Checks that the invoice has the identifiers and details that a VAT category needs. */
function checkCategory(invoice: CheckedInvoice, { category, identifierRule: rule, path }: Vat): void {
  const { seller, buyer, delivery, period } = invoice;
  if (category === 'O') {
    const party = [seller, buyer].find(({ vatId }) => vatId);
    if (party)
      throw broken(`${party.path}.vatId`, rule, `must be left out, because ${path} is of the category O.`);
    return;
  }
  const reason = `${path} is of the category ${category}, which needs it`;
  if (category === 'K' || category === 'G') need(seller.vatId, 'seller.vatId', rule, `${reason}.`);
  need(seller.vatId ?? seller.taxNumber, 'seller.vatId', rule, `${reason} or seller.taxNumber.`);
  if (category === 'AE')
    need(buyer.vatId ?? buyer.registration, 'buyer.vatId', rule, `${reason} or buyer.registration.`);
  if (category === 'K') {
    need(buyer.vatId, 'buyer.vatId', rule, `${reason}.`);
    need(delivery?.date ?? period, 'delivery.date', 'BR-IC-11', `${reason} or a period.`);
    need(delivery?.address, 'delivery.address', 'BR-IC-12', `${reason}.`);
  }
}

export function checkXRechnung(invoice: CheckedInvoice): void {
  const { seller, buyer, delivery, payment, means } = invoice;
  const reason = 'XRechnung needs it.';
  need(invoice.buyerReference, 'buyerReference', 'BR-DE-15', reason);
  need(means, 'payment.iban', 'BR-DE-1', 'XRechnung needs it, or another means of payment.');
  need(seller.address.city, 'seller.address.city', 'BR-DE-3', reason);
  need(seller.address.postcode, 'seller.address.postcode', 'BR-DE-4', reason);
  need(seller.contact, 'seller.contact', 'BR-DE-5', reason);
  need(seller.phone, 'seller.phone', 'BR-DE-6', reason);
  need(seller.email, 'seller.email', 'BR-DE-7', reason);
  need(buyer.address.city, 'buyer.address.city', 'BR-DE-8', reason);
  need(buyer.address.postcode, 'buyer.address.postcode', 'BR-DE-9', reason);
  const electronicAddress = buyer.electronicAddress ?? buyer.email;
  need(
    electronicAddress,
    'buyer.email',
    'PEPPOL-EN16931-R010',
    'XRechnung needs it, or an electronicAddress.',
  );
  if (delivery?.address) {
    need(delivery.address.city, 'delivery.address.city', 'BR-DE-10', reason);
    need(delivery.address.postcode, 'delivery.address.postcode', 'BR-DE-11', reason);
  }
  if (payment) checkXRechnungPayment(payment, means);
}

const CASH_DISCOUNT = /^#SKONTO#TAGE=\d+#PROZENT=\d+\.\d\d(#BASISBETRAG=-?\d+\.\d\d)?#$/;

function checkXRechnungPayment(
  payment: NonNullable<CheckedInvoice['payment']>,
  means: CheckedInvoice['means'],
): void {
  const details = {
    transfer: { rule: 'BR-DE-23', isGiven: payment.iban ?? payment.account },
    card: { rule: 'BR-DE-24', isGiven: payment.card },
    'direct-debit': {
      rule: 'BR-DE-25',
      isGiven: payment.mandate ?? payment.debitedIban ?? payment.creditorId,
    },
  };
  const rule = Object.entries(details).find(([kind]) => kind === means)?.[1].rule;
  const other = Object.entries(details).find(([kind, { isGiven }]) => kind !== means && isGiven)?.[0];
  if (rule && other)
    throw broken(
      'invoice.payment',
      rule,
      `has details for both ${means} and ${other}. XRechnung takes only one.`,
    );

  const reason = 'XRechnung needs it.';
  if (means === 'card') need(payment.card, 'payment.card', 'BR-DE-24', reason);
  if (means === 'direct-debit' || details['direct-debit'].isGiven) {
    need(payment.mandate, 'payment.mandate', 'PEPPOL-EN16931-R061', reason);
    need(payment.creditorId, 'payment.creditorId', 'BR-DE-30', reason);
    need(payment.debitedIban, 'payment.debitedIban', 'BR-DE-31', reason);
  }
  const terms = payment.terms?.split('\n').map((line) => line.trim());
  const malformed = terms?.find((line) => line.startsWith('#') && !CASH_DISCOUNT.test(line));
  if (malformed) {
    const fix = 'A line that starts with # is a cash discount. Write it as #SKONTO#TAGE=14#PROZENT=2.00#.';
    throw wrong('invoice.payment.terms', 'BR-DE-18', malformed, fix);
  }
}
