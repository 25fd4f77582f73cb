// The props that concern whole files: signatures, standards, and the pages of existing PDFs.
import type { AssetSource } from '../assets/types.js';
import type { PageSelection } from '../read/page-selection.js';
import type { PageProps } from './props.js';

type Awaitable<T> = T | PromiseLike<T>;

/** The details that a signature states, such as its reason. */
export interface SignatureDetails {
  /** The name of the `SignatureField` that shows it. Without one, the signature is invisible. */
  field?: string;
  reason?: string;
  location?: string;
  contactInfo?: string;
  /** The default is now. */
  date?: Date;
  /** Sends an RFC 3161 request to a timestamp authority, and gives the body of its answer. */
  timestamp?: (request: Uint8Array<ArrayBuffer>) => Awaitable<ArrayBufferView | ArrayBuffer>;
  /** The space for the signature in the file. The default holds the certificates and a usual timestamp. */
  reservedBytes?: number;
}

/** A key in a PKCS #12 file (`.p12`, `.pfx`). */
export interface SignWithFile extends SignatureDetails {
  /** A path, a URL or bytes. */
  p12: AssetSource;
  password?: string;
}

/** A key that is held elsewhere. */
export interface SignWithCallback extends SignatureDetails {
  /** The signer's certificate, then its issuers: PEM text or DER bytes. */
  certificates: string | Uint8Array | readonly (string | Uint8Array)[];
  /** Signs the SHA-256 hash of `data`, with RSASSA-PKCS1-v1_5 or ECDSA. `digest` is that hash. */
  signer: (
    data: Uint8Array<ArrayBuffer>,
    digest: Uint8Array<ArrayBuffer>,
  ) => Awaitable<ArrayBufferView | ArrayBuffer>;
}

/** The `sign` prop of a `Document`. */
export type SignOptions = SignWithFile | SignWithCallback;

/** A level of PDF/A with no letter is `b`. */
export type Conformance =
  `PDF/A-1${'' | 'b'}` | `PDF/A-${2 | 3}${'' | 'b' | 'u'}` | `PDF/A-4${'' | 'f'}` | `PDF/UA-${1 | 2}`;

export type FacturXProfile = 'MINIMUM' | 'BASIC WL' | 'BASIC' | 'EN 16931' | 'EXTENDED' | 'XRECHNUNG';

/** The `facturX` prop of a `Document`. */
export interface FacturX {
  /** The invoice as a UN/CEFACT `CrossIndustryInvoice`. */
  xml: string | Uint8Array | ArrayBuffer;
  /** The invoice's profile. By default it is read from the XML; if you state it, it must agree with the XML. */
  profile?: FacturXProfile;
}

export interface StandardsProps {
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
