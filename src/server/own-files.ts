import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PlatenError } from '../errors.js';

/** The path of a file of the built package, such as `thread.cjs`. */
export function ownFile(name: string): string {
  // The build for Node is CommonJS. A bundler that makes an ES module of it drops this name.
  const path = join(typeof __dirname === 'string' ? __dirname : '', name);
  if (path !== name && existsSync(path)) return path;
  throw new PlatenError(
    'unsupported',
    `platen-pdf/server needs "${path}", which is missing. Leave platen-pdf out of your bundle: ` +
      "in Next.js, set serverExternalPackages: ['platen-pdf'].",
  );
}

/** The file that Platen itself gets when it requires a package. */
export function resolveAsPlaten(specifier: string): string {
  return createRequire(ownFile('index.mjs')).resolve(specifier);
}
