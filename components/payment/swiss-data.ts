// Checks the data of a QR-bill by the Swiss Implementation Guidelines, and writes the text of its code.
import { PaymentFields } from './fields.js';
import type { SwissQrBillParty, SwissQrBillProps } from './index.js';

export type Party = Record<'name' | keyof SwissQrBillParty['address'], string>;

/** The checked data. A text that was left out is empty. */
export interface Bill {
  readonly iban: string;
  readonly creditor: Party;
  readonly debtor: Party | undefined;
  readonly amount: string;
  readonly currency: string;
  readonly referenceType: 'QRR' | 'SCOR' | 'NON';
  readonly reference: string;
  readonly message: string;
  readonly billingInformation: string;
  readonly alternativeProcedures: readonly string[];
}

/** The type of the code, the version and the character set (UTF-8). */
const HEADER = ['SPC', '0200', '1'];
/** What a QR code of version 25 holds at the level M, which is the largest that the guidelines allow. */
const MAX_BYTES = 997;
const END_OF_PAYMENT_DATA = 'EPD';
const MAX_INFORMATION = 140;
/** A bill for 0.00 with one of these messages is a notification, which cannot be paid. */
const NOT_FOR_PAYMENT = [
  'NICHT ZUR ZAHLUNG VERWENDEN',
  'NE PAS UTILISER POUR LE PAIEMENT',
  'NON UTILIZZARE PER IL PAGAMENTO',
  'DO NOT USE FOR PAYMENT',
];

export const fields = new PaymentFields('SwissQrBill', /[^ -~\u00a0-\u017f\u0218-\u021b€]/u);

export function readBill(props: SwissQrBillProps): Bill {
  const iban = fields.iban(props.iban);
  if (!/^(?:CH|LI).{19}$/.test(iban))
    throw fields.invalid(`iban is "${iban}". Give one of 21 characters that starts with CH or LI.`);
  const message = fields.text('message', props.message, MAX_INFORMATION);
  const billingInformation = fields.text('billingInformation', props.billingInformation, MAX_INFORMATION);
  if (message.length + billingInformation.length > MAX_INFORMATION)
    throw fields.invalid(`message and billingInformation share ${MAX_INFORMATION} characters. Shorten one.`);
  if (billingInformation && !billingInformation.startsWith('//'))
    throw fields.invalid(
      'billingInformation must start with // and its syntax, as in //S1/10/1234. Put free text in message.',
    );
  const procedures = [props.alternativeProcedures ?? []].flat();
  if (procedures.length > 2)
    throw fields.invalid(`There are ${procedures.length} alternativeProcedures. Give at most two.`);
  return {
    iban,
    creditor: readParty('creditor', props.creditor),
    debtor: props.debtor ? readParty('debtor', props.debtor) : undefined,
    amount: fields.amount(props.amount, NOT_FOR_PAYMENT.includes(message)),
    currency: fields.code('currency', props.currency, /^(?:CHF|EUR)$/, 'CHF or EUR') || 'CHF',
    ...readReference(fields.text('reference', props.reference), iban),
    message,
    billingInformation,
    alternativeProcedures: procedures.map((text, index) =>
      fields.requiredText(`alternativeProcedures[${index}]`, text, 100),
    ),
  };
}

function readParty(prop: string, party: SwissQrBillParty | undefined): Party {
  if (typeof party?.address !== 'object' || party.address === null)
    throw fields.invalid(
      `${prop} has no structured address. Give { name, address: { street, buildingNumber, postcode, city, country } }.`,
    );
  const { street, buildingNumber, postcode, city, country } = party.address;
  const path = `${prop}.address`;
  return {
    name: fields.requiredText(`${prop}.name`, party.name, 70),
    street: fields.text(`${path}.street`, street, 70),
    buildingNumber: fields.text(`${path}.buildingNumber`, buildingNumber, 16),
    postcode: fields.requiredText(`${path}.postcode`, postcode, 16),
    city: fields.requiredText(`${path}.city`, city, 35),
    country: fields.code(
      `${path}.country`,
      fields.requiredText(`${path}.country`, country),
      /^[A-Z]{2}$/,
      'two letters, such as CH',
    ),
  };
}

function readReference(reference: string, iban: string): Pick<Bill, 'referenceType' | 'reference'> {
  // The bank's number in a QR-IBAN is from 30000 to 31999.
  if (/^.{4}3[01]/.test(iban)) {
    if (!reference)
      throw fields.invalid('iban is a QR-IBAN, which needs a reference. Give a QR reference of 27 digits.');
    return { referenceType: 'QRR', reference: fields.qrReference(reference) };
  }
  if (!reference) return { referenceType: 'NON', reference };
  if (/^(?:\d ?){27}$/.test(reference))
    throw fields.invalid(
      'reference is a QR reference, and iban is no QR-IBAN. Give the QR-IBAN of the account.',
    );
  return { referenceType: 'SCOR', reference: fields.creditorReference(reference) };
}

/** Returns the seven lines of a party, which are empty if there is none. `S` marks a structured address. */
function linesOf(party: Party | undefined): string[] {
  if (!party) return Array.from({ length: 7 }, () => '');
  return ['S', party.name, party.street, party.buildingNumber, party.postcode, party.city, party.country];
}

export function codeOf(bill: Bill): string {
  const ultimateCreditor = linesOf(undefined);
  const lines = [
    ...HEADER,
    bill.iban,
    ...linesOf(bill.creditor),
    ...ultimateCreditor,
    bill.amount,
    bill.currency,
    ...linesOf(bill.debtor),
    bill.referenceType,
    bill.reference,
    bill.message,
    END_OF_PAYMENT_DATA,
    bill.billingInformation,
    ...bill.alternativeProcedures,
  ];
  return fields.join(lines, MAX_BYTES);
}
