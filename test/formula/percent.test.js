import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { cautionFor } from '../../src-renderer/forms/formula/cautions.ts'

test.each([
  ['=a*10%+1', 2],
  ['=a*5%-1', -0.5],
  ['a * 7.5%', 0.75],
  ['(1 + 10%) * a', 11],
  ['=10%3', 1],
  ['=10%(a - 3)', 3],
  // As in the first release, which had no leading =.
  ['a*10%+3', 1],
])('%s is %d', (formula, value) => {
  expect(new DataFrame({ a: [10] }).query(`(${formula}) = ${value}`).col('a').toArray()).toEqual([
    10,
  ])
})

test('the editor cautions against both traps of percentages', () => {
  const columns = [{ name: 'margin', type: 'number', unit: { prefix: '', suffix: '%' } }]
  expect(cautionFor('a * 10% + 1', columns)).toContain('remainder')
  expect(cautionFor('pay * margin', columns)).toContain('holds 12.5')
  for (const formula of ['=a * 10% + 1', 'pay * margin / 100', "concat('5%-', a)"])
    expect(cautionFor(formula, columns)).toBeUndefined()
})
