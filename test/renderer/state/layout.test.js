import { expect, test } from 'vitest'
import { NATURAL_LAYOUT } from '../../../src-renderer/grid/column-layout.ts'
import { readLayout, writeLayout } from '../../../src-renderer/state/layout.ts'

test('a layout reads back as it was written', () => {
  const layout = {
    columns: { ...NATURAL_LAYOUT, hidden: ['a'], widths: [['__proto__', 80]] },
    group: { keys: [{ column: 'a' }], aggregates: [] },
  }
  expect(readLayout(writeLayout(layout))).toEqual(layout)
})

test.each([
  undefined,
  '{',
  'null',
  '{"version":1}',
  '{"version":1,"columns":{"order":3}}',
  JSON.stringify({ version: 2, columns: { ...NATURAL_LAYOUT, hidden: ['a'] } }),
])('%s gives the plain layout', (text) => {
  expect(readLayout(text)).toEqual({ columns: NATURAL_LAYOUT })
})
