import { expect, test } from 'vitest'
import { runExamples } from '../../support/markdown-examples.js'

test('the example in the manual holds', async () => {
  expect((await runExamples('docs/json.md')).claims).toBeGreaterThan(0)
})
