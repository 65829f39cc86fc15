import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    // These only catch a hang: speed is measured in the benchmark.
    testTimeout: 180_000 * Number(process.env.CASE_FACTOR ?? 1),
    hookTimeout: 180_000,
  },
});
