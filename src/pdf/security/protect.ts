// From passwords to the encryption of a new file (ISO 32000-2, 7.6.4).
import { concatBytes } from '../../bytes.js';
import { name, type PdfDictionary } from '../objects.js';
import { AES_BLOCK, aesBlocks } from './ciphers.js';
import { cryptAsOwner, hardenedHash, keyAndCheck, MAX_PASSWORD_BYTES, padded } from './file-key.js';
import { StandardSecurity } from './standard-security.js';

/** RC4 with 40 bits, RC4 with 128, AES-128 and AES-256. */
export type Revision = 2 | 3 | 4 | 6;

export interface Protection {
  readonly R: Revision;
  /** The permission flags, as a signed number. */
  readonly P: number;
  readonly userPassword: Uint8Array;
  readonly ownerPassword: Uint8Array;
}

const FILTER = name('Standard');
const ZERO_VECTOR = new Uint8Array(AES_BLOCK);

export function randomBytes(count: number): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(count));
}

export function protect(protection: Protection): StandardSecurity {
  return protection.R === 6 ? withAes256(protection) : withMd5Key(protection);
}

/** Algorithms 8, 9 and 10. */
function withAes256({ R, P, userPassword, ownerPassword }: Protection): StandardSecurity {
  const key = randomBytes(32);
  const entriesFor = (whole: Uint8Array, extra: Uint8Array): Uint8Array[] => {
    const password = whole.subarray(0, MAX_PASSWORD_BYTES);
    const [validationSalt, keySalt] = [randomBytes(8), randomBytes(8)];
    return [
      concatBytes([hardenedHash(R, password, validationSalt, extra), validationSalt, keySalt]),
      aesBlocks(hardenedHash(R, password, keySalt, extra), ZERO_VECTOR).encrypt(key),
    ];
  };
  const [U, UE] = entriesFor(userPassword, new Uint8Array(0));
  const [O, OE] = entriesFor(ownerPassword, U);
  const flags = Uint8Array.of(P, P >> 8, P >> 16, P >> 24, 0xff, 0xff, 0xff, 0xff);
  const Perms = aesBlocks(key, ZERO_VECTOR).encrypt(
    concatBytes([flags, new TextEncoder().encode('Tadb'), randomBytes(4)]),
  );
  const dictionary = {
    Filter: FILTER,
    V: 5,
    R,
    Length: 256,
    P,
    O,
    U,
    OE,
    UE,
    Perms,
    ...cryptFilter('AESV3', 32),
  };
  return new StandardSecurity(dictionary, randomBytes(16), key);
}

/** Algorithms 2 to 5. */
function withMd5Key({ R, P, userPassword, ownerPassword }: Protection): StandardSecurity {
  const keyBytes = R === 2 ? 5 : 16;
  const fileId = randomBytes(16);
  const O = cryptAsOwner({ R, O: padded(userPassword), keyBytes }, ownerPassword);
  const { key, check } = keyAndCheck({ R, O, P, EncryptMetadata: true, keyBytes, fileId }, userPassword);
  const U = new Uint8Array(32);
  U.set(check);
  const cipher = R === 4 ? { V: 4, ...cryptFilter('AESV2', keyBytes) } : { V: R - 1 };
  return new StandardSecurity({ Filter: FILTER, ...cipher, R, Length: keyBytes * 8, P, O, U }, fileId, key);
}

function cryptFilter(method: string, Length: number): PdfDictionary {
  const StdCF = { CFM: name(method), AuthEvent: name('DocOpen'), Length };
  return { CF: { StdCF }, StmF: name('StdCF'), StrF: name('StdCF') };
}
