// Checks the source maps and the bill of materials in `dist`.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Version } from '@cyclonedx/cyclonedx-library/Spec';
import { JsonStrictValidator } from '@cyclonedx/cyclonedx-library/Validation';
import { afterAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { bundleForNode } from '../../scripts/build/bundles.mjs';
import { writeNotices } from '../../scripts/build/notices.mjs';
import { isBuildCurrent } from '../../scripts/build/freshness.mjs';

// A stale `dist` is left alone, because other test files may be copying it.
let dist = 'dist';
if (!isBuildCurrent()) {
  await mkdir('out', { recursive: true });
  dist = await mkdtemp('out/build-');
  await writeNotices(await bundleForNode(join(dist, 'node')), dist);
  afterAll(() => rm(dist, { recursive: true }));
}

const read = (...path: string[]) => readFileSync(join(dist, ...path), 'utf8');

test('a stack trace leads to the line of the source that threw', async () => {
  const program = `require('./${dist}/node/index.cjs').measureTextAsync('a', {}, { wide: 1 })
    .catch((error) => console.log(error.stack))`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--enable-source-maps', '-e', program]);
  const [, line] = /src[\\/]known-names\.ts:(\d+)/.exec(stdout) ?? [];
  const source = readFileSync('src/known-names.ts', 'utf8').split('\n');
  expect(source[Number(line) - 1], stdout).toContain('throw new PlatenError');
  expect(stdout).toMatch(/src[\\/]api[\\/]measure-text\.ts:\d+/);
});

test('the source maps lead to our own code, and no libraries or font data', () => {
  const files = readdirSync(dist, { recursive: true }) as string[];
  const maps = files.filter((file) => file.endsWith('.map'));
  const texts = new Map<string, string>();
  for (const file of maps) {
    for (const path of JSON.parse(read(file)).sources) texts.set(path, read(file, '..', path));
  }
  const errors = [...texts].find(([path]) => path.endsWith('/src/errors.ts'));
  expect(errors?.[1]).toBe(readFileSync('src/errors.ts', 'utf8'));
  expect([...texts.keys()].filter((path) => /node_modules|generated/.test(path))).toEqual([]);

  const pointsToMap = (file: string) => /\.c?js$/.test(file) && /^\/\/# sourceMappingURL=/m.test(read(file));
  const expected = files.filter(pointsToMap).map((file) => `${file}.map`);
  expect(new Set(maps)).toEqual(new Set(expected));
});

test('the bill of materials is valid CycloneDX', async () => {
  expect(await new JsonStrictValidator(Version.v1dot6).validate(read('sbom.cdx.json'))).toBeNull();
});

test('the bill of materials names each bundled package, and nothing that only tests use', () => {
  const { metadata, components } = JSON.parse(read('sbom.cdx.json'));
  expect(metadata.component.purl).toBe(`pkg:npm/platen-pdf@${manifest.version}`);
  const listed = components.map(({ name, version }) => `## ${name} ${version}`);
  const noticed = read('THIRD-PARTY-NOTICES.md').match(/^## \S+ \d+\.\d+\.\S+$/gm);
  expect(new Set(listed)).toEqual(new Set(noticed));

  const names = components.map(({ name }) => name);
  const bundled = ['fontkit', 'react-reconciler', '@hyzyla/pdfium', 'harfbuzzjs', '@expo-google-fonts/arimo'];
  expect(names).toEqual(expect.arrayContaining(bundled));
  expect(names.filter((name) => /^(jpeg-js|vitest|react|@react-pdf\/.*)$/.test(name))).toEqual([]);
});
