import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FUNCTIONS } from '../../src-engine/formula/index.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { runExamples } from '../support/markdown-examples.js'

test('the examples of formulas give what they claim', async () => {
  expect((await runExamples('docs/formulas.md')).claims).toBeGreaterThan(10)
})

test('every function is in the reference', () => {
  const page = readFileSync('docs/formulas.md', 'utf8')
  expect(FUNCTIONS.filter(({ signature }) => !page.includes(`\`${signature}\``))).toEqual([])
})

test('every kind of step is in the reference, with each of its fields', () => {
  const lines = readFileSync('docs/steps.md', 'utf8').split('\n')
  for (const { shape } of stepsSchema.element.options) {
    const line = lines.find((each) => each.split('|')[1]?.includes(`\`${shape.kind.value}\``))
    const fields = Object.keys(shape).filter((field) => !['id', 'enabled', 'kind'].includes(field))
    for (const field of fields) expect(line, shape.kind.value).toContain(`\`${field}`)
  }
})
