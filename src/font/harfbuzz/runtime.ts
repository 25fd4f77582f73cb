// Starts HarfBuzz's WebAssembly and exposes its C interface. The wrapper in harfbuzzjs is not used, because it
// fetches the WebAssembly with a top-level await, which neither CommonJS nor a one-file bundle supports.
import { compileWasm } from '../../platform/packed.js';

type CFunction = (...parameters: number[]) => number;
type Exports = Record<`hb_${string}` | 'malloc' | 'free' | '__wasm_call_ctors', CFunction> & {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
};

/** A function for C to call. Its parameters are listed in scripts/fonts/wasm.mjs. */
export type Callback = (...parameters: number[]) => void;

/** Modules that export the callbacks they import, since a function table accepts only functions of WebAssembly. */
type PassThrough = Record<'draw' | 'paint', WebAssembly.Module>;

const PAGE_SIZE = 65_536;

export function tagToNumber(tag: string): number {
  return Array.from(tag.padEnd(4)).reduce((number, letter) => (number << 8) | letter.charCodeAt(0), 0);
}

export class Runtime {
  readonly c: Exports;
  readonly #passThrough: PassThrough;

  static async start(): Promise<Runtime> {
    const fail = (): never => {
      throw new Error('HarfBuzz stopped');
    };
    const env = {
      _abort_js: fail,
      _emscripten_runtime_keepalive_clear() {},
      _setitimer_js: () => 0,
      emscripten_resize_heap: (size: number): number => Number(runtime.#growTo(size >>> 0)),
    };
    const imports = { env, wasi_snapshot_preview1: { proc_exit: fail } };
    const module = await compileWasm(import('../../platform/generated/harfbuzz.js'));
    const draw = await compileWasm(import('../../platform/generated/harfbuzz-draw.js'));
    const paint = await compileWasm(import('../../platform/generated/harfbuzz-paint.js'));
    const instance = await WebAssembly.instantiate(module, imports);
    const runtime: Runtime = new Runtime(instance.exports as Exports, { draw, paint });
    runtime.c.__wasm_call_ctors();
    return runtime;
  }

  private constructor(c: Exports, passThrough: PassThrough) {
    this.#passThrough = passThrough;
    this.c = c;
  }

  /** A view of HarfBuzz's memory. It is valid only until the next C call, which may grow the memory. */
  get view(): DataView {
    return new DataView(this.c.memory.buffer);
  }

  /** Copies data into HarfBuzz's memory and returns the pointer, which the caller must free. */
  copy({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const pointer = this.c.malloc(Math.max(1, byteLength));
    if (!pointer) throw new Error('HarfBuzz is out of memory');
    new Uint8Array(this.c.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), pointer);
    return pointer;
  }

  withCopy<T>(data: ArrayBufferView, use: (pointer: number) => T): T {
    const pointer = this.copy(data);
    try {
      return use(pointer);
    } finally {
      this.c.free(pointer);
    }
  }

  /** Makes an `hb_draw_funcs_t` or an `hb_paint_funcs_t`, which lasts as long as the process. */
  createCallbacks(kind: keyof PassThrough, callbacks: Record<string, Callback>): number {
    const table = this.c.__indirect_function_table;
    const funcs = this.c[`hb_${kind}_funcs_create`]();
    const { exports } = new WebAssembly.Instance(this.#passThrough[kind], { callbacks });
    for (const [name, callback] of Object.entries(exports)) {
      const pointer = table.grow(1);
      table.set(pointer, callback);
      this.c[`hb_${kind}_funcs_set_${name}_func`](funcs, pointer, 0, 0);
    }
    return funcs;
  }

  #growTo(size: number): boolean {
    const { memory } = this.c;
    try {
      memory.grow(Math.ceil((size * 1.2 - memory.buffer.byteLength) / PAGE_SIZE));
      return true;
    } catch {
      return false;
    }
  }
}
