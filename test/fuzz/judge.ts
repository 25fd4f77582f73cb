import { readPdf } from '../support/pdfium.js';
import type { Job, Outcome } from './sandbox.js';

/** Twice the heap, as buffers and WebAssembly lie outside of it. */
const MAX_MEGABYTES = 1024;

/** A slip of ours that was caught and passed on as if the input's fault were named. */
const ENGINE_WORDS =
  /Cannot read propert|Cannot destructure|Cannot convert|is not (?:a function|iterable)|call stack|Invalid (?:typed )?(?:array|string|code point|count|time)|outside the bounds|out of bounds|allocation failed/i;
/** A library's may be the cause of an error, but not one in our own code. */
const OWN_TYPE_ERROR = /^TypeError: Cannot .*\n(?!.*node_modules)/;
const PASSWORD_ERROR = '(error 4)';

/** What is wrong with an outcome. A valid PDF is right, and so is an error of Platen's own that names a cause. */
export async function faultOf(
  { use, input }: Job,
  { pdf, error, warnings, megabytes }: Outcome,
): Promise<string | undefined> {
  if (error && (!error.isOwn || OWN_TYPE_ERROR.test(error.stack ?? ''))) return error.stack ?? error.message;
  if (megabytes > MAX_MEGABYTES) return `It takes ${Math.round(megabytes)} MB`;
  const slip = [error, ...warnings].find((problem) => ENGINE_WORDS.test(problem?.message ?? ''));
  if (slip) return `${slip.message}\n${error?.stack ?? ''}`;
  if (!pdf) return undefined;

  const read = await readPdf(pdf).catch((refusal: Error) => refusal.message);
  if (typeof read === 'string') {
    // An edit keeps the encryption dictionary as it is, and pdfium checks more of that than it takes to decrypt.
    const wasLocked =
      read.endsWith(PASSWORD_ERROR) && !(await readPdf(input as Uint8Array).catch(() => false));
    return wasLocked ? undefined : read;
  }
  // An incremental update keeps the old cross-reference, with its faults.
  if (!read.intact && use !== 'updatedPdf') return 'Its cross-reference is damaged';
  if (read.pages.length === 0) return 'It has no pages';
  const hasPicture = Buffer.from(pdf).includes('/Image');
  if (use === 'reducedImage' && !hasPicture && warnings.length === 0) return 'The picture is lost in silence';
  return undefined;
}
