import { expect, test } from 'vitest'
import { computeChart } from '../../../../src-engine/queries/chart/compute-chart.ts'
import { describeColumns } from '../../../../src-engine/queries/column-info.ts'
import {
  chartOfColumn,
  chartOfKind,
  fits,
} from '../../../../src-renderer/features/chart/first-chart.ts'
import { figureFormat, tickFormat } from '../../../../src-renderer/features/chart/formats.ts'
import { notesOf } from '../../../../src-renderer/features/chart/wording.ts'
import { plainFrom } from '../../../support/awkward-tables.js'
import { executions, tableOf } from '../../../support/tables.js'

const rows = (make) => Array.from({ length: 40 }, (_, row) => make(row))
const table = tableOf(
  plainFrom({
    order_id: rows((row) => 100 * row),
    shop: rows((row) => `shop ${row % 30}`),
    day: rows((row) => new Date(Date.UTC(2024, 0, 1 + row))),
    stars: rows((row) => 1 + (row % 5)),
    price: rows((row) => (row < 3 ? [1e9, Infinity, null][row] : row / 4)),
  }),
)
const columns = describeColumns(table)
const notesFor = (spec) => notesOf(computeChart({ table, spec }, executions[0]))

test('the first chart suits its column', () => {
  const kinds = columns.map((column) => chartOfColumn(column).kind)
  expect(kinds).toEqual(['histogram', 'bar', 'line', 'bar', 'histogram'])
  expect(chartOfKind('histogram', columns, 'shop').column).toBe('price')
  expect(chartOfKind('scatter', columns.slice(0, 3), 'shop')).toBeUndefined()
})

test('a chart no longer fits once its column is gone or has another type', () => {
  const spec = chartOfColumn(columns[4])
  expect(fits(spec, columns)).toBe(true)
  expect(fits(spec, columns.slice(0, 4))).toBe(false)
  expect(fits(spec, [{ name: 'price', type: 'text' }])).toBe(false)
})

test('the notes account for every row', () => {
  expect(notesFor(chartOfColumn(columns[4]))).toBe(
    '37 of 40 rows. Left out: 1 with a missing value, 1 with an infinite value, 1 outlier.',
  )
  expect(notesFor(chartOfColumn(columns[1]))).toBe(
    '40 rows. Only the 25 largest of 30 groups are shown, with 35 rows.',
  )
})

test.each([
  [[2019, 3], '2,019 3'],
  [[12.3456, 1234.5], '12.35 1,234.50'],
  [[0.0012344, -0.5], '0.001234 -0.500000'],
])('the figures %o have the same decimals', (values, expected) => {
  expect(values.map(figureFormat({ name: 'rows', type: 'number' }, values)).join(' ')).toBe(
    expected,
  )
})

test('a tick is shortened only if that loses nothing', () => {
  const dollars = tickFormat({ name: 'price', type: 'number', unit: { prefix: '$', suffix: '' } })
  expect([-1_500_000, 1_000_050, 0.25].map(dollars)).toEqual(['-$1.5M', '$1,000,050', '$0.25'])
  expect(tickFormat({ name: 'year', type: 'number' })(2020)).toBe('2020')
})
