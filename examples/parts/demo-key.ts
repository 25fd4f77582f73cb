// Makes a key with a certificate that it signs itself, so that the example needs no secret. A viewer shows such a
// signature as intact and its signer as unknown. For real use, give `{ p12, password }` from a certificate authority.
import { Integer, Utf8String } from 'asn1js';
import { AttributeTypeAndValue, Certificate } from 'pkijs';
import type { SignOptions } from 'platen-pdf';

const COMMON_NAME = '2.5.4.3';
const DAY = 86_400_000;
const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

export async function demoKey(name: string): Promise<SignOptions> {
  const { privateKey, publicKey } = await crypto.subtle.generateKey(ECDSA, true, ['sign', 'verify']);
  const certificate = new Certificate({ version: 2, serialNumber: new Integer({ value: 1 }) });
  const commonName = new AttributeTypeAndValue({ type: COMMON_NAME, value: new Utf8String({ value: name }) });
  certificate.subject.typesAndValues.push(commonName);
  certificate.issuer.typesAndValues.push(commonName);
  certificate.notBefore.value = new Date(Date.now() - DAY);
  certificate.notAfter.value = new Date(Date.now() + 365 * DAY);
  await certificate.subjectPublicKeyInfo.importKey(publicKey);
  await certificate.sign(privateKey, 'SHA-256');
  return {
    certificates: new Uint8Array(certificate.toSchema().toBER()),
    signer: (data) => crypto.subtle.sign(ECDSA, privateKey, data),
  };
}
