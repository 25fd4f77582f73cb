// This folder holds invoices as the European standard EN 16931 defines them. `invoice.ts` is the way in: it reads
// the caller's data, checks the rules and computes the amounts. The `Invoice` component prints that result, and
// `cii-writer.ts` writes it as XML, so the two cannot disagree. This file has the public types.

export type FacturXProfile = 'MINIMUM' | 'BASIC WL' | 'BASIC' | 'EN 16931' | 'EXTENDED' | 'XRECHNUNG';

/** A number, or decimal text such as `'760.00'`. */
export type InvoiceNumber = number | bigint | string;
/** A day such as `'2027-01-04'`, or a `Date`. */
export type InvoiceDay = string | Date;

/**
 * Standard rate, zero rate, exempt, reverse charge, intra-community supply, export, outside the scope of VAT, and
 * the taxes of the Canary Islands and of Ceuta and Melilla.
 */
export type VatCategory = 'S' | 'Z' | 'E' | 'AE' | 'K' | 'G' | 'O' | 'L' | 'M';

/** A rate in percent, which is of the category `S`, or `Z` if it is 0. Any other category takes an object. */
export type InvoiceVat =
  | InvoiceNumber
  | {
      category?: VatCategory;
      rate?: InvoiceNumber;
      /** Why no VAT is charged. The category `E` needs this or `reasonCode`. */
      reason?: string;
      /** A code of the VATEX list, such as `'VATEX-EU-132'`. */
      reasonCode?: string;
    };

export interface InvoiceAddress {
  /** Up to three lines. */
  street?: string | readonly string[];
  postcode?: string;
  city?: string;
  region?: string;
  /** A code of ISO 3166-1, such as `'DE'`. */
  country: string;
}

/** A seller or a buyer. */
export interface InvoiceParty {
  name: string;
  address: InvoiceAddress;
  tradingName?: string;
  /** The party's number as a supplier or a customer. */
  id?: string;
  /** Starts with the country's prefix. */
  vatId?: string;
  /** The number in the register of companies. `scheme` is a code of ISO 6523, such as `'0002'` for a SIREN. */
  registration?: string | { id: string; scheme?: string };
  /** The name of a person or a department. */
  contact?: string;
  phone?: string;
  email?: string;
  /** Where e-invoices are delivered, with a scheme of the EAS list. The default is `email`. */
  electronicAddress?: { id: string; scheme: string };
}

export interface InvoiceSeller extends InvoiceParty {
  /** A national tax number, such as the German Steuernummer. */
  taxNumber?: string;
  /** Further details that the law requires, such as the directors or the share capital. */
  legalInfo?: string;
}

/** An allowance or a charge. Give `amount` or `percent`. */
export interface InvoiceAdjustment {
  reason: string;
  amount?: InvoiceNumber;
  percent?: InvoiceNumber;
  /** What `percent` is taken of. The default is the amount of the line, or of all lines with the same VAT. */
  base?: InvoiceNumber;
}

export interface InvoicePeriod {
  start?: InvoiceDay;
  end?: InvoiceDay;
}

/** One line of an invoice. */
export interface InvoiceLine {
  name: string;
  quantity: InvoiceNumber;
  /** The net price of one unit, or of `baseQuantity` units. */
  price: InvoiceNumber;
  vat: InvoiceVat;
  /** A code of UN/ECE Recommendation 20 or 21, such as `'HUR'` or `'KGM'`. The default is `'C62'`, which means one. */
  unit?: string;
  baseQuantity?: InvoiceNumber;
  /** The default is the line's position, from 1. */
  id?: string;
  description?: string;
  /** The seller's number for the item. */
  sku?: string;
  period?: InvoicePeriod;
  allowances?: readonly InvoiceAdjustment[];
  charges?: readonly InvoiceAdjustment[];
}

export interface InvoicePayment {
  /** The default follows from `iban`, `account`, `mandate` or `card`. */
  means?: 'transfer' | 'direct-debit' | 'card' | 'cash' | 'cheque' | 'online' | 'other';
  /** The account that is paid into. */
  iban?: string;
  /** The number of an account that has no IBAN. */
  account?: string;
  accountName?: string;
  bic?: string;
  /** What the buyer should quote with the payment. */
  reference?: string;
  terms?: string;
  /** The reference of a direct debit's mandate. */
  mandate?: string;
  creditorId?: string;
  debitedIban?: string;
  /** The last four to six digits of a payment card. */
  card?: string;
}

/** An invoice or a credit note, in the terms of EN 16931. */
export interface InvoiceData {
  /** The amounts of a credit note are positive. */
  type?: 'invoice' | 'credit-note' | 'corrected' | 'prepayment';
  number: string;
  issued: InvoiceDay;
  due?: InvoiceDay;
  /** A code of ISO 4217, such as `'EUR'`. */
  currency: string;
  /** What the buyer routes the invoice by, such as a German Leitweg-ID. */
  buyerReference?: string;
  orderReference?: string;
  contractReference?: string;
  projectReference?: string;
  /** The invoice that this one credits, corrects or completes. */
  precedingInvoice?: { number: string; issued?: InvoiceDay };
  seller: InvoiceSeller;
  buyer: InvoiceParty;
  delivery?: { date?: InvoiceDay; name?: string; address?: InvoiceAddress; note?: string };
  /** The period that is billed. */
  period?: InvoicePeriod;
  lines: readonly InvoiceLine[];
  /** With no `vat`, a `percent` is applied to each VAT rate of the lines. */
  allowances?: readonly (InvoiceAdjustment & { vat?: InvoiceVat })[];
  charges?: readonly (InvoiceAdjustment & { vat?: InvoiceVat })[];
  /** What has been paid already. */
  prepaid?: InvoiceNumber;
  /** Is added to round the amount due. */
  rounding?: InvoiceNumber;
  payment?: InvoicePayment;
  /** `subject` is a code of UNTDID 4451, such as `'PMD'` for the penalties of late payment. */
  notes?: string | readonly (string | { text: string; subject?: string })[];
}

/** The part of an invoice that has one VAT category and rate. */
export interface VatGroup {
  category: VatCategory;
  /** In percent. */
  rate: string;
  /** The taxable amount. */
  net: string;
  vat: string;
  reason?: string;
  reasonCode?: string;
}

/** The totals of an invoice, as text with two decimals. */
export interface InvoiceTotals {
  /** The sum of the lines. */
  lineTotal: string;
  allowances: string;
  charges: string;
  /** The total without VAT. */
  net: string;
  vat: string;
  /** The total with VAT. */
  gross: string;
  prepaid: string;
  rounding: string;
  due: string;
  vatGroups: VatGroup[];
}
