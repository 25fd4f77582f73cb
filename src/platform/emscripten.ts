/** Starts a library that was built with Emscripten. `factory` is the function that its JavaScript exports. */
export function startEmscripten<Library>(factory: unknown, module: WebAssembly.Module): Promise<Library> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ) => {
      WebAssembly.instantiate(module, imports).then(done).catch(reject);
      return {};
    };
    const options = { instantiateWasm, noInitialRun: true, locateFile: String, print() {}, printErr() {} };
    (factory as (options: object) => Promise<Library>)(options).then(resolve, reject);
  });
}
