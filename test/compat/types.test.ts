import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test.each([
  ["Platen's types take all that react-pdf's do", 'types/tsconfig.json'],
  ['a program for react-pdf type-checks with Platen under its name', 'types/tsconfig.aliased.json'],
])('%s', (_, project) => {
  const parameters = [path('../../node_modules/typescript/bin/tsc'), '--project', path(project)];
  const { stdout, status } = spawnSync(process.execPath, parameters, { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
