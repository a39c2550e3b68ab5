import { defineConfig } from 'vitest/config'
import usual from './vitest.config.js'

// The tests that need a real Trino. See scripts/test-trino.js.
export default defineConfig({
  ...usual,
  test: {
    ...usual.test,
    include: ['test/trino/*.js'],
    exclude: [],
    maxConcurrency: 4,
    maxWorkers: 1,
  },
})
