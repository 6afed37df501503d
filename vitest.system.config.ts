import { defineConfig } from 'vitest/config';

// Tests that need more than the checkout: the npm registry, other programs, or minutes.
export default defineConfig({
  test: {
    include: ['{src,dissectors,scripts}/**/*.system.test.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
