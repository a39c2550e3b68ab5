import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { histogramOf } from '../../../src-engine/kernels/statistics/histogram.ts'
import { detailsOf, overviewOf } from '../../../src-engine/queries/profile/column-profile.ts'
import { applyStep } from '../../../src-engine/steps/apply-step.ts'
import { barsOf, partOfBars } from '../../../src-renderer/features/profile/parts.ts'
import { expectClose } from '../../support/close-to.js'
import { openDuckDB } from '../../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  naturalTerms,
  plainTables,
  seededRandom,
  tableOf,
  valueKinds,
} from '../../support/tables.js'

const DAY = 86_400_000
const duck = await openDuckDB()
afterAll(() => duck.close())

const awkward = {
  ...valueKinds,
  number: [
    ...valueKinds.number,
    fc.constantFrom(Infinity, -Infinity, 1, 2.5),
    fc.double({ noNaN: true }),
    fc.integer({ min: 0, max: 40 }).map((step) => 1e17 + 16 * step),
    fc.integer({ min: 0, max: 30 }).map((tenths) => tenths / 10),
  ],
}

/** One column, plain or behind a row index as a filter leaves it, and a way to run. */
const cases = (type, kinds) =>
  fc
    .tuple(
      plainTables({ types: [type], kinds }),
      fc.constantFrom(tableOf, indexedTableOf),
      fc.constantFrom(...executions),
    )
    .map(([plain, build, execution]) => ({ plain, table: build(plain), execution }))

const columnOf = (type, values) =>
  tableOf({ names: ['c0'], types: [type], rows: values.map((value) => [value]) }).vectors[0]
const drawn = (length, draw, random = seededRandom(7)) =>
  Array.from({ length }, (_, row) => draw(random, row))

test.each(['number', 'date', 'text', 'boolean'])(
  'the figures of a %s column are DuckDB’s',
  (type) =>
    fc.assert(
      fc.asyncProperty(cases(type), async ({ plain, table, execution }) => {
        await duck.load('t', plain)
        const { missing, distinct, min, max, mean, deviation, quartiles, top } = detailsOf(
          table.vectors[0],
          execution,
        )
        const [exact] = await duck.rows(
          'SELECT count(*) - count(c0), count(DISTINCT c0), min(c0), max(c0) FROM t',
        )
        expectClose([missing, distinct, min, max], exact, { tolerance: 0 })
        const commonest = await duck.rows(
          `SELECT c0, count(*) FROM t WHERE c0 IS NOT NULL GROUP BY c0
          ORDER BY 2 DESC, ${type === 'text' ? naturalTerms('c0', type) : 'min(rowid)'} LIMIT 10`,
        )
        expectClose(
          top.map(({ value, count }) => [value, count]),
          commonest,
          { tolerance: 0 },
        )

        const measured = { number: 'c0', date: 'epoch_ms(c0)' }[type] ?? 'NULL::DOUBLE'
        const [[between, ...moments]] = await duck.rows(
          `SELECT quantile_cont(${measured}, [0.25, 0.5, 0.75]), avg(${measured}), stddev_samp(${measured}) FROM t`,
        )
        const expected = between?.map((at) => (type === 'date' ? Math.round(at) : at))
        expectClose(quartiles, expected ?? [null, null, null], { tolerance: 1e-12, scale: 1e3 })
        expectClose([mean, deviation], type === 'number' ? moments : [null, null], { scale: 1e3 })
      }),
      { seed: 11, numRuns: 50 },
    ),
)

test.each(['number', 'date'])(
  'bars of %ss hold the rows that DuckDB and their filters find',
  (type) =>
    fc.assert(
      fc.asyncProperty(
        cases(type, awkward),
        fc.nat(),
        fc.nat(),
        async ({ plain, table, execution }, start, length) => {
          await duck.load('t', plain)
          const { histogram } = overviewOf(table.vectors[0], execution)
          const { edges, counts, below, above, missing } = histogram
          expect(counts.length).toBeLessThanOrEqual(32)
          expect(edges.every((edge, at) => Number.isFinite(edge) && !(edge <= edges[at - 1]))).toBe(
            true,
          )
          expect(overviewOf(table.vectors[0], executions[0]).histogram).toEqual(histogram)

          const value = type === 'date' ? 'epoch_ms(c0)' : 'c0'
          const slot = edges.map((edge) => `(${value} >= '${edge}'::DOUBLE)::INT`).join(' + ')
          const found = new Map(await duck.rows(`SELECT ${slot}, count(*) FROM t GROUP BY ALL`))
          const slots = [below, ...counts, above]
          expect(slots).toEqual(slots.map((_, at) => found.get(at) ?? 0))
          expect(missing).toBe(found.get(null) ?? 0)

          const bars = barsOf(histogram).slice(start % barsOf(histogram).length)
          const brushed = partOfBars(bars.slice(0, 1 + (length % bars.length)), histogram, {
            name: 'c0',
            type,
          })
          const step = JSON.stringify({
            kind: 'filter',
            match: 'all',
            conditions: [brushed.condition],
          })
          expect(applyStep(table, JSON.parse(step), { execution }).rowCount).toBe(brushed.count)
        },
      ),
      { seed: 12, numRuns: 120 },
    ),
)

test('infinities are values, and figures that they leave undefined are null', () => {
  const vector = columnOf('number', [-Infinity, 1, 2, null, 3, Infinity])
  expect(detailsOf(vector, executions[0])).toMatchObject({
    missing: 1,
    distinct: 5,
    min: -Infinity,
    max: Infinity,
    quartiles: [1, 2, 3],
    mean: null,
    deviation: null,
  })
  expect(histogramOf(vector, 32, executions[0])).toMatchObject({
    edges: [1, 2, 3, 4],
    below: 1,
    above: 1,
  })
})

test.each([
  ['cents', (value) => Math.round(100 * value) / 100, 900],
  ['floats', (value) => value, 1e12],
])('outliers among skewed %s do not squeeze the rest into one bar', (_, store, far) => {
  const values = drawn(20_000, (random) => store(-3 * Math.log(1 - random())))
  const { counts, below, above } = histogramOf(
    columnOf('number', [...values, far, -far / 9]),
    32,
    executions[1],
  )
  expect(Math.max(...counts)).toBeLessThan(6000)
  expect(below).toBe(1)
  expect(above).toBeGreaterThan(0)
  expect(above).toBeLessThan(400)
})

test('the few values among many zeros keep their shape', () => {
  const tolls = drawn(5000, (random) => (random() < 0.95 ? 0 : 2 + 10 * random()))
  const { edges, above } = histogramOf(columnOf('number', [...tolls, 3000]), 32, executions[0])
  expect([edges[0], edges.at(-1), above]).toEqual([0, 12, 1])
})

test('a small range of whole numbers has a bar for each, however rare', () => {
  const { edges, counts, discrete } = histogramOf(
    columnOf('number', [...drawn(999, () => 1), 4]),
    32,
    executions[0],
  )
  expect({ edges, counts, discrete }).toEqual({
    edges: [1, 2, 3, 4, 5],
    counts: [999, 0, 0, 1],
    discrete: true,
  })
})

test('edges are short decimals, Mondays or the starts of months', () => {
  const edgesOf = (type, values) => histogramOf(columnOf(type, values), 5, executions[0]).edges
  const daysOf = (...days) =>
    edgesOf('date', days.map(Date.parse)).map((edge) => new Date(edge).toISOString().slice(0, 10))
  expect(edgesOf('number', [0.31, 0.7])).toEqual([0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
  expect(daysOf('2024-03-06', '2024-03-20')).toEqual([
    '2024-03-04',
    '2024-03-11',
    '2024-03-18',
    '2024-03-25',
  ])
  expect(daysOf('2024-01-10', '2024-03-01')).toEqual([
    '2024-01-01',
    '2024-02-01',
    '2024-03-01',
    '2024-04-01',
  ])
  expect(
    edgesOf('date', [-1e8 * DAY, 1e8 * DAY]).map((edge) => new Date(edge).getTime()),
  ).not.toContain(NaN)
})

test('a header counts exactly the texts that a sample picks from very many', () => {
  const texts = drawn(140_000, (random, row) =>
    row % 10 === 0 ? null : row % 10 === 1 ? 'often' : row % 100 === 2 ? '' : `id ${row}`,
  )
  const vector = columnOf('text', texts)
  const top = [
    { value: 'often', count: 14_000 },
    { value: '', count: 1400 },
  ]
  const execution = { threads: 2, morselRows: 10_000 }
  expect(overviewOf(vector, execution).values).toStrictEqual({ top, missing: 14_000 })
  expect(detailsOf(vector, execution)).toMatchObject({ distinct: 110_602, min: '', max: 'often' })
})

test('values are counted among very many codes', () => {
  const ids = drawn(150_000, (_, row) => (row % 1000 === 7 ? 140_000 : row < 3 ? null : row))
  const { top, distinct, missing } = detailsOf(columnOf('number', ids), executions[0])
  expect([distinct, missing]).toEqual([150_000 - 150 - 3, 3])
  expect(top.slice(0, 2)).toEqual([
    { value: 140_000, count: 151 },
    { value: 3, count: 1 },
  ])
})

test('a very long text is cut, and says so', () => {
  const { top, max } = detailsOf(columnOf('text', [`x${'🐙'.repeat(5000)}`]), executions[0])
  expect(top).toEqual([{ value: `x${'🐙'.repeat(999)}…`, count: 1, cut: true }])
  expect(max).toBe(top[0].value)
})
