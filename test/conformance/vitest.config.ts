import { defineConfig } from 'vitest/config';
import project from '../../vitest.config.js';

/** Tests that need the corpus beside the repository, or ImageMagick and hb-shape. */
export default defineConfig({
  resolve: project.resolve,
  test: {
    include: ['test/conformance/*.test.{ts,tsx}'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    chaiConfig: { truncateThreshold: 0 },
  },
});
