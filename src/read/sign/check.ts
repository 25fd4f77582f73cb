// Checks that the bytes under each signature are those that were signed (ISO 32000-2, 12.8.3). Who holds the key,
// and whether its certificate deserves trust, is not judged.
import { hexToBytes } from '@noble/hashes/utils.js';
import { Certificate as X509, ContentInfo, SignedData, SignedDataVerifyError, TSTInfo } from 'pkijs';
import { concatBytes, decodeLatin1, haveSameBytes } from '../../bytes.js';
import { messageOf, PlatenError } from '../../errors.js';
import { Certificate, EC_KEY } from '../../pdf/signature/certificate.js';
import { HASHES } from '../../pdf/signature/hashes.js';
import { parseDate } from '../../pdf/text-string.js';
import { CERTIFICATIONS } from '../../signing/options.js';
import type { Warn } from '../../warnings.js';
import { type FieldNode, signedFields } from '../form/field-tree.js';
import { ObjectStore } from '../object-store.js';
import { certificationOf } from '../signatures.js';
import type { SourceFile } from '../syntax/source-file.js';

/** A signature of a PDF. Nothing here says that the signer can be trusted: anyone can make a certificate in any name. */
export interface PdfSignature {
  /** The full name of its field. */
  field: string;
  /** The name in the signer's certificate. */
  signer: string | undefined;
  /** The time that the signer states, or that of a document timestamp. */
  date: Date | undefined;
  /** Whether the signed bytes are unchanged, and were signed with the key of that certificate. */
  isIntact: boolean;
  /** Whether the signed bytes are the whole file. If not, something was appended, which can change any page. */
  coversWholeFile: boolean;
  /** For a certifying signature, the changes that it permits. */
  certify?: 'no-changes' | 'form-filling' | 'annotations';
  /** Set for a document timestamp, whose signer is the timestamp authority. */
  isTimestamp?: true;
}

type Verdict = Pick<PdfSignature, 'isIntact'> & Partial<Pick<PdfSignature, 'signer' | 'date'>>;

/** Each signature is checked against nearly the whole file, so their number must have a bound. */
const MAX_SIGNATURES = 500;
const TIMESTAMP_INFO = '1.2.840.113549.1.9.16.1.4';
/** Matches what pkijs and WebCrypto say of an algorithm or a curve that they lack. */
const UNSUPPORTED = /unsupported|unrecognized|not supported/i;

export async function checkSignatures(source: SourceFile, warn: Warn): Promise<PdfSignature[]> {
  if (!globalThis.crypto?.subtle)
    throw new PlatenError(
      'unsupported',
      'Checking signatures needs WebCrypto. In a browser, serve the page over HTTPS.',
    );
  const store = new ObjectStore(source);
  const rangeOf = ({ entries }: FieldNode): number[] => store.numbers(store.dictionary(entries.V).ByteRange);
  const fields = signedFields(store)
    .filter(({ isTerminal }) => isTerminal)
    .sort((a, b) => rangeOf(a)[1] - rangeOf(b)[1]);
  if (fields.length > MAX_SIGNATURES)
    throw new PlatenError(
      'limit-exceeded',
      `There are more than ${MAX_SIGNATURES} signatures in ${store.label}.`,
    );

  const file = source.readAll();
  const signatures: PdfSignature[] = [];
  for (const field of fields) {
    const dictionary = store.dictionary(field.entries.V);
    const format = store.name(dictionary.SubFilter);
    const cannotCheck = (cause: string): void =>
      warn(
        'unsupported',
        `The signature "${field.name}" cannot be checked (${cause}), so it does not count as intact.`,
      );
    const parts = split(file, rangeOf(field));
    if (format === 'adbe.x509.rsa_sha1') cannotCheck(`its format is ${format}`);
    const verdict = parts && (await verify(parts.contents, parts.signed, cannotCheck));
    const level = certificationOf(store, dictionary);
    signatures.push({
      field: field.name,
      signer: verdict?.signer,
      date: verdict?.date ?? parseDate(store.text(dictionary.M) ?? ''),
      isIntact: verdict?.isIntact ?? false,
      coversWholeFile: parts?.end === file.length,
      ...(level !== undefined && { certify: CERTIFICATIONS[level - 1] ?? 'no-changes' }),
      ...(format === 'ETSI.RFC3161' && { isTimestamp: true }),
    });
  }
  return signatures;
}

/**
 * Cuts the file by a `ByteRange`. Returns `undefined` unless the range starts at the first byte and leaves out
 * only one hexadecimal string, since anything else that it left out could be changed unnoticed.
 */
function split(
  file: Uint8Array,
  range: readonly number[],
): { signed: Uint8Array<ArrayBuffer>; contents: Uint8Array; end: number } | undefined {
  const [start, gapStart, gapEnd, rest] = range;
  const end = gapEnd + rest;
  if (range.length !== 4 || !range.every((number) => Number.isInteger(number) && number >= 0))
    return undefined;
  if (start !== 0 || gapEnd <= gapStart || end > file.length) return undefined;
  const gap = decodeLatin1(file, gapStart, gapEnd).replace(/\s+/g, '');
  const digits = gap.slice(1, -1);
  if (!gap.startsWith('<') || !gap.endsWith('>') || /[^\da-f]/i.test(digits)) return undefined;
  const signed = concatBytes([file.subarray(0, gapStart), file.subarray(gapEnd, end)]);
  return { signed, contents: hexToBytes(digits.length % 2 ? `${digits}0` : digits), end };
}

async function verify(
  contents: Uint8Array,
  signed: Uint8Array<ArrayBuffer>,
  cannotCheck: (cause: string) => void,
): Promise<Verdict> {
  try {
    const signedData = new SignedData({ schema: ContentInfo.fromBER(contents.slice()).content });
    nameEcdsaInFull(signedData);
    const result = await signedData.verify({ signer: 0, data: signed.buffer, extendedMode: true });
    const { isIntact, date } = await checkContent(signedData, signed);
    return {
      isIntact: isIntact && result.signatureVerified === true,
      signer: nameOf(result.signerCertificate),
      date,
    };
  } catch (error) {
    if (UNSUPPORTED.test(messageOf(error))) cannotCheck(messageOf(error));
    return {
      isIntact: false,
      signer: error instanceof SignedDataVerifyError ? nameOf(error.signerCertificate) : undefined,
    };
  }
}

/**
 * A signature that holds content of its own signs that content, and not the file. So the content must be the
 * file's digest: a timestamp's, which pkijs has compared, or the SHA-1 of the old format `adbe.pkcs7.sha1`.
 */
async function checkContent(
  { encapContentInfo }: SignedData,
  signed: Uint8Array<ArrayBuffer>,
): Promise<Verdict> {
  const content = encapContentInfo.eContent?.getValue();
  if (!content) return { isIntact: true };
  if (encapContentInfo.eContentType === TIMESTAMP_INFO)
    return { isIntact: true, date: TSTInfo.fromBER(content).genTime };
  const digest = await crypto.subtle.digest('SHA-1', signed);
  return { isIntact: haveSameBytes(new Uint8Array(digest), new Uint8Array(content)) };
}

/** Some tools give the kind of key where the signature algorithm belongs. Viewers accept that, and pkijs only for RSA. */
function nameEcdsaInFull({ signerInfos: [{ signatureAlgorithm, digestAlgorithm }] }: SignedData): void {
  const hash = Object.values(HASHES).find(({ oid }) => oid === digestAlgorithm.algorithmId);
  if (hash && signatureAlgorithm.algorithmId === EC_KEY) signatureAlgorithm.algorithmId = hash.withEcdsa;
}

function nameOf(certificate: X509 | null | undefined): string | undefined {
  return certificate ? new Certificate(new Uint8Array(certificate.toSchema().toBER())).name : undefined;
}
