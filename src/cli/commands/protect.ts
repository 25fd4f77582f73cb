import type { Permissions } from 'platen-pdf/read';
import { suggest } from '../../known-names.js';
import { defineCommand, onlyInput } from '../command.js';
import { checkOutput, deliver } from '../files.js';
import { UsageError } from '../problem.js';
import { DROP_SIGNATURES, NEW_FILE_OPTIONS, openInput, PASSWORD, QUIET } from './existing-pdf.js';

const PERMISSIONS = new Map<string, Permissions>([
  ['printing', { printing: 'highResolution' }],
  ['draft-printing', { printing: 'lowResolution' }],
  ['modifying', { modifying: true }],
  ['copying', { copying: true }],
  ['annotating', { annotating: true }],
  ['filling-forms', { fillingForms: true }],
  ['document-assembly', { documentAssembly: true }],
  ['none', {}],
]);

export const command = defineCommand({
  usage: 'FILE -o OUT',
  description: 'Encrypts a PDF with AES-256, changes its passwords, or removes them.',
  options: {
    output: { value: 'OUT', short: 'o', help: 'The file to write, or - for standard output' },
    'user-password': { value: 'TEXT', help: 'Needed to open OUT. The default is $PLATEN_USER_PASSWORD' },
    'owner-password': {
      value: 'TEXT',
      help: 'Lifts the restrictions of OUT. The default is $PLATEN_OWNER_PASSWORD',
    },
    allow: { value: 'LIST', help: `Allow only these: ${[...PERMISSIONS.keys()].join(', ')}` },
    decrypt: NEW_FILE_OPTIONS.decrypt,
    'drop-signatures': DROP_SIGNATURES,
    password: PASSWORD,
    quiet: QUIET,
  },
  examples: [
    'payslip.pdf --user-password "to open" -o locked.pdf',
    'report.pdf --owner-password "to change" --allow printing,copying -o restricted.pdf',
    'locked.pdf --password "to open" --decrypt -o open.pdf',
  ],

  async run(inputs, values, context) {
    const { output, decrypt, allow } = values;
    const input = onlyInput(inputs, 'PDF to protect');
    if (output === undefined) throw new UsageError('Name the file to write, as in -o locked.pdf.');
    checkOutput(output, context.terminal);
    // With `--decrypt`, a password that is left in the environment must not lock the file again.
    const environment = decrypt ? {} : process.env;
    const userPassword = values['user-password'] ?? environment.PLATEN_USER_PASSWORD;
    const ownerPassword = values['owner-password'] ?? environment.PLATEN_OWNER_PASSWORD;
    const encrypts = userPassword !== undefined || ownerPassword !== undefined;
    if (!encrypts && (!decrypt || allow !== undefined))
      throw new UsageError(
        'Give a new password with --user-password or --owner-password, or give --decrypt alone.',
      );
    const permissions = allow === undefined ? undefined : parsePermissions(allow);

    const file = await openInput(input, values.password, context);
    const dropSignatures = values['drop-signatures'];
    const bytes = await file.save({ userPassword, ownerPassword, permissions, decrypt, dropSignatures });
    await deliver(output, bytes, context.terminal, encrypts ? 'encrypted' : 'not encrypted');
  },
});

function parsePermissions(list: string): Permissions {
  const permissions: Permissions = {};
  for (const word of list.split(',').map((each) => each.trim())) {
    const names = [...PERMISSIONS.keys()];
    if (!PERMISSIONS.has(word))
      throw new UsageError(
        `--allow has "${word}".${suggest(word, names) || ` Give some of ${names.join(', ')}.`}`,
      );
    Object.assign(permissions, PERMISSIONS.get(word));
  }
  return permissions;
}
