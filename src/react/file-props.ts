// The props that concern whole files: signatures, standards, and the pages of existing PDFs.
import type { AssetSource } from '../assets/types.js';
import type { Conformance } from '../read/edit/merge.js';
import type { FacturXProfile, InvoiceData } from '../invoice/data.js';
import type { PageSelection } from '../read/page-selection.js';
import type { PageProps } from './props.js';

export type { SignatureDetails, SignOptions, SignWithCallback, SignWithFile } from '../signing/options.js';

export type { Conformance };

/** The `facturX` prop of a `Document`. Give `invoice` or `xml`. */
export interface FacturX {
  /** The invoice as data, from which Platen writes the XML. */
  invoice?: InvoiceData;
  /** The invoice as a UN/CEFACT `CrossIndustryInvoice`. */
  xml?: string | Uint8Array | ArrayBuffer;
  /** With `invoice`, `'EN 16931'` (the default) or `'XRECHNUNG'`. With `xml` it is read from there, and must agree. */
  profile?: FacturXProfile | 'XRechnung';
}

/** The `outputIntent` prop of a `Document`. */
export interface OutputIntent {
  /** The ICC profile of a printer or a screen, in CMYK, RGB or grey: a path, a URL or bytes. */
  profile: AssetSource;
  /** The name of the printing condition, such as `FOGRA39`. */
  name: string;
}

export interface StandardsProps {
  /** The device that the colours are meant for. Under PDF/A the default is sRGB, and a CMYK profile allows CMYK. */
  outputIntent?: OutputIntent;
  /** What the file must meet: one standard, or one of PDF/A and one of PDF/UA. A document that cannot is refused. */
  conformance?: Conformance | readonly Conformance[];
  /** Adds structure tags, with no claim of conformance. PDF/UA has them anyway. */
  tagged?: boolean;
  /** Makes the file a Factur-X or ZUGFeRD invoice, which is a kind of PDF/A-3. */
  facturX?: FacturX;
}

/** Pages of an existing PDF. */
export interface PdfSource {
  /** A path, a URL or bytes. */
  src: AssetSource;
  /** Such as `'1,3-5'`. The default is all. */
  pages?: PageSelection;
  /** The user password or the owner password. */
  password?: string;
  /** Lets pages of a PDF that needs a password go into a document with no `userPassword`. */
  decrypt?: boolean;
}

/** The props of `PdfPages`. */
export interface PdfPagesProps
  extends PdfSource,
    Pick<PageProps, 'style' | 'id' | 'bookmark' | 'startOn' | 'numbering'> {
  /** `false` leaves out the bookmarks of the PDF. */
  outline?: boolean;
  /** Whether the files that are attached to the PDF come along. By default they do if all its pages do, and otherwise it warns. */
  attachments?: boolean;
}
