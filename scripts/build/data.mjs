// The fonts and the WebAssembly are most of the package, so each is written once, and both builds import it. They
// are CommonJS, which the build for Node can require and every bundler can read.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { inflateSync } from 'node:zlib';

const FONTS = 'src/font/generated';
const FONT_FILE = /^(dejavu-.*|stand-ins)\.ts$/;
const WASM = 'src/platform/generated';
const WASM_IMPORT = /platform\/generated\/([\w-]+)\.js$/;

/** The WebAssembly that edge runtimes do not get, and the message of the error that takes its place. */
const NOT_AT_EDGE = {
  pdfium:
    'This needs PDFium, which is too large for an edge runtime. Run it in Node, Bun, Deno or a browser.',
};

/** Returns the exports of a generated module, which are all strings, numbers and plain objects. */
async function readGenerated(path) {
  const script = (await readFile(path, 'utf8')).replace(/(?<=^export const \w+): [^=]+(?==)/gm, '');
  return import(`data:text/javascript;base64,${Buffer.from(script).toString('base64')}`);
}

const wasmNames = async () => (await readdir(WASM)).map((file) => basename(file, '.ts'));
const readWasm = async (name) => (await readGenerated(`${WASM}/${name}.ts`)).default;

/** Writes the packed fonts and WebAssembly into the folder `data` of the build for Node. */
export async function writeData(nodeDir) {
  await mkdir(`${nodeDir}/data`, { recursive: true });
  const write = (name, value) =>
    writeFile(`${nodeDir}/data/${name}.cjs`, `module.exports = ${JSON.stringify(value)};\n`);
  for (const name of await wasmNames()) await write(name, await readWasm(name));
  for (const file of await readdir(FONTS)) {
    if (FONT_FILE.test(file)) await write(basename(file, '.ts'), await readGenerated(`${FONTS}/${file}`));
  }
}

/**
 * Writes what `#wasm/*` of package.json leads to in edge runtimes, which take WebAssembly only as an imported
 * file. Vercel's needs `?module` after the file's name.
 */
export async function writeWasmForEdge(dir = 'dist/edge') {
  await mkdir(dir, { recursive: true });
  for (const name of await wasmNames()) {
    const reason = NOT_AT_EDGE[name];
    if (!reason) {
      const { deflatedBase64 } = await readWasm(name);
      await writeFile(`${dir}/${name}.wasm`, inflateSync(Buffer.from(deflatedBase64, 'base64')));
    }
    for (const [condition, query] of Object.entries({ workerd: '', 'edge-light': '?module' })) {
      const value = reason ? `const wasm = '${reason}';` : `import wasm from './${name}.wasm${query}';`;
      await writeFile(`${dir}/${name}.${condition}.js`, `${value}\nexport default wasm;\n`);
    }
  }
}

/** Returns the path by which a build imports a file of `data`. */
export const dataFileOf = (platform) => (name) => `${platform === 'node' ? '.' : '../node'}/data/${name}.cjs`;

/** The bundler's plugin that leaves the data out of a build, and imports it from its files. */
export function sharedData(platform) {
  const dataFile = dataFileOf(platform);
  return {
    name: 'shared-data',
    resolveId: {
      filter: { id: [WASM_IMPORT, /\/data\/[\w.-]+\.cjs$/] },
      handler(specifier) {
        const name = WASM_IMPORT.exec(specifier)?.[1];
        if (!name) return { id: specifier, external: true };
        return { id: platform === 'node' ? dataFile(name) : `#wasm/${name}`, external: true };
      },
    },
    // A font keeps a small module of its own, since bundlers disagree on the named exports of CommonJS.
    load: {
      filter: { id: /font[\\/]generated[\\/](dejavu-.*|stand-ins)\.ts$/ },
      async handler(path) {
        const names = Object.keys(await readGenerated(path)).join(', ');
        return `import data from '${dataFile(basename(path, '.ts'))}';\nexport const { ${names} } = data;`;
      },
    },
  };
}
