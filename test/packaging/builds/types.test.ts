import { beforeAll, describe, expect, inject, test } from 'vitest';
import { createProject, PACKED, typeCheck } from './project.js';
import { REPOSITORY, run } from './run.js';

test('publint finds nothing to mend', async () => {
  const { stdout } = await run(REPOSITORY, ['npx', 'publint', 'run', inject('tarball'), '--strict']);
  expect(stdout).toContain('All good');
});

test('attw finds the right types under every module resolution', async () => {
  const { stdout } = await run(REPOSITORY, ['npx', 'attw', inject('tarball')]);
  expect(stdout).toContain('No problems found');
});

describe.each([
  { react: '18.3', typescript: '5.7' },
  { react: '19.3', typescript: '7.1' },
])('TypeScript $typescript with the types of React $react', ({ react, typescript }) => {
  let project: string;
  beforeAll(async () => {
    const dependencies = {
      react: `~${react}.0`,
      '@types/react': `~${react}.0`,
      typescript: `~${typescript}.0`,
    };
    project = await createProject(['types'], { dependencies: { 'platen-pdf': PACKED, ...dependencies } });
  });

  test("a browser project needs none of Node's types", async () => {
    const options = { module: 'esnext', moduleResolution: 'bundler' };
    expect(await typeCheck(project, 'client.tsx', options)).toBe('');
  });

  test('every optional property accepts undefined under exactOptionalPropertyTypes', async () => {
    const options = { module: 'esnext', moduleResolution: 'bundler', exactOptionalPropertyTypes: true };
    expect(await typeCheck(project, 'optional.tsx', options)).toBe('');
  });

  test.each(['module', 'commonjs'])("a Node project of type %s needs none of the DOM's", async (type) => {
    await run(project, ['npm', 'install', '--prefer-offline', '--no-audit', '@types/node@20']);
    await run(project, ['npm', 'pkg', 'set', `type=${type}`]);
    const options = { module: 'node16', lib: ['es2022'], types: ['node'] };
    expect(await typeCheck(project, 'server.tsx', options)).toBe('');
  });
});
