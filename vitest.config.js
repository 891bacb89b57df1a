import { defineConfig } from 'vitest/config';
import { SOURCE_FLAGS } from './scripts/source-flags.ts';

export default defineConfig({
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000, execArgv: SOURCE_FLAGS },
});
