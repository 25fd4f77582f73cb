import { copyFile } from 'node:fs/promises';
import { build } from 'rolldown';

const SOURCE = 'src/cli/preview/page';

/** The files that `platen preview` serves. */
export async function bundlePreviewPage(dir = 'dist/preview') {
  await build({
    input: `${SOURCE}/page.ts`,
    platform: 'browser',
    transform: { target: 'es2022' },
    output: { dir, format: 'esm', minify: true },
  });
  for (const file of ['index.html', 'page.css', 'panels.css'])
    await copyFile(`${SOURCE}/${file}`, `${dir}/${file}`);
}
