import { sha256 } from '@noble/hashes/sha2.js';
import { compareBytes } from '../../bytes.js';
import { Asn1, encode, integer, objectIdentifier, sequence, Tag } from './asn1.js';
import { bytesFrom, orFail, signingFailed } from './problems.js';

/** The user's callback, from a `TimeStampReq` to a `TimeStampResp`. */
export type TimestampAuthority = (request: Uint8Array<ArrayBuffer>) => unknown;

export const SHA256 = '2.16.840.1.101.3.4.2.1';

const TRUE = Uint8Array.of(1, 1, 0xff);
const GRANTED_WITH_CHANGES = 1;
const NO_ANSWER =
  'What sign.timestamp gave is no RFC 3161 answer. Return the body of the response as it is, and check its HTTP status.';

/** The token of an authority that `signature` exists now (RFC 3161). Whether to trust it is the reader's matter. */
export async function requestTimestamp(
  signature: Uint8Array,
  authority: TimestampAuthority,
): Promise<Uint8Array> {
  const digest = sha256(signature);
  const imprint = sequence(
    sequence(objectIdentifier(SHA256), encode(Tag.Null)),
    encode(Tag.OctetString, digest),
  );
  const nonce = integer(crypto.getRandomValues(new Uint8Array(8)));
  // The last part asks for the authority's certificate.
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
