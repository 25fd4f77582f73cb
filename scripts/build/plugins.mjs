// The bundler's plugins.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import { ENTRIES, OPTIONAL_PEERS } from './entries.mjs';
import { applyPatches, PATCHES } from './patches.mjs';

/**
 * Library files that are loaded by a `require` at their first use, by the name that each has in the Node build.
 * Each stays a file of its own, so that Node reads only those that a process needs.
 */
export const REQUIRED_FILES = {
  'reconciler-19.production': 'node_modules/reconciler-19/cjs/react-reconciler.production.js',
  fontkit: 'node_modules/fontkit/dist/browser/core.js',
  'fontkit-font': 'node_modules/fontkit/dist/browser/formats/TTFFont.js',
  'fontkit-collection': 'node_modules/fontkit/dist/browser/formats/TrueTypeCollection.js',
  linebreak: 'node_modules/linebreak/src/linebreaker.js',
};

/**
 * Resolves an import of the package's own name, such as `platen-pdf/read`, to its source file. The entry points
 * then share one state, and work when the package is installed under an alias.
 */
export function ownEntries(platform) {
  return {
    name: 'own-entries',
    resolveId(specifier) {
      const entry = ENTRIES.find((candidate) => candidate.specifier === specifier);
      return entry ? resolve(entry[platform]) : null;
    },
  };
}

/** Leaves each `require` of one of `REQUIRED_FILES` as a `require` of its file in the build. */
export function separateRequiredFiles() {
  const names = new Map(Object.entries(REQUIRED_FILES).map(([name, path]) => [realpathSync(path), name]));
  return {
    name: 'separate-required-files',
    async resolveId(specifier, importer, { kind }) {
      if (kind !== 'require-call') return null;
      const name = names.get((await this.resolve(specifier, importer, { kind }))?.id);
      return name ? { id: `./${name}.cjs`, external: true } : null;
    },
  };
}

/**
 * Leaves the optional peers out of the bundle. In the build for Node, the bundler would turn each `import()` into a
 * `require` in a callback. A user's bundler would not see the `try` around that, and fail without the peer.
 */
export function optionalPeers(platform) {
  const loaderOf = (id) => OPTIONAL_PEERS.get(/^(?:@[^/]+\/)?[^/]*/.exec(id)[0]);
  // This name hides an `import()` from the bundler. It is as long as `import`, so the source maps stay right.
  const hidden = '$mport';
  const calls = { require: 'require', import: `await ${hidden}` };
  const rewrite = (code) =>
    code.replace(/await import(?=\('(.*?)'\))/g, (call, id) => calls[loaderOf(id)] ?? call);
  return {
    name: 'optional-peers',
    resolveId: (id) => (loaderOf(id) && !id.endsWith('?raw') ? { id, external: true } : null),
    transform: {
      filter: { code: 'missingPeer' },
      handler: (code) => (platform === 'node' ? { code: rewrite(code), map: null } : null),
    },
    renderChunk: (code) =>
      code.includes(hidden) ? { code: code.replaceAll(hidden, 'import'), map: null } : null,
  };
}

/** Turns an import that ends in `?raw` into the text of its file, as Vitest does. */
export function rawText() {
  const filter = { id: /\?raw$/ };
  const pathOf = (id) => id.replace(filter.id, '');
  return {
    name: 'raw-text',
    resolveId: { filter, handler: (id, importer) => `${createRequire(importer).resolve(pathOf(id))}?raw` },
    load: { filter, handler: (id) => ({ code: readFileSync(pathOf(id), 'utf8'), moduleType: 'text' }) },
  };
}

/**
 * Turns an import that ends in `?bundled` into the text of a script with that module and its imports. A worker can
 * start from the text, whereas a file of its own would need the help of the user's bundler.
 */
export function bundledScripts() {
  const filter = { id: /\?bundled$/ };
  async function load(id) {
    const { output } = await build({
      input: id.slice(1).replace(filter.id, ''),
      platform: 'browser',
      plugins: [patchLibraries()],
      transform: { target: 'es2022' },
      write: false,
      output: { format: 'iife', minify: true, comments: false },
    });
    return { code: output[0].code, moduleType: 'text' };
  }
  return {
    name: 'bundled-scripts',
    // A leading NUL marks a module that is no file, which keeps it out of the source maps.
    resolveId: { filter, handler: (id, importer) => `\0${resolve(dirname(importer), id)}` },
    load: { filter, handler: load },
  };
}

/** Applies the list of patches. `map: null` tells the bundler to keep the source map as it is. */
export function patchLibraries() {
  const handler = (code, id) => ({ code: applyPatches(code, id), map: null });
  return { name: 'patch-libraries', transform: { filter: { id: PATCHES.map(({ file }) => file) }, handler } };
}

/**
 * Leaves the choice between the platform of browsers and that of edge runtimes to the user's bundler, and takes the
 * browser's way to load the reconciler for React 18.
 */
export function webPlatform() {
  const handler = (id) =>
    id === '#platform'
      ? { id: '#web-platform', external: true }
      : resolve('src/react/reconcilers/react-18.browser.ts');
  return { name: 'web-platform', resolveId: { filter: { id: /^#platform$|\/react-18\.js$/ }, handler } };
}

/** Writes the line breaker's table in base64, which gzips to 2 KB less than its list of numbers does. */
export function tableInBase64() {
  async function handler(path) {
    const { default: table } = await import(pathToFileURL(path).href);
    const base64 = Buffer.from(table).toString('base64');
    return `export default Uint8Array.from(atob('${base64}'), (byte) => byte.charCodeAt(0));`;
  }
  const filter = { id: /linebreak[\\/]src[\\/]classes-trie-data\.js$/ };
  return { name: 'table-in-base64', load: { filter, handler } };
}
