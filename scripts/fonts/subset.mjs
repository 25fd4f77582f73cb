import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// Values of HarfBuzz's C enums: flags of a subset, and a memory mode.
export const Flag = { NoHinting: 0x01, RetainGlyphIds: 0x02, GlyphNames: 0x80 };
const WRITABLE_MEMORY = 2;

const module = new WebAssembly.Module(
  readFileSync(createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz-subset.wasm')),
);

/** Subsets a font with HarfBuzz. `choose` gets HarfBuzz's C functions and an `hb_subset_input_t` to fill in. */
export function subset(font, choose) {
  const harfBuzz = new WebAssembly.Instance(module).exports;
  const start = harfBuzz.malloc(font.length);
  new Uint8Array(harfBuzz.memory.buffer).set(font, start);
  const face = harfBuzz.hb_face_create(harfBuzz.hb_blob_create(start, font.length, WRITABLE_MEMORY, 0, 0), 0);
  const input = harfBuzz.hb_subset_input_create_or_fail();
  choose(harfBuzz, input);
  const blob = harfBuzz.hb_face_reference_blob(harfBuzz.hb_subset_or_fail(face, input));
  const offset = harfBuzz.hb_blob_get_data(blob, 0);
  return new Uint8Array(harfBuzz.memory.buffer).slice(offset, offset + harfBuzz.hb_blob_get_length(blob));
}
