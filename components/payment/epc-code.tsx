import type { ReactElement } from 'react';
import { spacedIban } from '../../src/invoice/iban.js';
import { BarcodeFigure } from '../barcodes/barcode-figure.js';
import { encodeBytes } from '../barcodes/qr-encoder.js';
import { looksLikeCreditorReference, PaymentFields } from './fields.js';
import type { PaymentCodeProps } from './index.js';

/** The service tag, the version, the character set (UTF-8) and the kind of transfer. */
const HEADER = ['BCD', '002', '1', 'SCT'];
/** What a QR code of version 13 holds at the level M, which is the largest that EPC069-12 allows. */
const MAX_BYTES = 331;
const BIC = /^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}(?:[A-Z\d]{3})?$/;

const fields = new PaymentFields('PaymentCode', /[\p{Cc}\p{Surrogate}]/u);

export default function EpcCode(props: PaymentCodeProps): ReactElement {
  const { scheme = 'epc', iban, name, amount, reference, message, bic, purpose, size, style, ...box } = props;
  if (scheme !== 'epc')
    throw fields.invalid(`scheme is ${JSON.stringify(scheme)}. Give "epc", or use <SwissQrBill>.`);
  if ('currency' in box && box.currency !== 'EUR')
    throw fields.invalid('An EPC code pays euros only. Leave it out for another currency.');
  const account = fields.iban(iban);
  const holder = fields.requiredText('name', name, 70);
  const euros = fields.amount(amount);
  const lines = [
    ...HEADER,
    fields.code('bic', bic, BIC, 'a BIC of 8 or 11 letters and digits'),
    holder,
    account,
    euros && `EUR${euros}`,
    fields.code('purpose', purpose, /^[A-Z\d]{1,4}$/, 'a code of up to four letters, such as CHAR'),
    ...remittanceOf(fields.text('reference', reference), fields.text('message', message)),
  ];
  return (
    <BarcodeFigure
      alt={['QR code, SEPA', holder, spacedIban(account), euros && `EUR ${euros}`].filter(Boolean).join(', ')}
      {...box}
      type="qr"
      value={fields.join(lines, MAX_BYTES)}
      errorCorrection="M"
      encoder={({ text }) => encodeBytes(text)}
      style={[size !== undefined && { width: size }, style]}
    />
  );
}

/** Returns the structured and the unstructured remittance information. A code may have only one of them. */
function remittanceOf(reference: string, message: string): [string, string] {
  if (!looksLikeCreditorReference(reference)) {
    const prop = reference ? 'reference, with any message,' : 'message';
    return ['', fields.text(prop, `${reference} ${message}`, 140)];
  }
  if (message)
    throw fields.invalid('A code holds a creditor reference or a message, and not both. Remove one.');
  return [fields.creditorReference(reference), ''];
}
