// The `sign` prop of a `Document`, which is also the `sign` option of `save`.
import type { AssetSource } from '../assets/types.js';

type Awaitable<T> = T | PromiseLike<T>;
type Bytes = ArrayBufferView | ArrayBuffer;

/** The changes that a certifying signature permits, in the order of their numbers 1 to 3 in the PDF standard. */
export const CERTIFICATIONS = ['no-changes', 'form-filling', 'annotations'] as const;

/** The details that a signature states, such as its reason. */
export interface SignatureDetails {
  /** The name of the `SignatureField` that shows it. Without one, the signature is invisible. */
  field?: string;
  reason?: string;
  location?: string;
  contactInfo?: string;
  /** The default is now. */
  date?: Date;
  /** The default is `SHA-256`. */
  hash?: 'SHA-256' | 'SHA-384' | 'SHA-512';
  /**
   * Makes it the author's signature, which says what others may still change. `form-filling` includes signing, and
   * `annotations` includes both. `true` means `form-filling`, and 1 to 3 are the levels' numbers in the PDF standard.
   */
  certify?: 'no-changes' | 'form-filling' | 'annotations' | 1 | 2 | 3 | boolean;
  /** Sends an RFC 3161 request to a timestamp authority, and gives the body of its answer. */
  timestamp?: (request: Uint8Array<ArrayBuffer>) => Awaitable<ArrayBufferView | ArrayBuffer>;
  /** Gives OCSP answers or CRLs for a certificate, which are stored in the file (PAdES B-LT). All are in DER. */
  revocation?: (
    certificate: Uint8Array<ArrayBuffer>,
    issuer: Uint8Array<ArrayBuffer>,
  ) => Awaitable<Bytes | readonly Bytes[] | undefined>;
  /** Ends with a timestamp over the whole file (PAdES B-LTA). It needs `timestamp` and `revocation`. */
  documentTimestamp?: boolean;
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
  /** Signs the `hash` of `data`, with RSASSA-PKCS1-v1_5 or ECDSA. `digest` is that hash. */
  signer: (
    data: Uint8Array<ArrayBuffer>,
    digest: Uint8Array<ArrayBuffer>,
  ) => Awaitable<ArrayBufferView | ArrayBuffer>;
}

/** The `sign` prop of a `Document`. */
export type SignOptions = SignWithFile | SignWithCallback;

/** Where and how a signature shows in an existing file. */
export interface SignaturePlace {
  /** Adds a field for the signature, in points from the top left corner of the page as it shows. `field` names it. */
  rect?: { x: number; y: number; width: number; height: number };
  /** The page of `rect`. The default is 1. */
  page?: number;
  /** Families from `Font.register` to set the signature in, before the standard fonts and DejaVu Sans. */
  fontFamily?: string | readonly string[];
}

/** The `sign` option of `save`. */
export type FileSignOptions = SignOptions & SignaturePlace;
