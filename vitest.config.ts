import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,dissectors,scripts}/**/*.test.ts'],
    exclude: ['**/*.system.test.ts'],
    // Every test file imports all the parameter tables; sharing them keeps the suite quick.
    isolate: false,
    testTimeout: 60_000,
  },
});
