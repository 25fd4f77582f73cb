import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** These tests need more than npm packages; `npm run test:builds` and `npm run test:conformance` run them. */
const SEPARATE = ['test/packaging/builds/**', 'test/conformance/**'];

/** Each of these files gets a fresh process, because it replaces modules or globals, or watches what loads. */
const ISOLATED = [
  'test/browser/**/*.test.{ts,tsx}',
  'test/cli/main.test.tsx',
  'test/{cli,read}/large-files.test.tsx',
  'test/examples/*.test.ts',
  'test/image/store.test.ts',
  'test/components/markup/{loading,without-peers}.test.tsx',
  'test/{layout,paint}/on-demand.test.tsx',
  'test/robustness/*.test.{ts,tsx}',
  'test/{queue,server}/*.test.ts',
  'test/output/{consumers,full-disk}.test.tsx',
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^platen-pdf$/, replacement: source('src/index.ts') },
      { find: /^platen-pdf\/components$/, replacement: source('components/index.ts') },
      { find: /^platen-pdf\/read$/, replacement: source('src/reader.ts') },
      { find: /^platen-pdf\/pdf$/, replacement: source('src/pdf/index.ts') },
    ],
  },
  test: {
    setupFiles: [source('test/support/patch-libraries.mjs')],
    provide: { renewsPictures: process.argv.includes('--update') },
    projects: [
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: [...SEPARATE, ...ISOLATED],
          // Loading and warming up the renderer for each file would take longer than the tests.
          isolate: false,
          setupFiles: ['test/support/setup.ts'],
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    // Vitest empties every style sheet, unless it is listed here.
    css: { include: [/\?raw$/] },
    testTimeout: 60_000,
    chaiConfig: { truncateThreshold: 300 },
  },
});
