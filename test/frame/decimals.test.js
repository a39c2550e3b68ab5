import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'

const frameOf = (...values) => DataFrame.fromObjects(values.map((x) => ({ x })))
const valuesOf = (frame) => frame.toArray().map(({ x }) => x)

test.each([
  ['add', 0.2, [0.3, 1.3, null, 1 / 3 + 0.2]],
  ['sub', 1, [-0.9, 0.1, null, 1 / 3 - 1]],
  ['mul', 3, [0.3, 3.3, null, 1]],
  ['div', 100, [0.001, 0.011, null, 1 / 3 / 100]],
  ['square', undefined, [0.01, 1.21, null, (1 / 3) * (1 / 3)]],
  ['cube', undefined, [0.001, 1.331, null, (1 / 3) * (1 / 3) * (1 / 3)]],
])('%s is exact on short decimals, also beside a long one', (verb, operand, expected) => {
  expect(valuesOf(frameOf(0.1, 1.1, null)[verb]('x', operand))).toEqual(expected.slice(0, 3))
  expect(valuesOf(frameOf(0.1, 1.1, null, 1 / 3)[verb]('x', operand))).toEqual(expected)
})

test('a column less another, and the product of a column, are exact', () => {
  const frame = DataFrame.fromObjects([
    { x: 12.8, y: 5 },
    { x: 0.1, y: 0.3 },
  ])
  expect(Object.values(frame.mul().toArray()[0])).toContain(1.28)
  expect(frame.col('x').sub(frame.col('y')).toArray()).toEqual([7.8, -0.2])
})
