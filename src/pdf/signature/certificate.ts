import { encodeLatin1 } from '../../bytes.js';
import { decodeText } from '../../decode-text.js';
import { Asn1, integer, sequence, Tag } from './asn1.js';
import { type Hash, HASHES } from './hashes.js';
import { signingFailed } from './problems.js';

/** The names that WebCrypto and CMS use for one key's signature algorithm. */
export interface KeyAlgorithm {
  readonly webCrypto: { readonly name: string; readonly hash: string; readonly namedCurve?: string };
  readonly signatureOid: string;
  /** The size in bytes of each of the two numbers (r and s) of an ECDSA signature. Unset for RSA. */
  readonly numberBytes?: number;
}

export type WebCryptoKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>;

const RSA_KEY = '1.2.840.113549.1.1.1';
export const EC_KEY = '1.2.840.10045.2.1';
const CURVES: Record<string, [namedCurve: string, numberBytes: number]> = {
  '1.2.840.10045.3.1.7': ['P-256', 32],
  '1.3.132.0.34': ['P-384', 48],
  '1.3.132.0.35': ['P-521', 66],
};
const COMMON_NAME = '2.5.4.3';
const ORGANIZATION = '2.5.4.10';
const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----([^-]+)-----END/g;

/** Returns the signature algorithm for a key's `AlgorithmIdentifier`, or throws if the key type is unsupported. */
export function algorithmOf(identifier: Asn1, hash: Hash): KeyAlgorithm {
  const { oid } = identifier.at(0);
  if (oid === RSA_KEY)
    return { webCrypto: { name: 'RSASSA-PKCS1-v1_5', hash }, signatureOid: HASHES[hash].withRsa };
  const curve = oid === EC_KEY ? CURVES[identifier.at(1).oid] : undefined;
  if (!curve)
    throw signingFailed(
      'The key is of a kind that is not supported. Use RSA, or ECDSA on P-256, P-384 or P-521.',
    );
  const [namedCurve, numberBytes] = curve;
  return {
    webCrypto: { name: 'ECDSA', hash, namedCurve },
    signatureOid: HASHES[hash].withEcdsa,
    numberBytes,
  };
}

/** An X.509 certificate (RFC 5280, 4.1). */
export class Certificate {
  readonly encoded: Uint8Array;
  readonly serialNumber: Uint8Array;
  readonly issuer: Uint8Array;
  readonly notBefore: Date;
  readonly notAfter: Date;
  /** The subject's common name, or else the name of its organization. */
  readonly name: string | undefined;
  readonly #publicKey: Asn1;
  /** WebCrypto ties a key to one hash, and importing it takes longer than a check. */
  readonly #keys = new Map<Hash, WebCryptoKey>();

  constructor(bytes: Uint8Array) {
    const certificate = Asn1.parse(bytes);
    const fields = certificate.at(0).children.filter(({ tag }) => tag !== Tag.Context);
    const [serialNumber, , issuer, validity, subject, publicKey] = fields;
    if (!publicKey) throw new Error('A part is missing.');
    const attributes = subject.children.flatMap(({ children }) => children);
    const attribute = (oid: string): string | undefined =>
      attributes.findLast((pair) => pair.at(0).oid === oid)?.at(1).text;
    this.encoded = certificate.encoded;
    this.serialNumber = serialNumber.encoded;
    this.issuer = issuer.encoded;
    this.notBefore = validity.at(0).date;
    this.notAfter = validity.at(1).date;
    this.name = attribute(COMMON_NAME) ?? attribute(ORGANIZATION);
    this.#publicKey = publicKey;
  }

  /** Reads one DER certificate, or any number of PEM certificates given as text or as bytes. */
  static readAll(source: string | Uint8Array): Certificate[] {
    if (typeof source !== 'string' && source[0] === Tag.Sequence) return [new Certificate(source)];
    const text = decodeText(source);
    const blocks = Array.from(text.matchAll(PEM_CERTIFICATE), ([, base64]) =>
      atob(base64.replace(/\s|\\[rn]/g, '')),
    );
    if (blocks.length === 0) throw new Error('It holds no PEM block of a certificate.');
    return blocks.map((binary) => new Certificate(encodeLatin1(binary)));
  }

  keyAlgorithm(hash: Hash): KeyAlgorithm {
    return algorithmOf(this.#publicKey.at(0), hash);
  }

  /**
   * Checks that `signature` over `data` was made with this certificate's key. Returns the signature in the
   * encoding that CMS requires, or `undefined` if the check fails.
   */
  async verify(
    signature: Uint8Array,
    data: Uint8Array<ArrayBuffer>,
    hash: Hash,
  ): Promise<Uint8Array | undefined> {
    const { webCrypto, numberBytes } = this.keyAlgorithm(hash);
    const key =
      this.#keys.get(hash) ??
      (await crypto.subtle.importKey('spki', this.#publicKey.encoded.slice(), webCrypto, false, ['verify']));
    this.#keys.set(hash, key);
    const plain =
      numberBytes && signature.length !== 2 * numberBytes ? joinNumbers(signature, numberBytes) : signature;
    if (!(await crypto.subtle.verify(webCrypto, key, plain.slice(), data))) return undefined;
    return numberBytes
      ? sequence(integer(plain.subarray(0, numberBytes)), integer(plain.subarray(numberBytes)))
      : plain;
  }
}

/**
 * Converts an ECDSA signature from DER, as Node and key services return it, to the concatenated r and s of
 * WebCrypto.
 */
function joinNumbers(signature: Uint8Array, numberBytes: number): Uint8Array {
  const joined = new Uint8Array(2 * numberBytes);
  for (const index of [0, 1]) {
    const digits = Asn1.parse(signature).at(index).content.subarray(-numberBytes);
    joined.set(digits, (index + 1) * numberBytes - digits.length);
  }
  return joined;
}
