import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e',
  // Those need the cluster of `npm run test:trino`.
  testIgnore: process.env.TRINO_CLUSTER ? [] : 'trino/**',
  // The two kinds may run side by side, and each empties its folder first.
  outputDir: `test-results/${process.env.TRINO_CLUSTER ? 'trino' : 'app'}`,
  globalSetup: './e2e/support/global-setup.js',
  // Each app uses every core, and all share one clipboard.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: 'list',
})
