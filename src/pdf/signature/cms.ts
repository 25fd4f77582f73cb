// Builds a PAdES signature (ETSI EN 319 142-1): a detached CMS `SignedData` (RFC 5652), with an optional
// timestamp. The files beside this one open the key, and write the signature into the PDF.
import { compareBytes } from '../../bytes.js';
import { digestOf } from '../security/primitives.js';
import { Asn1, encode, integer, objectIdentifier, sequence, setOf, Tag } from './asn1.js';
import type { Certificate } from './certificate.js';
import { type Hash, HASHES } from './hashes.js';
import { bytesFrom, orFail, signingFailed } from './problems.js';

export interface Signer {
  /** The certificate chain, starting with the signer's own certificate. */
  readonly certificates: readonly Certificate[];
  sign(this: void, data: Uint8Array<ArrayBuffer>, hash: Hash): Promise<Uint8Array>;
}

const DATA = '1.2.840.113549.1.7.1';
const SIGNED_DATA = '1.2.840.113549.1.7.2';
const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_CERTIFICATE_V2 = '1.2.840.113549.1.9.16.2.47';
const SIGNATURE_TIMESTAMP = '1.2.840.113549.1.9.16.2.14';
const DIRECTORY_NAME = Tag.Context + 4;

/** A signature in CMS, and the timestamp token that is part of it, if any. */
export interface SignedDigest {
  readonly contents: Uint8Array;
  readonly token: Uint8Array | undefined;
}

/** Signs `digest`, the `hash` of the file. The PAdES level is B-T with a timestamp `authority`, and B-B without. */
export async function signDigest(
  digest: Uint8Array,
  hash: Hash,
  { certificates, sign }: Signer,
  authority?: TimestampAuthority,
): Promise<SignedDigest> {
  const [own] = certificates;
  const issuerSerial = sequence(sequence(encode(DIRECTORY_NAME, own.issuer)), own.serialNumber);
  const certificateId = sequence(encode(Tag.OctetString, digestOf('sha256', own.encoded)), issuerSerial);
  // There is no signing-time attribute: PAdES forbids it, and keeps the time in the PDF's signature
  // dictionary.
  const attributes = [
    attribute(CONTENT_TYPE, objectIdentifier(DATA)),
    attribute(MESSAGE_DIGEST, encode(Tag.OctetString, digest)),
    attribute(SIGNING_CERTIFICATE_V2, sequence(sequence(certificateId))),
  ];
  const given = await sign(setOf(Tag.Set, attributes), hash);
  const signature = await own.verify(given, setOf(Tag.Set, attributes), hash).catch(() => undefined);
  if (!signature) {
    throw signingFailed(
      'What sign.signer gave is no signature by the first of sign.certificates. ' +
        `Use that certificate's key, with ${hash} and RSASSA-PKCS1-v1_5 or ECDSA, and hash the data only once.`,
    );
  }

  const { algorithm, oid } = HASHES[hash];
  const token = authority && (await requestTimestamp(digestOf(algorithm, signature), hash, authority));
  const version = integer(Uint8Array.of(1));
  const digestAlgorithm = sequence(objectIdentifier(oid));
  const { signatureOid, numberBytes } = own.keyAlgorithm(hash);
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
  return { contents: sequence(objectIdentifier(SIGNED_DATA), encode(Tag.Context, signedData)), token };
}

function attribute(oid: string, value: Uint8Array): Uint8Array {
  return sequence(objectIdentifier(oid), encode(Tag.Set, value));
}

/** The user's callback, which sends a `TimeStampReq` to an authority and returns its `TimeStampResp`. */
type TimestampAuthority = (request: Uint8Array<ArrayBuffer>) => unknown;

const TRUE = Uint8Array.of(1, 1, 0xff);
const GRANTED_WITH_CHANGES = 1;
const NO_ANSWER =
  'What sign.timestamp gave is no RFC 3161 answer. Return the body of the response as it is, and check its HTTP status.';

/**
 * Asks a timestamp authority for a token proving that `digest` exists now (RFC 3161). The token is checked
 * to match the request, but whether to trust the authority is left to the PDF viewer.
 */
export async function requestTimestamp(
  digest: Uint8Array,
  hash: Hash,
  authority: TimestampAuthority,
): Promise<Uint8Array> {
  const imprint = sequence(
    sequence(objectIdentifier(HASHES[hash].oid), encode(Tag.Null)),
    encode(Tag.OctetString, digest),
  );
  const nonce = integer(crypto.getRandomValues(new Uint8Array(8)));
  // The final TRUE is `certReq`, which asks the authority to include its certificate in the token.
  const request = sequence(integer(Uint8Array.of(1)), imprint, nonce, TRUE);
  const answer = await bytesFrom('sign.timestamp', () => authority(request));

  return orFail(NO_ANSWER, () => {
    const response = Asn1.parse(answer);
    const [status, reason] = response.at(0).children;
    if (status.number > GRANTED_WITH_CHANGES) {
      const said = reason?.children.map(({ text }) => text).join(' ');
      throw signingFailed(
        `The timestamp authority refused the request: ${said || `status ${status.number}`}`,
      );
    }
    const token = response.at(1);
    const info = Asn1.parse(token.at(1, 0, 2, 1, 0).content);
    const hasNonce = info.children.some(({ encoded }) => compareBytes(encoded, nonce) === 0);
    if (!hasNonce || compareBytes(info.at(2, 1).content, digest) !== 0)
      throw signingFailed('The timestamp is for another request. Send the one that sign.timestamp is given.');
    return token.encoded;
  });
}
