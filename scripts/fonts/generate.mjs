// Writes src/font/generated and src/platform/generated from npm packages. The data is written as code, because a
// user's bundler would not copy data files.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compress } from 'woff2-encoder';
import { glyphNamesModule } from './glyph-names.mjs';
import { hyphenationFiles, hyphenationIndex } from './hyphenation.mjs';
import { packedModule, wasmModule } from './packed.mjs';
import { standInsModule } from './stand-ins.mjs';
import { standardFontsModule } from './standard-fonts.mjs';
import { Flag, subset } from './subset.mjs';
import { wasmFiles } from './wasm.mjs';

const require = createRequire(import.meta.url);
const folder = new URL('../../src/font/generated/', import.meta.url);
const wasmFolder = new URL('../../src/platform/generated/', import.meta.url);

function write(file, source, into = folder) {
  writeFileSync(new URL(file, into), `// Made by scripts/fonts/generate.mjs.\n${source}\n`);
}

/**
 * Makes DejaVu Sans Mono's characters 0.6 em wide, like Courier's, by raising `unitsPerEm` in the font's `head`
 * table.
 */
function withCourierPitch(font) {
  const DEJAVU_PITCH = 1233;
  const UNITS_PER_EM_OFFSET = 18;
  const head = font.readUInt32BE(font.indexOf('head') + 8);
  font.writeUInt16BE(Math.round(DEJAVU_PITCH / 0.6), head + UNITS_PER_EM_OFFSET);
  return font;
}

/** Keeps every glyph and feature. Platen embeds no hints and reads no names of these glyphs. */
function chooseAllButHints(harfBuzz, input) {
  harfBuzz.hb_subset_input_keep_everything(input);
  const flags = harfBuzz.hb_subset_input_get_flags(input) | Flag.NoHinting | Flag.RetainGlyphIds;
  harfBuzz.hb_subset_input_set_flags(input, flags & ~Flag.GlyphNames);
}

/** Writes a DejaVu font as WOFF2, without which a Cloudflare Worker would exceed its 3 MB. */
async function writeDejaVu(file, source, adapt = (font) => font) {
  const licence = readFileSync(require.resolve('dejavu-fonts-ttf/LICENSE'), 'utf8');
  const font = subset(
    adapt(readFileSync(require.resolve(`dejavu-fonts-ttf/ttf/${source}`))),
    chooseAllButHints,
  );
  const heading = `/*! ${source} (${createHash('sha256').update(font).digest('hex')})\n\n${licence}*/`;
  // Compressing takes seconds, so a file that was made from the same font is kept.
  const target = new URL(file, folder);
  if (existsSync(target) && readFileSync(target, 'utf8').includes(heading)) return;
  write(file, `${heading}\n${packedModule(await compress(font))}`);
}

function mirroredPairsModule() {
  const bidi = require('bidi-js')();
  let pairs = '';
  for (let code = 0; code <= 0xffff; code++) {
    const character = String.fromCharCode(code);
    const mirrored = bidi.getMirroredCharacter(character);
    if (mirrored && character < mirrored) pairs += character + mirrored;
  }
  return `export const MIRRORED_PAIRS: string = ${JSON.stringify(pairs)};`;
}

mkdirSync(folder, { recursive: true });
write('standard-fonts.ts', standardFontsModule());
write('stand-ins.ts', standInsModule());
write('mirrored-pairs.ts', mirroredPairsModule());
await writeDejaVu('dejavu-sans.ts', 'DejaVuSans.ttf');
await writeDejaVu('dejavu-sans-bold.ts', 'DejaVuSans-Bold.ttf');
await writeDejaVu('dejavu-sans-mono.ts', 'DejaVuSansMono.ttf', withCourierPitch);
await writeDejaVu('dejavu-sans-mono-bold.ts', 'DejaVuSansMono-Bold.ttf', withCourierPitch);
write('glyph-names.ts', glyphNamesModule());
write('hyphenation.ts', hyphenationIndex());

mkdirSync(wasmFolder, { recursive: true });
for (const [name, bytes] of Object.entries({ ...wasmFiles(), ...hyphenationFiles() }))
  write(`${name}.ts`, wasmModule(bytes), wasmFolder);
