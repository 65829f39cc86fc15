import { defineConfig } from 'vitest/config';

// Apart from the other tests, as these take minutes and need a package registry.
export default defineConfig({
  test: {
    include: ['test/installs/*.check.ts'],
    fileParallelism: false,
    testTimeout: 20 * 60_000,
    hookTimeout: 20 * 60_000,
  },
});
