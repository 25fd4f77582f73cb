// The WebAssembly that Platen runs, apart from the hyphenation patterns.
import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));

/** Reads the WebAssembly that a library's script holds as a data URI. */
const readEmbedded = (path) => Buffer.from(/;base64,([\w+/=]{100,})/.exec(read(path))[1], 'base64');

// The functions through which HarfBuzz draws and paints a glyph, with a letter for each parameter of their own: `i`
// for an integer and `f` for a float.
const DRAW_CALLBACKS = { move_to: 'iff', line_to: 'iff', quadratic_to: 'iffff', cubic_to: 'iffffff' };
const PAINT_CALLBACKS = {
  push_transform: 'ffffff',
  pop_transform: '',
  push_clip_glyph: 'ii',
  push_clip_rectangle: 'ffff',
  pop_clip: '',
  color: 'ii',
  linear_gradient: 'iffffff',
  radial_gradient: 'iffffff',
  sweep_gradient: 'iffff',
  push_group: '',
  pop_group: 'i',
};

/**
 * Builds a module that imports callbacks and exports them again. That turns JavaScript functions into WebAssembly
 * ones, the only kind that a function table accepts.
 */
function passThroughModule(callbacks) {
  const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const [TYPE_SECTION, IMPORT_SECTION, EXPORT_SECTION] = [1, 2, 7];
  const [FUNCTION_TYPE, FUNCTION] = [0x60, 0];
  const VALUE_TYPES = { i: 0x7f, f: 0x7d };
  const leb128 = (number) => (number < 0x80 ? [number] : [0x80 | (number & 0x7f), ...leb128(number >> 7)]);
  const vector = (items) => [...leb128(items.length), ...items.flat()];
  const text = (name) => vector([...Buffer.from(name)]);
  const section = (id, entries) => [id, ...vector(vector(entries))];

  const types = Object.values(callbacks).map((own) => {
    // HarfBuzz passes two pointers before a callback's own parameters, and one after them.
    const parameters = Array.from(`ii${own}i`, (letter) => VALUE_TYPES[letter]);
    return [FUNCTION_TYPE, ...vector(parameters), ...vector([])];
  });
  const exports = Object.keys(callbacks).map((name, index) => [...text(name), FUNCTION, index]);
  const imports = exports.map((entry) => [...text('callbacks'), ...entry]);
  return Uint8Array.from([
    ...HEADER,
    ...section(TYPE_SECTION, types),
    ...section(IMPORT_SECTION, imports),
    ...section(EXPORT_SECTION, exports),
  ]);
}

/** Returns the bytes of each module, by its name. */
export function wasmFiles() {
  return {
    harfbuzz: read('harfbuzzjs/dist/harfbuzz.wasm'),
    'harfbuzz-draw': passThroughModule(DRAW_CALLBACKS),
    'harfbuzz-paint': passThroughModule(PAINT_CALLBACKS),
    'jpeg-decoder': read('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm'),
    'jpeg-encoder': read('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'),
    pdfium: read('@hyzyla/pdfium/dist/pdfium.wasm'),
    'webp-decoder': read('@jsquash/webp/codec/dec/webp_dec.wasm'),
    'woff2-decoder': readEmbedded('woff2-encoder/dist/decompress.js'),
    yoga: readEmbedded('yoga-layout/dist/binaries/yoga-wasm-base64-esm.js'),
  };
}
