import { deflateSync } from 'node:zlib';

const deflatedBase64 = (bytes) => deflateSync(bytes, { level: 9 }).toString('base64');

/** Returns the source of a module that holds `bytes` deflated and in base64, to be unpacked at run time. */
export function packedModule(bytes) {
  return [
    `export const size: number = ${bytes.length};`,
    `export const deflatedBase64: string = '${deflatedBase64(bytes)}';`,
  ].join('\n');
}

/** The same for WebAssembly. It is the default export, as that of a `.wasm` file is in an edge runtime. */
export function wasmModule(bytes) {
  return `export default { size: ${bytes.length}, deflatedBase64: '${deflatedBase64(bytes)}' };`;
}
