// Compiles the examples that are named on the command line, and writes their PDFs to `out` with the built
// package. With no names, it writes them all. An example is a template, unless it exports `makePdf` or `serve`.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createElement } from 'react';
import { isBuildCurrent } from './build/freshness.mjs';
import { runNode } from './run-node.mjs';

/** The folder for compiled examples. It lies inside the package, so that `platen-pdf` resolves to `dist`. */
const COMPILED = 'out/programs';

function fileWritingExamples() {
  const programs = readdirSync('examples').filter((file) => file.endsWith('.tsx'));
  return programs.map((file) => basename(file, '.tsx')).filter((name) => name !== 'server');
}

/**
 * An esbuild plugin that sets `import.meta.url` to the source file's URL, since an example's pictures and fonts
 * lie there.
 */
const sourceUrls = {
  name: 'source-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.tsx?$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path))),
      loader: path.endsWith('x') ? 'tsx' : 'ts',
    }));
  },
};

const named = process.argv.slice(2);
const names = named.length > 0 ? named : fileWritingExamples();

if (!isBuildCurrent()) await runNode(['scripts/build.mjs']);
mkdirSync(COMPILED, { recursive: true });
await build({
  entryPoints: names.map((name) => `examples/${name}.tsx`),
  outdir: COMPILED,
  bundle: true,
  packages: 'external',
  // The package's `sideEffects: false` would drop an example's import that only registers fonts.
  ignoreAnnotations: true,
  platform: 'node',
  format: 'esm',
  tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
  plugins: [sourceUrls],
});
const { renderToBytes } = await import('platen-pdf');
for (const name of names) {
  const {
    default: Template,
    makePdf,
    serve,
  } = await import(pathToFileURL(join(COMPILED, `${name}.js`)).href);
  if (serve) {
    serve();
    continue;
  }
  writeFileSync(`out/${name}.pdf`, await (makePdf?.() ?? renderToBytes(createElement(Template))));
  console.log(`Wrote out/${name}.pdf`);
}
