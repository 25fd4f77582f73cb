import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VERAPDF = fileURLToPath(new URL('../../../shared/verapdf/verapdf', import.meta.url));

/** `PASS`, or veraPDF's report on the rules that the files break. */
export async function validate(flavour: string, files: Record<string, Uint8Array>): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'platen-standards-'));
  const paths = Object.keys(files).map((name) => join(folder, `${name}.pdf`));
  await Promise.all(Object.values(files).map((bytes, index) => writeFile(paths[index], bytes)));
  const report = await new Promise<string>((resolve) => {
    execFile(VERAPDF, [flavour, ...paths], (error, stdout, stderr) =>
      resolve(error ? stdout + stderr : 'PASS'),
    );
  });
  await rm(folder, { recursive: true });
  return report;
}
