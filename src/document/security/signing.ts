import { locate, PlatenError } from '../../errors.js';
import type { Resources } from '../../layout/resources.js';
import { checkKeys } from '../../paint/prop-values.js';
import { SigningWriter } from '../../pdf/signature/signing-writer.js';
import type { PdfWriter, WriterOptions } from '../../pdf/writer.js';
import type { SignOptions } from '../../signing/options.js';
import { INVISIBLE_FIELD, prepareSigning, SIGN_KEYS } from '../../signing/signing.js';
import type { Warn } from '../../warnings.js';
import type { FileOptions } from '../file-options.js';

/**
 * Returns `options` with a writer that signs the file as the `Document`'s `sign` prop asks. The key is opened
 * here, so that a wrong password fails before any page is laid out.
 */
export async function withSignature(
  options: FileOptions,
  sign: SignOptions,
  resources: Resources,
): Promise<FileOptions> {
  const { origin } = options.document;
  const located = (error: unknown): never => {
    throw locate(error, origin);
  };
  checkKeys(sign, SIGN_KEYS, 'sign', origin);
  const warn: Warn = (code, message) => resources.warn(code, message, origin);
  const context = { assets: resources.assets, warn, code: 'invalid-prop' } as const;
  const signing = await prepareSigning(sign, context).catch(located);
  // The signature dictionary bypasses the writer's `inspect` hook, so its conformance is checked here.
  try {
    options.standards?.checks?.checkSignatureSize(signing.reservedBytes);
    options.standards?.checks?.inspect(signing.entries);
  } catch (error) {
    located(error);
  }

  const field = sign.field ? String(sign.field) : INVISIBLE_FIELD;
  let hasField = false;
  const signFile = (digest: Uint8Array): Promise<Uint8Array> => {
    if (hasField) return signing.sign(digest).catch(located);
    const message = `No <SignatureField> has the name "${field}". Check sign.field, or leave it out for an invisible signature.`;
    throw new PlatenError('unknown-field', message, { origin });
  };
  function createWriter(given: WriterOptions): PdfWriter {
    const addValidationData = async (file: Uint8Array): Promise<Uint8Array> => {
      const { extendSignature } = await import('../../read/sign/index.js');
      const source = { label: 'the signed document', limits: resources.limits };
      return extendSignature(file, source, given.encryption, signing).catch(located);
    };
    const extend = signing.fetchValidationData && addValidationData;
    return new SigningWriter(given, { ...signing, sign: signFile, extend });
  }
  return {
    ...options,
    needsExtensions: true,
    createWriter,
    signature: {
      field,
      isVisible: Boolean(sign.field),
      lines: signing.lines,
      refIn(writer) {
        hasField = true;
        return (writer as SigningWriter).signatureRef;
      },
    },
  };
}
