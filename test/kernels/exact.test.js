import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { concatVectors } from '../../src-engine/kernels/concat.ts'
import { cumulativeSum } from '../../src-engine/kernels/cumulative-sum.ts'
import { nearest } from '../../src-engine/kernels/exact/fraction.ts'
import { groupTable } from '../../src-engine/kernels/group/group-table.ts'
import { joinTables } from '../../src-engine/kernels/join/join.ts'
import { pivotTable } from '../../src-engine/kernels/pivot.ts'
import { normalizeVector } from '../../src-engine/kernels/normalize.ts'
import { binEdges } from '../../src-engine/kernels/bins.ts'
import { sortTable } from '../../src-engine/kernels/sort/sort.ts'
import { histogramOf } from '../../src-engine/kernels/statistics/histogram.ts'
import { momentsOf } from '../../src-engine/kernels/statistics/moments.ts'
import { quantilesOf } from '../../src-engine/kernels/statistics/quantiles.ts'
import { totalsOf } from '../../src-engine/kernels/statistics/totals.ts'
import { sliceVector, takeVector } from '../../src-engine/kernels/take.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'
import { edgesOf } from '../../src-engine/queries/chart/binning.ts'
import { detailsOf } from '../../src-engine/queries/profile/column-profile.ts'
import { summarize } from '../../src-engine/queries/summarize.ts'
import {
  areShort,
  exactMean,
  exactMedian,
  exactSum,
  exactVariance,
  rounded,
} from '../support/exact.js'
import { executions, rowsOf, seededRandom } from '../support/tables.js'

const [alone] = executions
const numbers = (values, execution) => vectorFromValues('number', values, execution)
const tableWith = (columns) => ({
  names: Object.keys(columns),
  vectors: Object.values(columns),
  rowCount: Object.values(columns)[0].length,
})
const grouped = (key, x, ops, execution = alone) =>
  rowsOf(
    groupTable(
      tableWith({ key, x }),
      ['key'],
      ops.map((op) => ({ op, column: 'x', name: op })),
      execution,
    ),
  )

function floats(values) {
  const storage = { form: 'floats', values: allocate(Float64Array, values.length) }
  storage.values.set(values.map((value) => value ?? NaN))
  return { type: 'number', length: values.length, storage }
}

const viewPast = (other) => (values) =>
  takeVector(
    numbers([other, ...values]),
    allocate(Int32Array, values.length).map((_, at) => at + 1),
    alone,
  )

const STORAGES = [
  numbers,
  floats,
  (values) => numbers(values, executions[2]),
  ...[1 / 3, -2e9, 0.001].map(viewPast),
  (values) => concatVectors([numbers(values.slice(0, 2)), numbers(values.slice(2))], alone),
]

const decimals = (most, places) =>
  fc.integer({ min: -most, max: most }).map((units) => Number(`${units}e-${places}`))
const near = (centre) => fc.integer({ min: -3, max: 3 }).map((step) => centre + step)
const anyFloat = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
const KINDS = [
  decimals(9, 1),
  decimals(99_999, 2),
  decimals(1e9, 9),
  decimals(999, 17),
  fc.oneof(decimals(1e14, 2), decimals(99, 2)),
  fc.oneof(decimals(1e14, 1), decimals(1e14, 12)),
  fc.oneof(near(2 ** 50), near(2 ** 53), near(-(2 ** 53)), decimals(9, 1)),
  near(2 ** 50 - 4),
  fc.oneof({ arbitrary: decimals(9, 1), weight: 12 }, fc.constant(1 / 3)),
  decimals(1e9, 0).map((value) => value / 7),
  fc.constantFrom(1e100, -1e100, 1, 2 ** -53, 1e-100, 1 / 3),
  fc.constantFrom(1e308, 1.5e308, -1.7e308, 5e-324, 1e-310),
  anyFloat,
]
const keyedValues = fc.constantFrom(...KINDS).chain((kind) =>
  fc.array(fc.tuple(fc.integer({ min: 0, max: 3 }), fc.option(kind, { freq: 8 })), {
    minLength: 3,
    maxLength: 24,
    size: 'max',
  }),
)
const present = (values) => values.filter((value) => value !== null)

test('a fraction rounds to the nearest number, from the smallest to the largest', () => {
  const size = fc.tuple(fc.bigInt(1n, 2n ** 60n), fc.bigInt(0n, 1130n)).map(([a, b]) => a << b)
  const property = fc.property(size, fc.oneof(size, fc.constant(2n ** 1075n)), (a, b) => {
    expect(nearest([a, b])).toBe(rounded(a, b))
  })
  fc.assert(property, { seed: 1, numRuns: 1000, examples: [[3n, 2n ** 1075n]] })
})

describe('the same values give the same bits however they are stored and split', () => {
  function figuresOf(key, x, execution) {
    const { places: _, ...moments } = momentsOf(x, execution)
    const table = tableWith({ key, x })
    return {
      moments,
      running: readValues(cumulativeSum(x, execution)),
      quantiles: quantilesOf(x, [0.5, 0.25, 0.9, 1 / 3], execution),
      tallied: grouped(key, x, ['sum', 'mean'], execution),
      clustered: grouped(key, x, ['sum', 'mean', 'median', 'var', 'std'], execution),
      pivot: rowsOf(
        pivotTable(
          table,
          { rows: [], column: 'key', aggregates: [{ op: 'sum', column: 'x', name: 'x' }] },
          execution,
        ),
      ),
      selection: summarize(tableWith({ x }), execution),
      details: detailsOf(x, execution),
      histogram: histogramOf(x, 32, execution),
      chart: moments.count > 0 && edgesOf(x, 40, execution),
      bins: binEdges(x, 7, 'width', execution),
    }
  }

  test('in every figure', () => {
    const property = fc.property(keyedValues, (rows) => {
      const [keys, values] = [0, 1].map((column) => rows.map((row) => row[column]))
      const [first, ...others] = STORAGES.map((store, index) =>
        figuresOf(
          (index % 3 ? numbers : floats)(keys),
          store(values),
          executions[index === 1 ? 1 : 0],
        ),
      )
      for (const other of others) expect(other).toEqual(first)
    })
    fc.assert(property, { seed: 2, numRuns: 60 })
  })

  test('in the histogram of many rows with a long tail', () => {
    for (let seed = 0; seed < 8; seed++) {
      const random = seededRandom(seed)
      const values = Array.from({ length: 30_000 }, () =>
        seed % 2 && random() < 0.9 ? null : Math.floor(-Math.log(random()) * (100 + 3 * seed)),
      )
      expect(histogramOf(floats(values), 32, alone)).toEqual(
        histogramOf(numbers(values), 32, alone),
      )
    }
  })
})

test('sums, means, medians and variances are the exact ones, rounded once', () => {
  const property = fc.property(keyedValues, fc.constantFrom(...STORAGES), (rows, store) => {
    const [keys, all] = [0, 1].map((column) => rows.map((row) => row[column]))
    const x = store(all)
    const tallied = grouped(numbers(keys), x, ['sum', 'mean'], { threads: 1, morselRows: 5 })
    const clustered = grouped(numbers(keys), x, ['sum', 'mean', 'median', 'var'])
    for (const [group, [key, sum, mean, median, variance]] of clustered.entries()) {
      const values = present(all.filter((_, row) => keys[row] === key))
      expect(tallied[group]).toEqual([key, sum, mean])
      if (values.length === 0) continue
      const exact = [exactSum(values), exactMean(values), exactMedian(values)]
      expect([sum, mean, median].map((value) => value + 0)).toEqual(exact.map((value) => value + 0))
      const moments = momentsOf(numbers(values), alone)
      expect([moments.sum, moments.mean, moments.variance]).toEqual([sum, mean, variance ?? NaN])
      expect(quantilesOf(numbers(values), [0.5], alone)[0]).toBe(median + 0)
      if (values.length < 2) continue
      const wanted = exactVariance(values)
      if (numbers(values).storage.form === 'packed') expect(variance).toBe(wanted)
      else if (variance !== wanted && !areShort(values)) {
        expect(Math.abs(variance - wanted)).toBeLessThan(1e-14 * wanted + 1e-322)
      }
    }
    const soFar = all.map((_, row) => present(all.slice(0, row + 1)))
    expect(readValues(cumulativeSum(x, alone))).toEqual(
      soFar.map((values) => (values.length > 0 ? exactSum(values) : null)),
    )
  })
  fc.assert(property, { seed: 3, numRuns: 300 })
})

test('a group keeps its own rule, whatever a sample of the column suggests', () => {
  const values = Array.from({ length: 3000 }, (_, row) => [0.1, 0.2, -0.3][row % 3])
  const keys = values.map(() => 0)
  values.splice(1, 0, 0.001, 0.002, 1 / 3, 0.1, Infinity, 1, Infinity, -Infinity)
  keys.splice(1, 0, 1, 1, 2, 2, 3, 3, 4, 4)
  const sums = grouped(numbers(keys), numbers(values), ['sum']).map(([, sum]) => sum)
  expect(sums).toEqual([0, 0.003, 1 / 3 + 0.1, Infinity, null])
})

test('a selection of several columns adds up as one column does', () => {
  const table = tableWith({ a: numbers([0.1, 0.2]), b: floats([-0.3, null]) })
  expect(summarize(table, alone)).toMatchObject({ sum: 0, mean: 0, numbers: 3, present: 3 })
})

test('nothing overflows on the way to a result that fits', () => {
  const x = numbers([1e308, 1.5e308])
  const { mean, deviation, meanDeviation } = momentsOf(x, alone)
  expect([mean, ...quantilesOf(x, [0.5], alone)]).toEqual([1.25e308, 1.25e308])
  expect(deviation / 1e308).toBeCloseTo(Math.SQRT1_2 / 2, 14)
  expect(meanDeviation / 1e308).toBeCloseTo(0.25, 14)
  expect(grouped(numbers([0, 0]), x, ['mean'])).toEqual([[0, mean]])
  expect(grouped(numbers([0, 0]), x, ['median', 'std'])).toEqual([[0, mean, deviation]])
  const wide = numbers([1.7e308, 1.7e308, -1.7e308, -1.7e308])
  expect(readValues(cumulativeSum(wide, alone))).toEqual([1.7e308, Infinity, 1.7e308, 0])
  expect(readValues(normalizeVector(wide, 'range', alone))).toEqual([1, 1, 0, 0])
  expect(readValues(normalizeVector(wide, 'standard', alone))[0]).toBeCloseTo(Math.sqrt(0.75), 14)
  expect(binEdges(wide, 2, 'width', alone)).toEqual([0])
  expect(momentsOf(numbers([1e-200, 2e-200, 3e-200]), alone).deviation / 1e-200).toBeCloseTo(1, 14)
})

describe('at the edges of each width of codes', () => {
  const ranges = [2 ** 8, 2 ** 16, 2 ** 31].flatMap((size) => [4, 3, 2, 1, 0].map((n) => size - n))
  const leasts = [0, -1, -2e9, 2 ** 31, 2 ** 32 - 1, 2 ** 50 - 2 ** 31, 1 - 2 ** 50, 2 ** 52]
  const columns = fc
    .tuple(fc.constantFrom(...leasts), fc.constantFrom(...ranges), fc.constantFrom(1, 100))
    .chain(([least, range, divisor]) => {
      const ends = [0, 1, range - 1, range].map((step) => (least + step) / divisor)
      return fc.array(fc.constantFrom(...ends), { minLength: 4, maxLength: 12 })
    })

  test('appending, sorting, grouping and joining keep every value', () => {
    const property = fc.property(columns, columns, (upper, lower) => {
      const values = [...upper, ...lower]
      const x = concatVectors([numbers(upper), numbers(lower)], alone)
      expect(readValues(x)).toEqual(values)
      expect(readValues(numbers(values, { threads: 1, morselRows: 2 }))).toEqual(values)
      const rows = upper.map((value, row) => [value, lower[row % lower.length]])
      const pairs = tableWith({ a: numbers(upper), b: numbers(rows.map(([, b]) => b)) })
      const sorted = sortTable(pairs, [{ column: 'a' }, { column: 'b', descending: true }], alone)
      expect(rowsOf(sorted)).toEqual(rows.toSorted((p, q) => p[0] - q[0] || q[1] - p[1]))
      expect(groupTable(pairs, ['a', 'b'], [], alone).rowCount).toBe(new Set(rows.map(String)).size)
      const spec = { keys: [{ left: 'x', right: 'a' }], how: 'semi' }
      expect(rowsOf(joinTables(tableWith({ x }), pairs, spec, alone)).flat()).toEqual(
        values.filter((value) => upper.includes(value)),
      )
      expect(grouped(numbers(upper.map(() => 0)), numbers(upper), ['sum', 'min', 'max'])).toEqual([
        [0, exactSum(upper), Math.min(...upper), Math.max(...upper)],
      ])
    })
    fc.assert(property, { seed: 4, numRuns: 300 })
  })

  // Sums of codes end on either side of 2^32; then sums of units, and of codes, pass 2^53.
  test.each([
    [0, 2 ** 16 - 2, 65_535],
    [0, 2 ** 16 - 2, 65_539],
    [2 ** 50 - 300, 2 ** 50 - 47, 70_001],
    [-2e9, 1, 5_000_001],
  ])('%d, left out, and %d in %d rows', (hidden, value, count) => {
    const values = new Float64Array(count + 1).fill(value).fill(hidden, 0, 1)
    const x = sliceVector(numbers(values), 1, count + 1)
    const key = numbers(new Float64Array(count))
    const sum = Number(BigInt(value) * BigInt(count))
    expect(x.storage.form).toBe('packed')
    expect(grouped(key, x, ['sum', 'mean'])).toEqual([[0, sum, value]])
    expect(grouped(key, x, ['sum', 'mean', 'var'])).toEqual([[0, sum, value, 0]])
    expect(totalsOf(x, alone)).toMatchObject({ sum, mean: value })
    expect(readValues(sliceVector(cumulativeSum(x, alone), count - 1, count))).toEqual([sum])
  })

  test('the mean of many days is exact to the millisecond', () => {
    const random = seededRandom(5)
    const days = Array.from({ length: 20_001 }, () => Math.floor(2e6 * random()) * 86_400_000)
    const x = vectorFromValues('date', days)
    const mean = rounded(
      days.map(BigInt).reduce((a, b) => a + b),
      BigInt(days.length),
    )
    expect(totalsOf(x, alone).mean).toBe(mean)
    expect(grouped(numbers(days.map(() => 0)), x, ['mean'])).toEqual([[0, Math.round(mean)]])
  })
})
