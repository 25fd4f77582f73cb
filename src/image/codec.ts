import { encodeLatin1 } from '../bytes.js';
import { OnDemand } from '../pending.js';

/** What jSquash's decoders give: four bytes for each pixel. */
export interface RgbaResult {
  data: Uint8ClampedArray;
}

type EmscriptenFactory<Codec> = (options: object) => Promise<Codec>;

/**
 * Gives a function that starts a codec, compiled once. WebAssembly never hands memory back,
 * so whoever needs a codec starts one and lets it go afterwards.
 */
export function codecStarter<Codec>(factory: unknown, base64: string): () => Promise<Codec> {
  const compiled = new OnDemand(() => WebAssembly.compile(encodeLatin1(atob(base64))));
  return async () => {
    const module = await compiled.load();
    return new Promise((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        done: (instance: WebAssembly.Instance) => void,
      ) => {
        WebAssembly.instantiate(module, imports).then(done).catch(reject);
        return {};
      };
      const options = { instantiateWasm, noInitialRun: true, locateFile: String, print() {}, printErr() {} };
      (factory as EmscriptenFactory<Codec>)(options).then(resolve, reject);
    });
  };
}
