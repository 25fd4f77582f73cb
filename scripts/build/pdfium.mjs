import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { patch } from './patches.mjs';

const require = createRequire(import.meta.url);

/** The package's loader for Node imports Node's own modules. That for browsers needs nothing, once told so. */
export function pdfiumPlugins() {
  return [
    {
      name: 'pdfium-for-any-runtime',
      resolveId: (id) =>
        id === '@hyzyla/pdfium' ? require.resolve('@hyzyla/pdfium/dist/index.esm.browser.js') : null,
    },
    patch('@hyzyla/pdfium', /pdfium[\\/]dist[\\/]index\.esm\.browser\.js$/, [
      [/ENVIRONMENT_IS_WEB = typeof window == "object"/, 'ENVIRONMENT_IS_WEB = true'],
      [/!\(typeof window == "object" \|\| typeof WorkerGlobalScope != "undefined"\)/, 'false'],
      [/new URL\("pdfium\.wasm", import\.meta\.url\)\.href/, '""'],
      [/import\.meta\.url/g, 'undefined'],
    ]),
    // It takes any module system for Node, and a browser has no `Buffer`.
    patch('jpeg-js', /jpeg-js[\\/]lib[\\/]encoder\.js$/, [
      [/Buffer\.from\(byteout\)/, 'new Uint8Array(byteout)'],
    ]),
  ];
}

/** The title and text of the notice for what is compiled into the WebAssembly, which its package lacks. */
export function pdfiumNotice() {
  return [
    'PDFium and its libraries, in @hyzyla/pdfium',
    readFileSync(new URL('pdfium-licences.txt', import.meta.url), 'utf8'),
  ];
}
