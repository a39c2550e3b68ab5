import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { vectorFromNumbers } from '../../src-engine/kernels/build-vector.ts'
import { momentsOf } from '../../src-engine/kernels/statistics/moments.ts'
import { pairwiseMatrix } from '../../src-engine/kernels/statistics/pairwise.ts'
import { quantilesOf } from '../../src-engine/kernels/statistics/quantiles.ts'
import { totalsOf } from '../../src-engine/kernels/statistics/totals.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainTables,
  seededRandom,
  tableOf,
} from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const [alone] = executions
const numbers = (values) => vectorFromNumbers('number', Float64Array.from(values))

test('the statistics of one and two columns agree with DuckDB', async () => {
  const property = fc.asyncProperty(
    plainTables({ types: ['number', 'number'] }),
    fc.constantFrom(tableOf, indexedTableOf),
    async (plain, build) => {
      await duck.load('t', plain)
      const { vectors } = build(plain)
      const sizeOf = (column) => Math.max(1, ...plain.rows.map((row) => Math.abs(row[column])))
      const check = async (values, sql, options) =>
        expectClose([values], await duck.rows(`SELECT ${sql} FROM t`), options)
      const m = momentsOf(vectors[0], alone)
      await check(
        [
          m.count,
          m.sum,
          m.mean,
          m.min,
          m.max,
          m.deviation,
          m.meanDeviation,
          quantilesOf(vectors[0], [0, 0.25, 0.5, 0.9, 1], alone),
        ],
        `count(c0), coalesce(sum(c0), 0), avg(c0), min(c0), max(c0), stddev_samp(c0),
         avg(abs(c0 - (SELECT avg(c0) FROM t))),
         coalesce(quantile_cont(c0, [0, 0.25, 0.5, 0.9, 1]), [NULL, NULL, NULL, NULL, NULL])`,
        { tolerance: 1e-12, scale: sizeOf(0) },
      )
      // DuckDB sums raw powers, so it is given values near zero, and no column without spread.
      const centred = 'c0 - (SELECT median(c0) FROM t)'
      await check(
        [m.skewness, m.kurtosis],
        `if(min(c0) < max(c0), skewness(${centred}), NULL), if(min(c0) < max(c0), kurtosis(${centred}), NULL)`,
        { tolerance: 1e-6 },
      )
      const pair = (measure) => pairwiseMatrix(vectors, measure, alone)[0][1]
      await check([pair('corr'), pair('distance')], 'corr(c0, c1), sqrt(sum((c0 - c1) ^ 2))')
      await check([pair('cov'), pair('dot')], 'covar_samp(c0, c1), sum(c0 * c1)', {
        tolerance: 1e-12,
        scale: sizeOf(0) * sizeOf(1),
      })
    },
  )
  await fc.assert(property, { seed: 3, numRuns: 60 })
})

test('sums and variances lose nothing to a large offset', () => {
  expect(totalsOf(numbers([1e16, 1, -1e16, 1]), alone).sum).toBe(2)
  const shifted = numbers([4, 7, 13, 16].map((value) => value + 1e15))
  expect(momentsOf(shifted, alone).variance).toBe(30)
  expect(pairwiseMatrix([shifted], 'cov', alone)).toEqual([[30]])
})

test('infinite values give infinite totals', () => {
  expect(totalsOf(numbers([1, Infinity]), alone)).toMatchObject({ sum: Infinity, mean: Infinity })
  expect(quantilesOf(numbers([1, Infinity, Infinity]), [0.25, 1], alone)).toEqual([
    Infinity,
    Infinity,
  ])
})

test('many blocks give the same bits on any number of threads, and exact quantiles', () => {
  const random = seededRandom(4)
  const values = Float64Array.from({ length: 200_001 }, () => random() ** 3)
  const vectors = [numbers(values), numbers(values.map((value) => Math.round(value * 50)))]
  const all = (execution) => [
    momentsOf(vectors[0], execution),
    pairwiseMatrix(vectors, 'corr', execution),
  ]
  expect(all(executions[2])).toEqual(all(alone))
  const sorted = values.toSorted()
  const quartiles = [sorted[50_000], sorted[100_000], sorted[150_000]]
  expect(quantilesOf(vectors[0], [0.25, 0.5, 0.75], alone)).toEqual(quartiles)
  expect(quantilesOf(vectors[1], [0.25, 0.5, 0.75], alone)).toEqual(
    quartiles.map((value) => Math.round(value * 50)),
  )
})

test.each([1e-162, 1e160])('numbers near %d get no correlation rather than a wrong one', (size) => {
  const vectors = [[1, 2, 3, 4].map((value) => value * size), [2, 1, 4, 3]].map((values) =>
    vectorFromNumbers('number', Float64Array.from(values)),
  )
  expect(pairwiseMatrix(vectors, 'corr', alone)[0][1]).toBeNaN()
})
