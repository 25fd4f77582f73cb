import { beforeAll, describe, test } from 'vitest';
import { createProject, expectReportFrom, PACKED } from './project.js';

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

  // React 18 refuses to load under this condition.
  const serverModes = version === '18.3' ? [] : MODES;
  test.each(serverModes)('under the react-server condition, in %s', (mode) =>
    expectReportFrom(project, ['--conditions=react-server', 'require.cjs'], { mode, serverReact: true }),
  );
});
