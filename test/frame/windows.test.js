import { afterEach, expect, test, vi } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { memoryInUse, releaseMemory } from '../../src-engine/runtime/memory.ts'

const prices = new DataFrame({
  name: ['b', 'A', 'b', 'a 10', 'a 9'],
  price: [0.8, 0, 0.9, 0.3, 0.1],
})
const valuesOf = (spec, frame = prices) =>
  frame
    .withWindow([{ name: 'out', ...spec }])
    .col('out')
    .toArray()

afterEach(() => vi.unstubAllEnvs())

test('changes of decimals are exact, and a division by zero is missing', () => {
  expect(valuesOf({ op: 'change', column: 'price' })).toEqual([null, -0.8, 0.9, -0.6, -0.2])
  const percent = { op: 'percentChange', column: 'price' }
  expect(valuesOf(percent).slice(0, 3)).toEqual([null, -100, null])
  expect(valuesOf({ ...percent, by: 'name' })[2]).toBe(12.5)
  expect(valuesOf({ op: 'share', column: 'price', by: ['name'] })[1]).toBeNull()
})

test('text is ranked by code point, or in natural order', () => {
  expect(valuesOf({ op: 'rank', column: 'name' })).toEqual([4, 1, 4, 2, 3])
  expect(valuesOf({ op: 'rank', order: 'name', textOrder: 'natural' })).toEqual([4, 1, 4, 3, 2])
})

test('an entry sees the ones before it, and the frame is left as it was', () => {
  const ranked = prices.withWindow([
    { name: 'total', op: 'sum', column: 'price', by: ['name'] },
    { name: 'place', op: 'denseRank', order: [{ column: 'total', descending: true }] },
  ])
  expect(ranked.col('place').toArray()).toEqual([1, 4, 1, 2, 3])
  expect(prices.headers).toEqual(['name', 'price'])
})

test('dates keep their zone', () => {
  const times = new DataFrame({
    at: [new Date('2024-03-01T03:00Z'), new Date('2024-03-02T03:00Z')],
  })
  const local = times.setZone('at', 'America/New_York').withWindow([
    { name: 'before', op: 'previous', column: 'at' },
    { name: 'latest', op: 'max', column: 'at' },
  ])
  local.with_columns([{ name: 'hours', expr: 'hour(before) + hour(latest)' }])
  expect(local.col('hours').toArray()).toEqual([null, 44])
})

test.each([
  [{ op: 'lag', column: 'price' }, 'one of rowNumber, rank'],
  [{ op: 'previous' }, '"previous" needs a column'],
  [{ op: 'movingMean', column: 'price' }, 'needs a size'],
  [{ op: 'movingMean', column: 'price', size: 0 }, 'a whole number from 1'],
  [{ op: 'mean', column: 'price', size: 3 }, 'takes no size'],
  [{ op: 'runningSum', column: 'name' }, 'Columns that fit: price'],
  [{ op: 'rank', orderBy: ['price'] }, 'cannot have "orderBy"'],
  [{ op: 'rank', order: [{ column: 'price', desc: true }] }, 'cannot have "desc"'],
  [{ op: 'rank', by: ['nome'] }, 'There is no column "nome"'],
])('%j is refused', (spec, message) => {
  expect(() => valuesOf(spec)).toThrow(message)
})

test('a result too large for memory is refused before it is built', () => {
  const frame = new DataFrame({ x: new Float64Array(200_000) })
  const specs = Array.from({ length: 1000 }, (_, n) => ({
    name: `s${n}`,
    op: 'runningSum',
    column: 'x',
  }))
  releaseMemory()
  vi.stubEnv('OCTOPUS_MEMORY_MB', String(memoryInUse() / 2 ** 20 + 500))
  expect(() => frame.withWindow(specs)).toThrow('1,526 MB more is needed')
})
