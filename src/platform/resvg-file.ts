import type * as Fs from 'node:fs';
import type * as Module from 'node:module';
import { builtin } from './builtin.js';

/**
 * Reads resvg's WebAssembly from its package. If a user's bundler has moved this code, the package is looked for in
 * the working directory as well.
 */
export function readResvgFile(): Promise<Uint8Array> {
  const workingFile = `${process.cwd()}/`;
  const finder = builtin<typeof Module>('node:module').createRequire(workingFile);
  const paths = [typeof __dirname === 'string' ? __dirname : workingFile, workingFile];
  const path = finder.resolve('@resvg/resvg-wasm/index_bg.wasm', { paths });
  return builtin<typeof Fs>('node:fs').promises.readFile(path);
}
