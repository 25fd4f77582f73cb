import type { AssetLoader } from '../assets/loader.js';
import { concatBytes, decodeLatin1 } from '../bytes.js';
import { BoundedCache } from '../font/bounded-cache.js';
import { digestOf } from '../pdf/security/primitives.js';
import { Certificate } from '../pdf/signature/certificate.js';
import type { Signer } from '../pdf/signature/cms.js';
import { HASHES } from '../pdf/signature/hashes.js';
import { openPkcs12 } from '../pdf/signature/pkcs12.js';
import { bytesFrom, orFail, signingFailed } from '../pdf/signature/problems.js';
import type { SignOptions, SignWithCallback, SignWithFile } from './options.js';

/**
 * Matches a `p12` string that is the file's content in Base64. Taken for a path, it would leak the key into
 * an error message.
 */
const BASE64_FILE = /^\s*MI[\w+/=\s]{400,}$/;
const REMEMBERED_KEYS = 8;

const openedKeys = new BoundedCache<string, Signer>(REMEMBERED_KEYS);

/** Opens the key that `sign` gives, as a PKCS #12 file or as a callback. `refuse` creates the error for a wrong option. */
export async function openKey(
  sign: SignOptions,
  assets: AssetLoader,
  refuse: (message: string) => Error,
): Promise<Signer> {
  if (!globalThis.crypto?.subtle)
    throw signingFailed('Signing needs WebCrypto. In a browser, serve the page over HTTPS.');
  const { p12, password, certificates, signer } = sign as Partial<SignWithFile & SignWithCallback>;
  if (p12 && !signer) {
    if (typeof p12 === 'string' && BASE64_FILE.test(p12))
      throw signingFailed('sign.p12 is base64 text. Decode it, and give the bytes.');
    return openOnce((await assets.load(p12)).bytes, String(password ?? ''));
  }
  if (p12 || !certificates || typeof signer !== 'function')
    throw refuse('sign needs one key. Give either p12, or certificates and a signer function.');
  const chain = await orFail(
    'sign.certificates cannot be read. Give X.509 certificates as PEM text or DER bytes.',
    () => {
      const read = [certificates].flat().flatMap((source) => Certificate.readAll(source));
      // This throws for an unsupported key type now, rather than after the last page has been rendered.
      read[0].keyAlgorithm('SHA-256');
      return read;
    },
  );
  return {
    certificates: chain,
    sign: (data, hash) =>
      bytesFrom('sign.signer', () => signer(data, new Uint8Array(digestOf(HASHES[hash].algorithm, data)))),
  };
}

/**
 * Opens a PKCS #12 file, or returns the signer from an earlier call. Opening is slow by design, and a server signs
 * every document with the same key. The cache is keyed by a hash, so it holds no password and is of no use without it.
 */
async function openOnce(p12: Uint8Array, password: string): Promise<Signer> {
  const secret = concatBytes([digestOf('sha256', p12), new TextEncoder().encode(password)]);
  const key = decodeLatin1(digestOf('sha256', secret));
  const signer = openedKeys.get(key) ?? (await openPkcs12(p12, password));
  openedKeys.set(key, signer);
  return signer;
}
