import { OnDemand } from '../../pending.js';
import { compileWasm, type Packed, unpack } from '../../platform/packed.js';
import type { Program } from './engine.js';
import { systemFonts } from './system-fonts.js';

export { systemFonts };

const importWasm = (): Promise<{ default: Packed }> => import('../../platform/generated/pdfium.js');
const program = new OnDemand(async (): Promise<Program> => {
  const [wasm, fonts] = await Promise.all([compileWasm(importWasm()), systemFonts()]);
  return { wasm, fonts };
});

/**
 * What PDFium starts from, which is prepared once for all its instances.
 * @internal
 */
export function pdfiumProgram(): Promise<Program> {
  return program.load();
}

/** PDFium's WebAssembly as a file, for a server to send. */
export async function pdfiumBytes(): Promise<Uint8Array> {
  return unpack((await importWasm()).default);
}
