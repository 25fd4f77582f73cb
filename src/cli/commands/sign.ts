import type { FileSignOptions } from 'platen-pdf/read';
import { defineCommand, onlyInput, wholeNumber } from '../command.js';
import { checkOutput, deliver, readInput, refuseToReplaceInput } from '../files.js';
import { UsageError } from '../problem.js';
import { openInput, PASSWORD, QUIET } from './existing-pdf.js';

export const command = defineCommand({
  usage: 'FILE --p12 KEY -o OUT',
  description: 'Signs a PDF. The signatures that it has stay valid, and "platen info FILE" lists them.',
  options: {
    output: { value: 'OUT', short: 'o', help: 'The file to write, or - for standard output' },
    p12: { value: 'KEY', help: 'The key and its certificates, as a .p12 or .pfx file' },
    'p12-password': { value: 'TEXT', help: 'That of the key. The default is $PLATEN_P12_PASSWORD' },
    field: {
      value: 'NAME',
      help: 'The empty signature field to sign in. Without one, the signature is invisible',
    },
    rect: { value: 'X,Y,W,H', help: 'Add a field here, in points from the top left corner of the page' },
    page: { value: 'N', help: 'The page of --rect. The default is 1' },
    reason: { value: 'TEXT', help: 'Why it is signed' },
    location: { value: 'TEXT', help: 'Where it is signed' },
    'contact-info': { value: 'TEXT', help: 'How to reach the signer' },
    certify: {
      value: 'LEVEL',
      help: 'Sign as the author, and permit no-changes, form-filling or annotations',
    },
    hash: { value: 'NAME', help: 'SHA-256, which is the default, SHA-384 or SHA-512' },
    password: PASSWORD,
    quiet: QUIET,
  },
  examples: [
    'contract.pdf --p12 me.p12 --field buyer -o signed.pdf',
    'report.pdf --p12 me.p12 --page 3 --rect 56,700,200,48 --reason Approved -o signed.pdf',
  ],

  async run(inputs, values, context) {
    const { output, p12, field, reason, location, certify, hash } = values;
    const input = onlyInput(inputs, 'PDF to sign');
    if (p12 === undefined) throw new UsageError('Name the key, as in --p12 me.p12.');
    if (output === undefined) throw new UsageError('Name the file to write, as in -o signed.pdf.');
    checkOutput(output, context.terminal);
    refuseToReplaceInput(output, [p12]);
    const sign = {
      field,
      rect: values.rect === undefined ? undefined : parseRect(values.rect),
      page: wholeNumber('page', values.page),
      reason,
      location,
      contactInfo: values['contact-info'],
      certify: Number(certify) || certify,
      hash,
      p12: await readInput(p12),
      password: values['p12-password'] ?? process.env.PLATEN_P12_PASSWORD,
    } as FileSignOptions;
    const file = await openInput(input, values.password, context);
    await deliver(output, await file.save({ sign }), context.terminal, certify ? 'certified' : 'signed');
  },
});

function parseRect(text: string): FileSignOptions['rect'] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length !== 4 || !numbers.every(Number.isFinite))
    throw new UsageError(`--rect is "${text}". Give x, y, width and height, as in 56,700,200,48.`);
  const [x, y, width, height] = numbers;
  return { x, y, width, height };
}
