import { expect, test } from 'vitest'
import { runExamples } from '../support/markdown-examples.js'

test('the examples of the toolkit page hold', async () => {
  const { examples, claims } = await runExamples('docs/threads.md')
  expect([examples > 10, claims > 20]).toEqual([true, true])
})
