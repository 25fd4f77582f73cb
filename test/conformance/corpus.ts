import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Returns the path that an environment variable gives, and fails with advice if the variable is not set. */
export function pathFromSetting(name: string): string {
  const path = process.env[name];
  if (!path) throw new Error(`This test needs ${name} to be set. See test/conformance/README.md.`);
  return resolve(path);
}

/** Returns the sorted paths of the public test files in one folder of the corpus. */
export function corpusFiles(folder: string): string[] {
  const path = join(pathFromSetting('PLATEN_CORPUS'), folder);
  return readdirSync(path)
    .sort()
    .map((file) => join(path, file));
}

/** The passwords of the encrypted PDFs: the user's, then the owner's. */
export const PASSWORDS = {
  'pdfparser-gdocs-hello-world-simple-password.pdf': ['user', 'owner'],
  'pypdf-libreoffice-writer-password.pdf': ['openpassword', 'permissionpassword'],
  'qpdf-c-r4.pdf': ['user2', 'owner2'],
  'qpdf-enc-R2-V1-U-view-O-master.pdf': ['view', 'master'],
  'qpdf-enc-R3-V2-U-view-O-master.pdf': ['view', 'master'],
  'qpdf-enc-XI-R6-V5-U-view-O-master.pdf': ['view', 'master'],
};
