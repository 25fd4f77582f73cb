import { Asn1, Tag } from './asn1.js';
import { algorithmOf, Certificate, type WebCryptoKey } from './certificate.js';
import type { Signer } from './cms.js';
import type { Hash } from './hashes.js';
import { decrypt, matchesMac, type Password, spellingsOf } from './password-ciphers.js';
import { orFail, signingFailed } from './problems.js';

const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const KEY_BAG = '1.2.840.113549.1.12.10.1.1';
const SHROUDED_KEY_BAG = '1.2.840.113549.1.12.10.1.2';
const CERTIFICATE_BAG = '1.2.840.113549.1.12.10.1.3';
const WRONG_PASSWORD = 'sign.password does not open sign.p12, or the file is damaged. Check the password.';

/** Opens a PKCS #12 file (RFC 7292) with the password `given`, and returns a signer for the key in it. */
export async function openPkcs12(bytes: Uint8Array, given: string): Promise<Signer> {
  const { content, macData } = await orFail(notPkcs12(bytes), () => {
    const file = Asn1.parse(bytes);
    if (file.at(0).tag !== Tag.Integer) throw new Error('It has no version.');
    return { content: file.at(1, 1, 0).content, macData: file.children.at(2) };
  });
  const { keys, certificates } = await orFail(WRONG_PASSWORD, () => {
    const password = spellingsOf(given).find(
      (spelling) => !macData || matchesMac(macData, content, spelling),
    );
    if (!password) throw signingFailed(whyLocked(given));
    return readBags(content, password);
  });
  if (keys.length === 0) throw signingFailed('sign.p12 holds no private key. Export it again, with the key.');

  // The certificates come in any order, so the signer's is found as the one that verifies a trial signature.
  const probe = new Uint8Array(1);
  for (const key of keys) {
    const unreadable = 'The key in sign.p12 cannot be read. Export it again.';
    const sign = await orFail(unreadable, () => signWith(key));
    const signature = await orFail(unreadable, () => sign(probe, 'SHA-256'));
    for (const own of certificates) {
      if (await own.verify(signature, probe, 'SHA-256').catch(() => undefined))
        return { sign, certificates: [own, ...certificates.filter((other) => other !== own)] };
    }
  }
  throw signingFailed('sign.p12 holds no certificate for its key. Export it again, with the certificate.');
}

function whyLocked(password: string): string {
  if (password === '') return 'sign.p12 is locked, and sign.password is empty or missing. Give the password.';
  if (password !== password.trim()) return `${WRONG_PASSWORD} It starts or ends with a space or a line end.`;
  return WRONG_PASSWORD;
}

function notPkcs12(bytes: Uint8Array): string {
  const start = new TextDecoder().decode(bytes.subarray(0, 2048));
  if (start.includes('-----BEGIN'))
    return 'sign.p12 is a PEM file. Convert it with `openssl pkcs12 -export`, or give sign.certificates and sign.signer.';
  if (start.startsWith('MI')) return 'sign.p12 is base64 text. Decode it, and give the bytes.';
  return 'sign.p12 is not a PKCS #12 file, or it is cut short. Give a .p12 or .pfx file.';
}

async function readBags(
  content: Uint8Array,
  password: Password,
): Promise<{ keys: Uint8Array[]; certificates: Certificate[] }> {
  const keys: Uint8Array[] = [];
  const certificates: Certificate[] = [];
  for (const safe of Asn1.parse(content).children) {
    const inner = safe.at(1, 0);
    const isEncrypted = safe.at(0).oid === ENCRYPTED_DATA;
    const bags = isEncrypted
      ? await decrypt(inner.at(1, 1), inner.at(1, 2).content, password)
      : inner.content;
    for (const bag of Asn1.parse(bags).children) {
      const { oid } = bag.at(0);
      const value = bag.at(1, 0);
      if (oid === KEY_BAG) keys.push(value.encoded);
      if (oid === SHROUDED_KEY_BAG) keys.push(await decrypt(value.at(0), value.at(1).content, password));
      if (oid === CERTIFICATE_BAG) certificates.push(new Certificate(value.at(1, 0).content));
    }
  }
  return { keys, certificates };
}

function signWith(pkcs8: Uint8Array): Signer['sign'] {
  const identifier = Asn1.parse(pkcs8).at(1);
  // WebCrypto ties a key to one hash.
  const keys = new Map<Hash, WebCryptoKey>();
  return async (data, hash) => {
    const { webCrypto } = algorithmOf(identifier, hash);
    const key =
      keys.get(hash) ?? (await crypto.subtle.importKey('pkcs8', pkcs8.slice(), webCrypto, false, ['sign']));
    keys.set(hash, key);
    return new Uint8Array(await crypto.subtle.sign(webCrypto, key, data));
  };
}
