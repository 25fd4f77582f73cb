// `Invoice` prints the data that `src/invoice` has checked and added up. `layout.tsx` arranges the parts on the page,
// and `wording.ts` has the labels and formats. They load on first use.
import type { ImageSource, StyleProp } from 'platen-pdf';
import { type ComponentType, lazy, type ReactElement, type ReactNode } from 'react';
import type { InvoiceData, InvoiceTotals } from '../../src/invoice/data.js';
import { readInvoice } from '../../src/invoice/invoice.js';
import type { InvoiceLabels } from './labels.js';

/** What a component that replaces a part of an `Invoice` gets. */
export interface InvoicePartProps {
  invoice: InvoiceData;
  totals: InvoiceTotals;
  /** The built-in part, for a component that only adds to it. */
  children: ReactNode;
}

export type InvoicePartName =
  | 'masthead'
  | 'recipient'
  | 'details'
  | 'title'
  | 'lines'
  | 'vatSummary'
  | 'totals'
  | 'notes'
  | 'payment'
  | 'seller'
  | 'footer';

/** The props of an `Invoice`. */
export interface InvoiceProps {
  invoice: InvoiceData;
  /** For the labels, numbers and dates. The default is the inherited `language`. */
  locale?: string;
  /** Sets the language that is inherited, as on any box. */
  language?: string;
  /** A picture, or an element such as an `Svg`. It takes the place of the seller's name at the top. */
  logo?: ImageSource | ReactElement;
  /** The colour of the title and the strong rules. */
  accentColor?: string;
  /** Puts the buyer's address where a window envelope shows it, by form A or B of DIN 5008. `true` is form B. */
  window?: boolean | 'A' | 'B';
  /** Leaves out the masthead and keeps clear of the paper's own. The default is whether the `Page` has a `template`. */
  letterhead?: boolean;
  /** Replaces built-in texts. */
  labels?: Partial<InvoiceLabels>;
  /** Replaces parts with content or a component. `null` leaves a part out. */
  parts?: Partial<Record<InvoicePartName, ReactNode | ComponentType<InvoicePartProps>>>;
  style?: StyleProp;
  /** Follows the invoice, such as a payment code. */
  children?: ReactNode;
}

const InvoiceLayout = lazy(() => import('./layout.js'));

/** A whole invoice or credit note. It stands in a `Page`, and brings its own margins if that has no padding. */
export function Invoice(props: InvoiceProps): ReactElement {
  return <InvoiceLayout {...props} />;
}

/** Returns the totals of an invoice as exact decimal text. It throws for data that breaks a rule of EN 16931. */
export function invoiceTotals(invoice: InvoiceData): InvoiceTotals {
  return readInvoice(invoice).totals;
}
