import { OnDemand } from '../../pending.js';
import { compileWasm, type Packed, unpack } from '../../platform/packed.js';

const importWasm = (): Promise<{ default: Packed }> => import('../../platform/generated/pdfium.js');
const compiled = new OnDemand(() => compileWasm(importWasm()));

/** PDFium's WebAssembly, which is compiled once for all its instances. */
export function pdfiumProgram(): Promise<WebAssembly.Module> {
  return compiled.load();
}

/** The same as a file, for a server to send. */
export async function pdfiumBytes(): Promise<Uint8Array> {
  return unpack((await importWasm()).default);
}
