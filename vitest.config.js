import { defineConfig } from 'vitest/config';
import { SOURCE_FLAGS } from './scripts/source-flags.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    execArgv: SOURCE_FLAGS,
  },
});
