import { OnDemand } from '../pending.js';
import { startEmscripten } from '../platform/emscripten.js';
import { compileWasm, type Wasm } from '../platform/packed.js';

/** The result of a jSquash decoder: red, green, blue and alpha bytes for each pixel. */
export interface RgbaResult {
  data: Uint8ClampedArray;
}

/**
 * Returns a function that starts a new instance of a WebAssembly codec, which is compiled only once. An instance
 * never gives memory back, so each caller starts its own and drops it afterwards.
 */
export function codecStarter<Codec>(
  factory: unknown,
  importWasm: () => Promise<{ default: Wasm }>,
): () => Promise<Codec> {
  const compiled = new OnDemand(() => compileWasm(importWasm()));
  return async () => startEmscripten(factory, await compiled.load());
}
