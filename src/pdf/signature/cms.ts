// The signature of PAdES (ETSI EN 319 142-1): a CMS `SignedData` (RFC 5652) without its content.
import { sha256 } from '@noble/hashes/sha2.js';
import { encode, integer, objectIdentifier, sequence, setOf, Tag } from './asn1.js';
import type { Certificate } from './certificate.js';
import { signingFailed } from './problems.js';
import { requestTimestamp, SHA256, type TimestampAuthority } from './timestamp.js';

export interface Signer {
  /** The signer's own is the first. */
  readonly certificates: readonly Certificate[];
  sign(this: void, data: Uint8Array<ArrayBuffer>): Promise<Uint8Array>;
}

const DATA = '1.2.840.113549.1.7.1';
const SIGNED_DATA = '1.2.840.113549.1.7.2';
const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47';
const SIGNATURE_TIMESTAMP = '1.2.840.113549.1.9.16.2.14';
const DIRECTORY_NAME = Tag.Context + 4;
const MISMATCH =
  'What sign.signer gave is no signature by the first of sign.certificates. ' +
  "Use that certificate's key, with SHA-256 and RSASSA-PKCS1-v1_5 or ECDSA, and hash the data only once.";

/** `digest` is the SHA-256 of the file. With an `authority` the level is B-T, and else B-B. */
export async function signDigest(
  digest: Uint8Array,
  { certificates, sign }: Signer,
  authority?: TimestampAuthority,
): Promise<Uint8Array> {
  const [own] = certificates;
  const issuerSerial = sequence(sequence(encode(DIRECTORY_NAME, own.issuer)), own.serialNumber);
  const certificateId = sequence(encode(Tag.OctetString, sha256(own.encoded)), issuerSerial);
  // PAdES has the time of signing in the PDF's dictionary, and forbids it here.
  const attributes = [
    attribute(CONTENT_TYPE, objectIdentifier(DATA)),
    attribute(MESSAGE_DIGEST, encode(Tag.OctetString, digest)),
    attribute(SIGNING_CERTIFICATE_V2, sequence(sequence(certificateId))),
  ];
  const given = await sign(setOf(Tag.Set, attributes));
  const signature = await own.verify(given, setOf(Tag.Set, attributes)).catch(() => undefined);
  if (!signature) throw signingFailed(MISMATCH);

  const token = authority && (await requestTimestamp(signature, authority));
  const version = integer(Uint8Array.of(1));
  const digestAlgorithm = sequence(objectIdentifier(SHA256));
  const { signatureOid, numberBytes } = own.keyAlgorithm();
  const signerInfo = sequence(
    version,
    sequence(own.issuer, own.serialNumber),
    digestAlgorithm,
    setOf(Tag.Context, attributes),
    sequence(objectIdentifier(signatureOid), ...(numberBytes ? [] : [encode(Tag.Null)])),
    encode(Tag.OctetString, signature),
    ...(token ? [encode(Tag.Context + 1, attribute(SIGNATURE_TIMESTAMP, token))] : []),
  );
  const signedData = sequence(
    version,
    encode(Tag.Set, digestAlgorithm),
    sequence(objectIdentifier(DATA)),
    encode(Tag.Context, ...certificates.map(({ encoded }) => encoded)),
    encode(Tag.Set, signerInfo),
  );
  return sequence(objectIdentifier(SIGNED_DATA), encode(Tag.Context, signedData));
}

function attribute(oid: string, value: Uint8Array): Uint8Array {
  return sequence(objectIdentifier(oid), encode(Tag.Set, value));
}
