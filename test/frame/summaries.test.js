import { expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'

const shifts = () =>
  new DataFrame([
    { year: 2023, site: 'a', time: '1:00' },
    { year: 2024, site: 'a', time: '0:30' },
    { year: 2024, site: 'b', time: '1h' },
  ]).cast('time', 'duration')

test('a pivot names its row of totals, or marks it', () => {
  const options = { rows: 'year', column: 'site', value: 'time', op: 'mean', totals: true }
  expect([...shifts().pivot(options)]).toEqual([
    ['2023', 3600, null, 3600],
    ['2024', 1800, 3600, 2700],
    ['Total', 2700, 3600, 3000],
  ])
  const marked = shifts().pivot({ ...options, totals: 'row', mark: 'all' })
  expect(marked.headers).toEqual(['year', 'a', 'b', 'all'])
  expect([...marked].at(-1)).toEqual([null, 2700, 3600, true])
  expect(() => shifts().pivot({ ...options, aggregates: [{ op: 'size' }] })).toThrow('either')
})

test('a percentile needs its percent, and is named after it', () => {
  const aggregate = { op: 'percentile', column: 'time' }
  expect(() => shifts().groupBy([], [aggregate])).toThrow('from 0 to 100')
  expect(() => shifts().withWindow({ ...aggregate, name: 'p', percent: 101 })).toThrow(
    'from 0 to 100',
  )
  const result = shifts().groupBy([], [{ ...aggregate, percent: 10 }])
  expect([result.headers, ...result]).toEqual([['time_p10'], [2160]])
})
