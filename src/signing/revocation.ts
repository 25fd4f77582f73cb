// Collects what a reader needs to validate a signature after its certificates have expired (PAdES B-LT). The
// answers come from the user's callback, and Platen opens no connection.
import { BasicOCSPResponse, Certificate as X509, CertificateRevocationList, OCSPResponse } from 'pkijs';
import { Asn1, Tag } from '../pdf/signature/asn1.js';
import { Certificate } from '../pdf/signature/certificate.js';
import { callUser, orFail, signingFailed, toBytes } from '../pdf/signature/problems.js';
import type { Warn } from '../warnings.js';
import type { SignatureDetails } from './options.js';

/** Certificates, OCSP answers and CRLs in DER, by their keys in the document security store (ISO 32000-2, 12.8.4.3). */
export type ValidationData = Record<'Certs' | 'OCSPs' | 'CRLs', Uint8Array[]>;

interface Answer {
  readonly kind: 'OCSPs' | 'CRLs';
  /** `unknown` also stands for an answer that is about other certificates. */
  readonly status: 'good' | 'revoked' | 'unknown';
}

const PROP = 'sign.revocation';
const ENUMERATED = 10;
const OCSP_STATUSES = ['good', 'revoked', 'unknown'] as const;
const UNREADABLE = `What ${PROP} gave is no OCSP answer and no CRL. Return the body of the response in DER, and check its HTTP status.`;

/**
 * Asks about each certificate of the signer's `chain` and of the timestamp `token`, except the roots. The signer's
 * own certificate must be shown to be good. A gap for any other is a warning.
 */
export async function fetchValidationData(
  chain: readonly Certificate[],
  token: Uint8Array | undefined,
  revocation: NonNullable<SignatureDetails['revocation']>,
  warn: Warn,
): Promise<ValidationData> {
  const all = [...chain, ...(token ? certificatesIn(token) : [])];
  const distinct = [...new Map(all.map((each) => [each.encoded.join(), each])).values()];
  const known = distinct.map(({ encoded, name }) => ({
    encoded,
    name,
    parsed: X509.fromBER(encoded.slice()),
  }));
  const data: ValidationData = { Certs: known.map(({ encoded }) => encoded), OCSPs: [], CRLs: [] };

  for (const subject of known) {
    const { parsed, name = 'a certificate' } = subject;
    if (parsed.issuer.isEqual(parsed.subject)) continue;
    const reportGap = (message: string): void => {
      if (subject === known[0]) throw signingFailed(message);
      warn('signing-failed', message);
    };
    const issuer = known.find((other) => other.parsed.subject.isEqual(parsed.issuer));
    if (!issuer) {
      reportGap(
        `${PROP} cannot be asked about "${name}" without its issuer. Add the issuer's certificate to those of the key.`,
      );
      continue;
    }
    const given = await callUser(PROP, () => revocation(subject.encoded.slice(), issuer.encoded.slice()));
    let isGood = false;
    for (const bytes of [given ?? []].flat().map((each) => toBytes(PROP, each))) {
      const { kind, status } = await orFail(UNREADABLE, () => readAnswer(bytes, parsed, issuer.parsed));
      if (status === 'revoked') throw signingFailed(`The certificate of "${name}" is revoked. Use another.`);
      isGood ||= status === 'good';
      data[kind].push(bytes);
    }
    if (!isGood)
      reportGap(
        `${PROP} gave nothing that vouches for "${name}". Return an OCSP answer about it, or its issuer's CRL.`,
      );
  }
  return data;
}

/** Returns the certificates of a CMS `SignedData`, with their original bytes. */
function certificatesIn(token: Uint8Array): Certificate[] {
  const signedData = Asn1.parse(token).at(1, 0);
  const listed = signedData.children.find(({ tag }) => tag === Tag.Context)?.children ?? [];
  return listed.filter(({ tag }) => tag === Tag.Sequence).map(({ encoded }) => new Certificate(encoded));
}

async function readAnswer(bytes: Uint8Array<ArrayBuffer>, certificate: X509, issuer: X509): Promise<Answer> {
  // An OCSP answer starts with its status, and a CRL with a sequence.
  const contentStart = bytes[1] < 0x80 ? 2 : 2 + (bytes[1] & 0x7f);
  if (bytes[contentStart] !== ENUMERATED) {
    const list = CertificateRevocationList.fromBER(bytes);
    if (!list.issuer.isEqual(certificate.issuer)) return { kind: 'CRLs', status: 'unknown' };
    return { kind: 'CRLs', status: list.isCertificateRevoked(certificate) ? 'revoked' : 'good' };
  }
  const { responseStatus, responseBytes } = OCSPResponse.fromBER(bytes);
  if (!responseBytes)
    throw signingFailed(
      `The OCSP responder refused the request, with status ${responseStatus.valueBlock.valueDec}.`,
    );
  const response = BasicOCSPResponse.fromBER(responseBytes.response.getValue());
  const { isForCertificate, status } = await response.getCertificateStatus(certificate, issuer);
  return { kind: 'OCSPs', status: isForCertificate ? OCSP_STATUSES[status] : 'unknown' };
}
