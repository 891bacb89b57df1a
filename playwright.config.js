import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/on-path.ts';

export default defineConfig({
  testDir: 'test/ui',
  testMatch: '*.spec.ts',
  globalSetup: './test/ui/setup.ts',
  // A run empties its folder first, so each has its own. Workers inherit the variable.
  outputDir: (process.env.FSMFORGE_TEST_RESULTS ??= `test-results/${process.pid}`),
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  reporter: 'list',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
});
