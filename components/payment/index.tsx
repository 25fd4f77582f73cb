// Codes that a banking app scans to fill in a transfer. Each checks its data by the rules of its scheme, since a bank
// would refuse the payment long after the invoice was sent. The checks and the drawing are loaded on first use.
import { WithLanguage } from 'platen-pdf';
import { lazy, type ReactElement } from 'react';
import type { QRCodeProps } from '../barcodes/barcode.js';

/** The props of `PaymentCode`. */
export interface PaymentCodeProps extends Omit<QRCodeProps, 'value' | 'errorCorrection'> {
  /** `epc`, the default, is a SEPA credit transfer in euros (EPC069-12), also known as GiroCode. */
  scheme?: 'epc';
  iban: string;
  /** The holder of the account, in up to 70 characters. */
  name: string;
  /** In euros, with up to two decimals. Without it, the payer enters the amount. */
  amount?: number | string;
  /** A creditor reference (`RF18 5390 0754 7034`), which is checked, or any other text, such as an invoice number. */
  reference?: string;
  /** Text for the payee's statement. It cannot go with a creditor reference. */
  message?: string;
  /** Banks need it for a payment into or out of the European Economic Area. */
  bic?: string;
  /** An ISO 20022 purpose code, such as `CHAR`. */
  purpose?: string;
}

/** The creditor or the debtor of a QR-bill, with a structured address. */
export interface SwissQrBillParty {
  name: string;
  address: {
    street?: string;
    buildingNumber?: string | number;
    postcode: string | number;
    city: string;
    /** Two letters, such as `CH`. */
    country: string;
  };
}

/** The props of `SwissQrBill`. */
export interface SwissQrBillProps {
  /** An IBAN or a QR-IBAN of Switzerland or Liechtenstein. */
  iban: string;
  creditor: SwissQrBillParty;
  /** Without it, the bill has a box for the payer to fill in. */
  debtor?: SwissQrBillParty;
  /** With up to two decimals. Without it, the bill has a box for the payer to fill in. */
  amount?: number | string;
  /** The default is `CHF`. */
  currency?: 'CHF' | 'EUR';
  /** A QR-IBAN needs a QR reference of 27 digits. Any other IBAN takes a creditor reference (`RF…`) or none. */
  reference?: string;
  message?: string;
  /** Coded data for the payer's bookkeeping, such as `//S1/10/10201409`. */
  billingInformation?: string;
  /** The parameters of up to two other ways to pay, such as eBill. */
  alternativeProcedures?: readonly string[];
  /** `de`, `fr`, `it` or `en`. The default is the inherited language if it is one of these, and otherwise English. */
  language?: string;
  /** `false` leaves out the lines to cut along, for paper that is perforated. */
  cutLines?: boolean;
}

const EpcCode = lazy(() => import('./epc-code.js'));
const SwissBill = lazy(() => import('./swiss-bill.js'));

/** A QR code that fills in a SEPA credit transfer. */
export function PaymentCode(props: PaymentCodeProps): ReactElement {
  return <EpcCode {...props} />;
}

/** The receipt and the payment part of a Swiss QR-bill. They take the lowest 105 mm of a page, and end that page. */
export function SwissQrBill(props: SwissQrBillProps): ReactElement {
  return <WithLanguage>{(language) => <SwissBill {...props} inheritedLanguage={language} />}</WithLanguage>;
}
