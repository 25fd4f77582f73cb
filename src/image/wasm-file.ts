import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The WebAssembly of a package. Only the source runs this: the build puts the result in the place of each call. */
export function wasmBase64(specifier: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(specifier), 'base64');
}
