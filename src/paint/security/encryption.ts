import { type Origin, PlatenError } from '../../errors.js';
import { protect, type Revision, randomBytes } from '../../pdf/security/protect.js';
import { encodePdfDoc } from '../../pdf/text-string.js';
import type { DocumentProps, Permissions } from '../../react/props.js';
import type { Warn } from '../../warnings.js';
import type { FileOptions } from '../file-options.js';
import { checkKeys, isOn } from '../prop-switches.js';
import { oneOf } from '../prop-values.js';

/** The strongest cipher that each older version has. */
const REVISIONS: Record<string, Revision> = { '1.3': 2, '1.4': 3, '1.5': 3, '1.6': 4 };
/** ISO 32000-2, table 22. */
const FLAGS: Record<keyof Permissions, number> = {
  printing: 1 << 2,
  modifying: 1 << 3,
  copying: 1 << 4,
  annotating: 1 << 5,
  fillingForms: 1 << 8,
  contentAccessibility: 1 << 9,
  documentAssembly: 1 << 10,
};
const HIGH_RESOLUTION = 1 << 11;
const RESERVED_FLAGS = 0xfffff0c0 | 0;
/** Revision 2 knows the first four permissions only. */
const RESERVED_IN_REVISION_2 = 0xffffffc0 | 0;
const ALL_FLAGS = ~3;

/** Adds the passwords and permissions of the document. */
export function withEncryption(options: FileOptions, warn: Warn): FileOptions {
  const { props, origin } = options.document;
  if (!props.userPassword && !props.ownerPassword) {
    const message = props.permissions
      ? 'permissions hold only in an encrypted file, so they are left out. Give an ownerPassword.'
      : 'The password is empty, so the file is not encrypted. Give one, or leave the prop out.';
    warn('invalid-prop', message, origin);
    return options;
  }
  const R = REVISIONS[String(props.pdfVersion)] ?? 6;
  const userPassword = encodePassword(props, 'userPassword', R, origin);
  // Were the user's password the owner's too, it would lift every restriction.
  const ownerPassword = props.ownerPassword
    ? encodePassword(props, 'ownerPassword', R, origin)
    : randomBytes(32);
  const P = flagsOf(props.permissions, origin) | (R === 2 ? RESERVED_IN_REVISION_2 : RESERVED_FLAGS);
  const encryption = protect({ R, P, userPassword, ownerPassword });
  return {
    ...options,
    needsExtensions: true,
    createWriter: (given) => options.createWriter({ ...given, encryption }),
  };
}

/** No message repeats a password. */
function encodePassword(
  props: DocumentProps,
  prop: 'userPassword' | 'ownerPassword',
  R: Revision,
  origin: Origin,
): Uint8Array {
  const refuse = (problem: string): PlatenError =>
    new PlatenError('invalid-prop', `${prop} ${problem}`, { origin });
  const given: unknown = props[prop] || '';
  if (typeof given !== 'string' && typeof given !== 'number') throw refuse('is not text. Give a string.');
  const password = String(given).normalize(R === 6 ? 'NFKC' : 'NFC');
  const bytes = R === 6 ? new TextEncoder().encode(password) : encodePdfDoc(password);
  if (!bytes) throw refuse(`has characters that PDF ${props.pdfVersion} cannot take. Remove pdfVersion.`);
  return bytes;
}

/** Without `permissions` all is allowed. With it, only what it names, and reading aloud. */
function flagsOf(permissions: Permissions | undefined, origin: Origin): number {
  if (!permissions) return ALL_FLAGS;
  checkKeys(permissions, Object.keys(FLAGS), 'permissions', origin);
  let flags = permissions.contentAccessibility === undefined ? FLAGS.contentAccessibility : 0;
  for (const [key, isAllowed] of Object.entries(permissions)) {
    if (isOn(isAllowed)) flags |= FLAGS[key as keyof Permissions];
  }
  const { printing } = permissions;
  const quality =
    typeof printing === 'string'
      ? oneOf(printing, ['lowResolution', 'highResolution'], 'permissions.printing', origin)
      : undefined;
  return printing && quality !== 'lowResolution' ? flags | HIGH_RESOLUTION : flags;
}
