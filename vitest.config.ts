import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^platen-pdf$/, replacement: source('src/index.ts') },
      { find: /^platen-pdf\/components$/, replacement: source('components/index.ts') },
      { find: /^platen-pdf\/read$/, replacement: source('src/read/index.ts') },
      { find: /^platen-pdf\/pdf$/, replacement: source('src/pdf/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // These need more than npm packages; `npm run test:builds` and `npm run test:conformance` run them.
    exclude: ['test/packaging/builds/**', 'test/conformance/**'],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    chaiConfig: { truncateThreshold: 300 },
  },
});
