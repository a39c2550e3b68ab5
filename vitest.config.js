import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: {
    alias: [
      {
        // Tests import the TypeScript source, but a thread can only be started from a bundle.
        find: /^.*\/script-url\.ts$/,
        replacement: fileURLToPath(new URL('test/support/built.js', import.meta.url)),
      },
    ],
  },
  test: {
    include: ['test/**/*.test.{js,jsx}'],
    exclude: ['test/trino/**'],
    globalSetup: 'test/support/build-for-tests.js',
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
