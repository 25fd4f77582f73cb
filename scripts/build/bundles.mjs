// Bundles the source and its libraries: once for Node, once for browsers and edge runtimes, and the page of `platen preview`.
import { copyFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { GROUP_ENTRIES, startupGroups } from './chunks.mjs';
import { dataFileOf, sharedData, writeData, writeWasmForEdge } from './data.mjs';
import { ENTRIES, NODE_PACKAGES, REACT, RESVG } from './entries.mjs';
import { LIBRARY_INPUT, libraryEntries, sharedLibraries } from './libraries.mjs';
import * as plugins from './plugins.mjs';
import { writeSourceMap } from './source-maps.mjs';

const RESOLUTION = {
  browser: { platform: 'browser', external: [REACT, RESVG] },
  // Under the `node` condition fontkit reads data files, which a user's bundle would lack.
  node: {
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    external: [/^node:/, NODE_PACKAGES, REACT, RESVG],
  },
};

const TEXT_CODECS = resolve('src/platform/text-codecs.ts');
const WEB_GLOBALS = resolve('src/platform/web-globals.ts');

/**
 * Writes the build for Node as CommonJS, which every loader can run. The ES modules beside it only re-export
 * the CommonJS files, so `import` and `require` in one process share one font registry.
 */
export async function bundleForNode(dir = 'dist/node') {
  const chunks = await bundle('node', {
    extraInput: { ...plugins.REQUIRED_FILES, ...GROUP_ENTRIES },
    // The other files import from the groups, so their entry points need more exports than their modules have.
    preserveEntrySignatures: 'allow-extension',
    inject: { TextDecoder: [TEXT_CODECS, 'TextDecoder'], TextEncoder: [TEXT_CODECS, 'TextEncoder'] },
    extraPlugins: [plugins.separateRequiredFiles()],
    output: {
      dir,
      format: 'cjs',
      strict: true,
      // With `var` in place of a top-level `const`, V8 need not check at each use that the value has been set.
      topLevelVar: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: { groups: startupGroups('node') },
      // Jest's default configuration rejects `import()`.
      dynamicImportInCjs: false,
    },
  });
  await writeData(dir);
  for (const { name } of ENTRIES) await writeModuleWrapper(dir, name, exportsOf(name, chunks));
  return [...chunks, ...(await bundleLibraries(`${dir}/data`))];
}

async function bundleLibraries(dir) {
  const { output } = await build({
    input: LIBRARY_INPUT,
    platform: 'browser',
    plugins: [libraryEntries(), plugins.patchLibraries()],
    transform: { target: 'es2022', define: { 'process.env.NODE_ENV': 'process.env.NODE_ENV' } },
    output: {
      dir,
      format: 'cjs',
      strict: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      minify: { compress: true, mangle: true, codegen: { asciiOnly: true } },
      comments: false,
    },
  });
  for (const chunk of output) refuseOwnLocation(chunk);
  return output;
}

/** The names that an entry exports at run time, `default` among them. */
export function exportsOf(name, nodeChunks) {
  return nodeChunks.find((chunk) => chunk.fileName === `${name}.cjs`).exports;
}

/** Writes the build for browsers. Edge runtimes use it too, with an entry, a platform and WebAssembly of their own. */
export async function bundleForBrowsers() {
  await writeWasmForEdge();
  const globals = ['setImmediate', 'WeakRef', 'FinalizationRegistry'];
  return bundle('browser', {
    extraInput: {
      'index.edge': 'src/index.edge.ts',
      platform: 'src/platform/browser.ts',
      'platform.edge': 'src/platform/edge.ts',
    },
    inject: Object.fromEntries(globals.map((name) => [name, [WEB_GLOBALS, name]])),
    extraPlugins: [plugins.bundledScripts(), plugins.webPlatform(), plugins.tableInBase64()],
    output: {
      dir: 'dist/browser',
      format: 'esm',
      entryFileNames: '[name].js',
      chunkFileNames: '[name]-[hash].js',
      codeSplitting: { groups: startupGroups('browser') },
    },
  });
}

/** Writes the files that `platen preview` serves to the browser. */
export async function bundlePreviewPage() {
  const [source, dir] = ['src/cli/preview/page', 'dist/preview'];
  await build({
    input: `${source}/page.ts`,
    platform: 'browser',
    plugins: [plugins.bundledScripts(), plugins.patchLibraries()],
    transform: { target: 'es2022' },
    output: { dir, format: 'esm', minify: true, codeSplitting: false },
  });
  for (const file of ['index.html', 'page.css', 'panels.css'])
    await copyFile(`${source}/${file}`, `${dir}/${file}`);
}

/** Bundles the entry points of one platform, and returns the chunks that were written. */
async function bundle(platform, { extraInput, extraPlugins, inject, output, preserveEntrySignatures }) {
  const entries = ENTRIES.filter((entry) => entry[platform]).map((entry) => [entry.name, entry[platform]]);
  const result = await build({
    input: { ...Object.fromEntries(entries), ...extraInput },
    preserveEntrySignatures,
    ...RESOLUTION[platform],
    plugins: [
      sharedLibraries(platform, dataFileOf(platform)),
      plugins.optionalPeers(platform),
      plugins.rawText(),
      plugins.ownEntries(platform),
      plugins.patchLibraries(),
      sharedData(platform),
      ...extraPlugins,
    ],
    transform: {
      target: 'es2022',
      inject,
      // NODE_ENV stays a variable, because the reconciler must run in the same mode as the user's React.
      // esbuild's switch keeps it from loading Node's threads, which only its synchronous functions use.
      define: { 'process.env.NODE_ENV': 'process.env.NODE_ENV', 'process.env.ESBUILD_WORKER_THREADS': '"0"' },
    },
    onLog(level, log, report) {
      // The main entry has a default export beside its named ones, as react-pdf's has.
      if (log.code === 'MIXED_EXPORTS') return;
      report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log);
    },
    output: {
      sourcemap: true,
      // The names of functions and classes stay, for the sake of stack traces.
      minify: {
        compress: { keepNames: { function: true, class: true } },
        mangle: { keepNames: true },
        // V8 reads a source of only ASCII faster, and keeps it in half the memory.
        codegen: { asciiOnly: true },
      },
      comments: { legal: false, jsdoc: false, annotation: platform === 'browser' },
      ...output,
    },
  });
  const chunks = result.output.filter((file) => file.type === 'chunk');
  for (const chunk of chunks) {
    refuseOwnLocation(chunk);
    await writeSourceMap(output.dir, chunk);
  }
  return chunks;
}

/** Fails the build if a chunk looks for files beside itself, which stops working once a user has bundled it. */
function refuseOwnLocation({ code, fileName, moduleIds }) {
  // The server is exempt: it starts threads from files of the package, and reports when they are missing.
  // So is the command's cache, since nobody bundles the command.
  // So is the search for resvg's WebAssembly, which is written to work after bundling.
  const exempt = ['src/server', 'src/cli/code-cache.ts', 'src/platform/resvg-'].map((path) => resolve(path));
  if (moduleIds.some((id) => exempt.some((path) => id.startsWith(path)))) return;
  const found = /__dirname|__filename|import\.meta/.exec(code);
  if (found) throw new Error(`${fileName} uses ${found[0]}, which does not survive a user's bundler.`);
}

/**
 * Writes the ES module that re-exports a CommonJS entry point. It imports a one-line "bridge" file, so that Node
 * does not scan the whole bundle for exports, and so that all bundlers agree on the default export.
 */
async function writeModuleWrapper(dir, name, exports) {
  const named = exports.filter((exported) => exported !== 'default');
  const lines = [
    `import { entry } from './${name}.bridge.cjs';`,
    `export const { ${named.join(', ')} } = entry;`,
    ...(exports.includes('default') ? ['export default entry.default;'] : []),
  ];
  await writeFile(`${dir}/${name}.bridge.cjs`, `exports.entry = require('./${name}.cjs');\n`);
  await writeFile(`${dir}/${name}.mjs`, `${lines.join('\n')}\n`);
}
