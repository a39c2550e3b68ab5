import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { DataFrame } from '../../src-engine/index.ts'
import { writeTable } from '../../src-engine/io/write-table.ts'
import { histogramChart } from '../../src-engine/queries/chart/histogram.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { stepsSchema } from '../../src-engine/steps/step.ts'
import { pipelineToSql } from '../../src-engine/steps/sql/to-sql.ts'
import { openDuckDB } from '../support/duckdb.js'
import { scratchFolder } from '../support/scratch-folder.js'
import { executions, rowsOf, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())
const scratch = scratchFolder()
const [execution] = executions
const decimal = (units, places) => Number(`${units}e-${places}`)
const tableOfValues = (values) =>
  tableOf({ names: ['x'], types: ['number'], rows: values.map((value) => [value]) })
let files = 0

/** The rows that a step gives, which its SQL must give too, to the last bit. */
async function rowsAfter(values, fields) {
  const input = tableOfValues(values)
  const path = scratch(`${files++}.parquet`)
  await writeTable(input, path, { format: 'parquet' }, execution)
  const [step] = stepsSchema.parse([{ id: 'id', enabled: true, ...fields }])
  const table = applyStep(input, step, { execution })
  const source = { path, table: input, overrides: {}, detected: { type: 'parquet' }, warnings: [] }
  const { text } = pipelineToSql({ source, stages: [{ step, table, number: 1 }] }, execution)
  expect(await duck.rows(text), text).toEqual(rowsOf(table))
  return rowsOf(table)
}

const lastColumn = (rows) => rows.map((row) => row.at(-1))
const binsOf = async (values, bins) =>
  lastColumn(await rowsAfter(values, { kind: 'bin', column: 'x', name: 'bin', bins }))

test('a value on an edge starts a bin of a fixed width, and one just under it does not', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(1, 2, 3, 5, 7, 25, 123),
    fc.integer({ min: 0, max: 18 }),
    fc.array(fc.oneof(fc.integer({ min: -30, max: 30 }), fc.integer()), { minLength: 10 }),
    async (units, places, numbers) => {
      const edge = (number) => decimal(number * units, places)
      const values = numbers.flatMap((n) => [edge(n), decimal(100 * n * units - 1, places + 2)])
      const bins = await binsOf([...values, null], { method: 'fixedWidth', width: edge(1) })
      expect(bins).toEqual([...numbers.flatMap((n) => [edge(n), edge(n - 1)]), null])
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 25 })
})

test('a group of bins, and the rows behind one, follow the same edges', async () => {
  const values = [5000000.6, 5000000.59, 0.3, 0.29999999999, 1e308]
  const key = { column: 'x', binWidth: 0.1 }
  const groups = await rowsAfter(values, { kind: 'group', keys: [key], aggregates: [] })
  expect(groups.flat()).toEqual([5000000.6, 5000000.5, 0.3, 0.2, 1e308])
  const conditions = [{ operator: 'inGroup', key, value: 5000000.6 }]
  expect(await rowsAfter(values, { kind: 'filter', match: 'all', conditions })).toEqual([
    [5000000.6],
  ])
})

test('evenly spaced values each start a bin of equal width or frequency', async () => {
  const property = fc.asyncProperty(
    fc.record({
      first: fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer()),
      step: fc.integer({ min: 1, max: 30 }),
      places: fc.integer({ min: 1, max: 6 }),
      count: fc.integer({ min: 1, max: 60 }),
      method: fc.constantFrom('equalWidth', 'equalFrequency'),
    }),
    async ({ first, step, places, count, method }) => {
      const values = Array.from({ length: count + 1 }, (_, n) => decimal(first + n * step, places))
      const bins = await binsOf(values, { method, count })
      expect(bins).toEqual(values.map((_, n) => Math.min(n, count - 1)))
    },
  )
  await fc.assert(property, { seed: 2, numRuns: 40 })
  expect(await binsOf([-1e308, 0, 1e308], { method: 'equalWidth', count: 2 })).toEqual([0, 1, 1])
})

test('a value on a fence is no outlier', async () => {
  const values = [0.1, 0.4, 0.5, 0.6, 0.9]
  const step = { kind: 'dropOutliers', columns: ['x'], fence: 1.5 }
  expect((await rowsAfter(values, step)).flat()).toEqual(values)
})

test('sums, means and medians of decimals are decimals, in SQL too', async () => {
  const values = [0.1, 0.2, -0.3, 0.7]
  const aggregates = ['sum', 'mean', 'median'].map((op) => ({ op, column: 'x' }))
  const totals = await rowsAfter(values, { kind: 'group', keys: [], aggregates })
  expect(totals).toEqual([[0.7, 0.175, 0.15]])
  const running = await rowsAfter(values, { kind: 'cumulativeSum', column: 'x', name: 'sum' })
  expect(lastColumn(running)).toEqual([0.1, 0.3, 0, 0.7])
})

test('the bars of a histogram start at decimals, and hold the values on their edges', () => {
  const table = tableOfValues(Array.from({ length: 10 }, (_, n) => decimal(50_000_000 + n, 1)))
  const { bins } = histogramChart(table, { column: 'x', bins: 50, outliers: true }, execution)
  expect(bins.map(({ from, rows }) => [from, rows])).toEqual(
    readValues(table.vectors[0]).map((value) => [value, 1]),
  )
})

test('the library follows the same rules', () => {
  const frameOf = (x) => new DataFrame({ x })
  const tenths = Array.from({ length: 11 }, (_, n) => (n + 1) / 10)
  expect(frameOf(tenths).kBins('x', 10, 'width').col('x').toArray()[2]).toBe(2)
  expect(frameOf([0.1, 0.2, -0.3]).sum('x')).toBe(0)
  expect(frameOf([0.1, 0.3]).range('x')).toBe(0.2)
  expect(frameOf([0.1, 0.2, 0.3]).stdev('x')).toBe(0.1)
  expect(frameOf([0.1, 0.2, 0.3, 0.4, 0.5]).IQR('x')).toBe(0.2)
  expect(frameOf([1e308, 1.5e308]).mean('x')).toBe(1.25e308)
})
