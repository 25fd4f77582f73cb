import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readPdf } from '../../support/pdfium.js';
import { createProject, expectReportFrom, PACKED } from './project.js';
import { run } from './run.js';

const MODES = ['development', 'production'];

describe.each(['18.3', '19.0', '19.1', '19.2', '19.3'])('React %s', (version) => {
  let project: string;
  beforeAll(async () => {
    const dependencies = { 'platen-pdf': PACKED, react: `~${version}.0` };
    project = await createProject(['documents', 'node'], { dependencies });
  });

  test.each(MODES)('by import, in %s', (mode) => expectReportFrom(project, ['import.mjs'], { mode }));

  test.each(MODES)('by require, on a Node that cannot require ES modules, in %s', async (mode) => {
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
    await expectReportFrom(project, [...flags, 'require.cjs'], { mode });
  });

  test.each(MODES)('a long list keeps its cells and its refs, and no footer waits, in %s', async (mode) => {
    const file = join(project, `rows-${mode}.pdf`);
    const output = await run(project, [process.execPath, 'rows.mjs', file], { NODE_ENV: mode });
    expect(output).toEqual({ stdout: 'TEXT\n', stderr: '' });
    const bytes = await readFile(file);
    const { pages } = await readPdf(bytes);
    const rows = pages.flatMap(({ text }) => text.match(/Row \d+/g));
    expect(rows).toEqual(Array.from({ length: 400 }, (_, at) => `Row ${at}`));
    expect(pages.at(-1)?.text).toContain(`Folio ${pages.length}`);
    expect(bytes.includes('/Subtype /Form')).toBe(false);
  });

  // React 18 refuses to load under this condition.
  const serverModes = version === '18.3' ? [] : MODES;
  test.each(serverModes)('under the react-server condition, in %s', (mode) =>
    expectReportFrom(project, ['--conditions=react-server', 'require.cjs'], { mode, serverReact: true }),
  );
});
