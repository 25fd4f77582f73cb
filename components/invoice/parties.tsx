// The parts of an invoice that say who bills whom, when, and how to pay.
import { Image, type ImageSource, Text, View } from 'platen-pdf';
import { isValidElement, type ReactElement, type ReactNode } from 'react';
import { spacedIban } from '../../src/invoice/iban.js';
import type { Party } from '../../src/invoice/read.js';
import { FitText } from '../labels/fit-text.js';
import type { InvoiceProps } from './invoice.js';
import { Caption, type Fact, Facts, HAIRLINE, MUTED, type Sheet, SMALL, STRONG } from './look.js';
import { joined, type Wording } from './wording.js';

const LOGO = { height: 44, maxWidth: 180, objectFit: 'contain', objectPosition: 'left top' } as const;

export function Masthead({ invoice: { seller }, logo }: Sheet & Pick<InvoiceProps, 'logo'>): ReactElement {
  if (isValidElement(logo)) return logo;
  const name = seller.tradingName ?? seller.name;
  if (logo) return <Image src={logo as ImageSource} alt={name} style={LOGO} />;
  return <Text style={[STRONG, { fontSize: '1.5em', lineHeight: 1.2 }]}>{name}</Text>;
}

/** The lines below a party's name. */
function linesOf({ tradingName, contact, address }: Party, wording: Wording): string {
  return joined([tradingName, contact, ...wording.address(address)], '\n');
}

export function Recipient({ invoice: { buyer }, wording }: Sheet): ReactElement {
  return (
    <View>
      <Caption>{wording.labels.billTo}</Caption>
      <Text style={STRONG}>{buyer.name}</Text>
      <Text>{linesOf(buyer, wording)}</Text>
    </View>
  );
}

/** The address field of DIN 5008: the sender at the foot of its upper 17.7 mm, and the recipient in the 27.3 mm below. */
export function WindowAddress({ invoice: { seller, buyer }, wording }: Sheet): ReactElement {
  return (
    <>
      <View style={{ height: '17.7mm', justifyContent: 'flex-end', paddingBottom: 5 }}>
        <FitText minFontSize={5} maxLines={2} style={[MUTED, { fontSize: 7, borderBottom: HAIRLINE }]}>
          {joined([seller.name, ...wording.address(seller.address)], ' · ')}
        </FitText>
      </View>
      <FitText minFontSize={6} style={{ height: '27.3mm', fontSize: 10, lineHeight: 1.25 }}>
        {`${buyer.name}\n${linesOf(buyer, wording)}`}
      </FitText>
    </>
  );
}

export function Details({ invoice, wording }: Sheet): ReactElement {
  const { labels } = wording;
  const { buyer, delivery, precedingInvoice: preceding } = invoice;
  const destination = [delivery?.name, ...(delivery?.address ? wording.address(delivery.address) : [])];
  const facts: Fact[] = [
    [labels.issued, wording.day(invoice.issued)],
    [labels.due, wording.day(invoice.due)],
    [labels.delivered, wording.day(delivery?.date)],
    [labels.period, wording.period(invoice.period)],
    [labels.precedingInvoice, joined([preceding?.number, wording.day(preceding?.issued)], '\n')],
    [labels.buyerReference, invoice.buyerReference],
    [labels.order, invoice.orderReference],
    [labels.contract, invoice.contractReference],
    [labels.project, invoice.projectReference],
    [labels.deliveryNote, delivery?.note],
    [labels.customerId, buyer.id],
    [labels.buyerVatId, buyer.vatId],
    [labels.buyerRegistration, buyer.registration?.id],
    [labels.deliverTo, joined(destination, '\n')],
  ];
  return <Facts facts={facts} />;
}

export function Seller({ invoice: { seller }, wording }: Sheet): ReactElement {
  const { labels } = wording;
  const facts: Fact[] = [
    [labels.vatId, seller.vatId],
    [labels.taxNumber, seller.taxNumber],
    [labels.registration, seller.registration?.id],
    [labels.supplierId, seller.id],
  ];
  const numbers = facts.map(([label, value]) => value && `${label} ${value}`);
  const contact = joined([seller.contact, seller.phone], ' · ');
  const address = joined([seller.tradingName, wording.address(seller.address).join(', ')], '\n');
  return (
    <View>
      <Caption>{labels.from}</Caption>
      <Text style={STRONG}>{seller.name}</Text>
      <Text>{joined([address, contact, seller.email, ...numbers], '\n')}</Text>
      {seller.legalInfo && <Text style={[SMALL, { marginTop: 3 }]}>{seller.legalInfo}</Text>}
    </View>
  );
}

export function Payment({ invoice: { payment, means }, wording: { labels } }: Sheet): ReactNode {
  if (!payment) return null;
  const method = means && means !== 'other' && labels[means === 'direct-debit' ? 'directDebit' : means];
  const facts: Fact[] = [
    [labels.means, joined([method, payment.card && `•••• ${payment.card}`], ' ')],
    [labels.accountName, payment.accountName],
    payment.iban ? ['IBAN', spacedIban(payment.iban)] : [labels.account, payment.account],
    ['BIC', payment.bic],
    [labels.debitedIban, payment.debitedIban && spacedIban(payment.debitedIban)],
    [labels.mandate, payment.mandate],
    [labels.creditorId, payment.creditorId],
    [labels.reference, payment.reference],
  ];
  return (
    <View>
      <Caption>{labels.payment}</Caption>
      {payment.terms && <Text style={{ marginBottom: 3 }}>{payment.terms}</Text>}
      <Facts facts={facts} />
    </View>
  );
}
