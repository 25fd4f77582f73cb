import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { runNode } from '../run-node.mjs';
import { exportsOf } from './bundles.mjs';
import { ENTRIES, REACT } from './entries.mjs';
import { acceptUndefined } from './optional-properties.mjs';

const OUT = 'dist/types';
const SPECIFIER = /(?<=^(?:import|export) .* from |^import |\bimport\()(['"])([^'"\n]+)\1/gm;

/**
 * Writes the type declarations that the entry points import, directly or not. They are CommonJS, and the
 * declarations for `import` only re-export them, so that a class is the same type under `import` and `require`.
 */
export async function writeDeclarations(nodeChunks) {
  const exported = ENTRIES.filter((entry) => entry.specifier);
  const emitted = await mkdtemp(join(tmpdir(), 'platen-types-'));
  try {
    await runNode(['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--outDir', emitted]);
    // `linkImports` adds files to this set during the loop, and the loop visits those too.
    const reached = new Set(exported.map((entry) => declarationOf(entry.node)));
    for (const file of reached) {
      const source = await readFile(join(emitted, file), 'utf8');
      await write(file, tolerateMissingNodeTypes(linkImports(file, acceptUndefined(source), reached)));
    }
  } finally {
    await rm(emitted, { recursive: true });
  }
  await write('package.json', '{ "type": "commonjs" }\n');
  for (const entry of exported) await writeEntry(entry, exportsOf(entry.name, nodeChunks));
}

function declarationOf(path) {
  return path.replace(/\.(js|tsx?)$/, '.d.ts');
}

/** Makes imports of the package itself relative, and adds every file that is imported to `reached`. */
function linkImports(file, source, reached) {
  const folder = posix.dirname(file);
  return source.replace(SPECIFIER, (quoted, _quote, specifier) => {
    if (REACT.test(specifier) || specifier.startsWith('node:')) return quoted;
    const entry = ENTRIES.find((candidate) => candidate.specifier === specifier);
    if (!entry && !specifier.startsWith('.')) {
      throw new Error(`The public types in ${file} import ${specifier}, which users do not have.`);
    }
    const target = declarationOf(entry ? entry.node : posix.join(folder, specifier));
    reached.add(target);
    return entry ? `'./${posix.relative(folder, target).replace(/\.d\.ts$/, '.js')}'` : quoted;
  });
}

/**
 * Puts `@ts-ignore` before each use of Node's types, so that they become `any` in a project without `@types/node`.
 */
function tolerateMissingNodeTypes(source) {
  const usesGlobalBuffer = /[:<] ?Buffer\b/.test(source) && !source.includes('node:buffer');
  const explicit = usesGlobalBuffer ? `import type { Buffer } from 'node:buffer';\n${source}` : source;
  return explicit.replace(/^.*(['"]node:[\w/]+['"]|\bNodeJS\.).*$/gm, '// @ts-ignore\n$&');
}

async function writeEntry({ name, node }, exports) {
  const target = `'./${node.replace(/\.tsx?$/, '.js')}'`;
  // `export *` covers the types. The values are also exported by name, for tools that do not follow `export *`.
  await write(`${name}.d.ts`, `export * from ${target};\nexport { ${exports.join(', ')} } from ${target};\n`);

  const lines = [`export * from ${target};`];
  // An ES module's default import of CommonJS is the whole `exports` object, so a bridge file renames the real
  // default.
  if (exports.includes('default')) {
    await write(`${name}.bridge.d.ts`, `export { default as entry } from ${target};\n`);
    lines.push(`export { entry as default } from './${name}.bridge.js';`);
  }
  await write(`${name}.d.mts`, `${lines.join('\n')}\n`);
}

async function write(file, text) {
  await mkdir(dirname(join(OUT, file)), { recursive: true });
  await writeFile(join(OUT, file), text);
}
