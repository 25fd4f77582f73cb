import { platform } from '#platform';
import { encodeLatin1 } from '../bytes.js';
import { PlatenError } from '../errors.js';

/** A binary file that ships inside a JavaScript module, so that it survives any bundler and needs no request. */
export interface Packed {
  readonly size: number;
  readonly deflatedBase64: string;
}

/**
 * What a module of `generated` exports. An edge runtime refuses to compile bytes, so there the package gives a
 * module that the runtime has compiled already, or a sentence that says why there is none.
 */
export type Wasm = Packed | WebAssembly.Module | string;

function deflatedBytesOf({ deflatedBase64 }: Packed): Uint8Array {
  return platform.decodeBase64?.(deflatedBase64) ?? encodeLatin1(atob(deflatedBase64));
}

export function unpack(packed: Packed): Uint8Array<ArrayBuffer> {
  return platform.inflate(deflatedBytesOf(packed), packed.size) as Uint8Array<ArrayBuffer>;
}

export async function compileWasm(imported: Promise<{ default: Wasm }>): Promise<WebAssembly.Module> {
  const wasm = (await imported).default;
  if (typeof wasm === 'string') throw new PlatenError('unsupported', wasm);
  return 'deflatedBase64' in wasm ? platform.compileWasm(deflatedBytesOf(wasm as Packed)) : wasm;
}
