import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { patch } from './patches.mjs';

const require = createRequire(import.meta.url);

/** The bytes take the place of each call that reads them, so that they survive any bundler. */
function inlineWasm() {
  const handler = (code) =>
    code
      .replace(/^import \{ wasmBase64 \}.*$/m, '')
      .replace(/wasmBase64\('([^']+)'\)/g, (_, file) => `'${readFileSync(require.resolve(file), 'base64')}'`);
  return {
    name: 'inline-wasm',
    transform: { filter: { id: /src[\\/]image[\\/]/, code: /wasmBase64\('/ }, handler },
  };
}

/** All that the codecs look up among the globals. */
const OWN_GLOBALS = '{Uint8Array,Uint8ClampedArray,ImageData:class{constructor(data){this.data=data}}}';

/** The loaders look for files beside themselves, and would leave an `ImageData` among Node's globals. */
function patchSquoosh() {
  return patch('@jsquash', /@jsquash[\\/].*_(dec|enc)\.js$/, [
    [/if\(isRunningInCloudFlareWorkers\|\|isRunningInNode\)\{.*?self\.location=\{href:""\}\}\}/, ''],
    [/new URL\("\w+\.wasm",import\.meta\.url\)\.href/, '""'],
    [/import\.meta\.url/, 'undefined'],
    [/if\(typeof globalThis=="object"\)\{return globalThis\}/, `return ${OWN_GLOBALS};`],
  ]);
}

/** Platen inflates the strips of a TIFF file itself, so this old copy of pako would be dead weight. */
function patchUtif() {
  return patch('utif2', /utif2[\\/]UTIF\.js$/, [
    [/\(typeof require === "function"\).*self\.pako/, 'undefined'],
  ]);
}

export function imageCodecPlugins() {
  return [inlineWasm(), patchSquoosh(), patchUtif()];
}
