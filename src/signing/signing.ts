// This folder is the signer that a render and an edit share. It checks the `sign` options, opens the key, and says
// what the signature dictionary holds. Where that goes in the file is up to `document/security` for a render, and to
// `read/sign` for an existing file. The formats themselves are in `pdf/signature`.
import type { AssetLoader } from '../assets/loader.js';
import { PlatenError } from '../errors.js';
import { name, type PdfDictionary } from '../pdf/objects.js';
import { requestTimestamp, signDigest, type Signer } from '../pdf/signature/cms.js';
import { type Hash, HASHES } from '../pdf/signature/hashes.js';
import type { Signature } from '../pdf/signature/pending-signature.js';
import type { Warn } from '../warnings.js';
import { openKey } from './key.js';
import { CERTIFICATIONS, type SignOptions } from './options.js';
import type { ValidationData } from './revocation.js';

// biome-ignore format: a table
export const SIGN_KEYS = [
  'p12', 'password', 'certificates', 'signer', 'field', 'reason', 'location', 'contactInfo', 'date', 'hash',
  'certify', 'timestamp', 'revocation', 'documentTimestamp', 'reservedBytes',
];
/** The name of the field that holds an invisible signature. */
export const INVISIBLE_FIELD = 'DocumentSignature';
/** The bytes reserved for the signature value and its signed attributes, which include the issuer's name. */
const SIGNER_BYTES = 2560;
/** The bytes reserved for a timestamp token, which includes the authority's certificates. */
const TIMESTAMP_BYTES = 10_240;
const MAX_RESERVED_BYTES = 1_000_000;
const FILTER = name('Adobe.PPKLite');

export interface SigningContext {
  readonly assets: AssetLoader;
  readonly warn: Warn;
  /** The code for a wrong value in `sign`, which is a prop in a render and an option in an edit. */
  readonly code: 'invalid-prop' | 'invalid-option';
}

/** One signature that is about to be made, with its key open. */
export interface Signing extends Signature {
  readonly certifies: boolean;
  /** What a visible signature shows. It has no fixed wording such as "Signed by", so it suits any language. */
  readonly lines: readonly string[];
  /** Set for B-LT. Call it after `sign`, since the data must cover the timestamp authority too. */
  readonly fetchValidationData: (() => Promise<ValidationData>) | undefined;
  /** Set for B-LTA. */
  readonly documentTimestamp: Signature | undefined;
}

export async function prepareSigning(options: SignOptions, context: SigningContext): Promise<Signing> {
  const refuse = (message: string): PlatenError => new PlatenError(context.code, message);
  const { hash, level, date } = checkDetails(options, refuse);
  const { timestamp, revocation } = options;
  const signer = await openKey(options, context.assets, refuse);
  const [certificate] = signer.certificates;
  if (date < certificate.notBefore || date > certificate.notAfter) {
    const period = `${inWords(certificate.notBefore)} to ${inWords(certificate.notAfter)}`;
    const message = `The certificate is valid from ${period}, so readers will distrust the signature. Use one that is valid now.`;
    context.warn(context.code, message);
  }

  const [Reason, Location, ContactInfo] = [options.reason, options.location, options.contactInfo].map(
    (text) => (text ? String(text) : undefined),
  );
  const lines = [certificate.name, Reason, [Location, inWords(date)].filter(Boolean).join(', ')];
  let token: Uint8Array | undefined;
  return {
    hash,
    reservedBytes: options.reservedBytes ?? defaultBytes(signer, options),
    entries: {
      Type: name('Sig'),
      Filter: FILTER,
      SubFilter: name('ETSI.CAdES.detached'),
      M: date,
      Reason,
      Location,
      ContactInfo,
      Reference: level && [transform('DocMDP', { P: level })],
    },
    certifies: level !== undefined,
    lines: lines.filter((line): line is string => Boolean(line)),
    async sign(digest) {
      const signed = await signDigest(digest, hash, signer, timestamp);
      token = signed.token;
      return signed.contents;
    },
    fetchValidationData:
      revocation &&
      (async () => {
        const { fetchValidationData } = await import('./revocation.js');
        return fetchValidationData(signer.certificates, token, revocation, context.warn);
      }),
    documentTimestamp:
      timestamp && options.documentTimestamp
        ? {
            hash,
            reservedBytes: options.reservedBytes ?? TIMESTAMP_BYTES,
            entries: { Type: name('DocTimeStamp'), Filter: FILTER, SubFilter: name('ETSI.RFC3161') },
            sign: (digest) => requestTimestamp(digest, hash, timestamp),
          }
        : undefined,
  };
}

/** Returns a signature reference dictionary, which says what may change after signing (ISO 32000-1, 12.8.2). */
export function transform(method: 'DocMDP' | 'FieldMDP', parameters: PdfDictionary): PdfDictionary {
  const TransformParams = { Type: name('TransformParams'), ...parameters, V: name('1.2') };
  return { Type: name('SigRef'), TransformMethod: name(method), TransformParams };
}

/** Checks all options but the key, and returns those that have several spellings in their plain form. */
function checkDetails(
  options: SignOptions,
  refuse: (message: string) => Error,
): { hash: Hash; level: number | undefined; date: Date } {
  const { timestamp, revocation, documentTimestamp, reservedBytes, certify } = options;
  const wrong = (key: keyof SignOptions, expected: string): Error =>
    refuse(`sign.${key} is '${String(options[key] as string)}'. Give ${expected}.`);
  if (timestamp && typeof timestamp !== 'function')
    throw refuse('sign.timestamp is no function. Give one that sends the request to the authority.');
  if (revocation && typeof revocation !== 'function')
    throw refuse('sign.revocation is no function. Give one that returns OCSP answers or CRLs.');
  if (documentTimestamp && !(timestamp && revocation))
    throw refuse('sign.documentTimestamp needs sign.timestamp and sign.revocation. Give both.');
  if (
    reservedBytes !== undefined &&
    !(Number.isInteger(reservedBytes) && reservedBytes > 0 && reservedBytes <= MAX_RESERVED_BYTES)
  )
    throw wrong('reservedBytes', `a whole number up to ${MAX_RESERVED_BYTES}`);

  const hash = String(options.hash ?? 'SHA-256').replace(/^sha-?/i, 'SHA-') as Hash;
  if (!Object.hasOwn(HASHES, hash)) throw wrong('hash', `one of ${Object.keys(HASHES).join(', ')}`);
  const chosen = certify === true ? 'form-filling' : certify;
  const level = CERTIFICATIONS.findIndex((each, index) => chosen === each || chosen === index + 1) + 1;
  if (level === 0 && (certify ?? false) !== false)
    throw wrong('certify', `one of ${CERTIFICATIONS.join(', ')}`);
  const date = new Date(options.date || Date.now());
  if (!(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) throw wrong('date', 'a valid Date');
  return { hash, level: level || undefined, date };
}

function defaultBytes({ certificates }: Signer, { timestamp }: SignOptions): number {
  const chainBytes = certificates.reduce((sum, { encoded }) => sum + encoded.length, 0);
  return chainBytes + SIGNER_BYTES + (timestamp ? TIMESTAMP_BYTES : 0);
}

function inWords(date: Date): string {
  return `${date.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
