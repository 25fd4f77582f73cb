/** The hashes that a signature may use, by their WebCrypto names, with their object identifiers (RFC 5754). */
export const HASHES = {
  'SHA-256': {
    algorithm: 'sha256',
    oid: '2.16.840.1.101.3.4.2.1',
    withRsa: '1.2.840.113549.1.1.11',
    withEcdsa: '1.2.840.10045.4.3.2',
  },
  'SHA-384': {
    algorithm: 'sha384',
    oid: '2.16.840.1.101.3.4.2.2',
    withRsa: '1.2.840.113549.1.1.12',
    withEcdsa: '1.2.840.10045.4.3.3',
  },
  'SHA-512': {
    algorithm: 'sha512',
    oid: '2.16.840.1.101.3.4.2.3',
    withRsa: '1.2.840.113549.1.1.13',
    withEcdsa: '1.2.840.10045.4.3.4',
  },
} as const;

export type Hash = keyof typeof HASHES;
