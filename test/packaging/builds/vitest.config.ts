import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/packaging/builds/*.test.ts'],
    globalSetup: 'test/packaging/builds/setup.ts',
    // Much of the time goes on waiting for installs, so even two cores can take three files.
    maxWorkers: 3,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
