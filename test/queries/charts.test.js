import fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { computeChart } from '../../src-engine/queries/chart/compute-chart.ts'
import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'
import { forTables, plainFrom } from '../support/awkward-tables.js'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  naturalTerms,
  plainTables,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const DAY = 86_400_000
const ROWS = { op: 'size' }
const MEASURES = {
  size: 'count(*)',
  sum: 'sum(c1)',
  mean: 'avg(c1)',
  median: 'median(c1)',
  min: 'min(c1)',
  max: 'max(c1)',
  nunique: 'count(DISTINCT c1)',
}
const measureOf = (op) => (op === 'size' ? ROWS : { op, column: 'c1' })
const CLOSE = { scale: 1000 }

const withOutliers = fc.oneof(
  { arbitrary: fc.integer({ min: 0, max: 900 }).map((n) => n / 10), weight: 25 },
  fc.constantFrom(1e7, -4000.5, Infinity, -Infinity),
)
const kinds = { ...valueKinds, number: [...valueKinds.number, withOutliers] }
const tablesOf = (...types) => plainTables({ types, kinds })

const chartOf = (table, spec, execution = executions[0]) => computeChart({ table, spec }, execution)
const chartOfColumns = (columns, spec) => chartOf(tableOf(plainFrom(columns)), spec)
const countOf = async (table) => (await duck.rows(`SELECT count(*) FROM ${table}`))[0][0]

/** The rule for outliers as the manual gives it, as a condition on the rows of `finite`. */
async function withinFences(column) {
  const values = (await duck.rows(`SELECT ${column} FROM finite ORDER BY 1`)).flat()
  const [low, high] =
    [0.05, 0.005]
      .map((share) => Math.ceil(share * values.length))
      .map((skipped) => [values[skipped], values.at(-1 - skipped)])
      .find(([from, to]) => from < to) ?? []
  if (values.length < 10 || low === undefined) return 'true'
  const reach = 1.5 * (high - low)
  return `${column} BETWEEN '${low - reach}'::DOUBLE AND '${high + reach}'::DOUBLE`
}

/** Leaves in DuckDB's view `drawn` the rows that a chart should use, and counts the others. */
async function drawn(plain, used, trimmed = []) {
  await duck.load('t', plain)
  const view = (name, from, conditions) =>
    duck.connection.run(
      `CREATE OR REPLACE VIEW ${name} AS FROM ${from} WHERE ${['true', ...conditions].join(' AND ')}`,
    )
  const numbers = used.filter((name) => plain.types[plain.names.indexOf(name)] === 'number')
  await view(
    'present',
    't',
    used.map((name) => `${name} IS NOT NULL`),
  )
  await view(
    'finite',
    'present',
    numbers.map((name) => `isfinite(${name})`),
  )
  const fences = []
  for (const name of trimmed) fences.push(await withinFences(name))
  await view('drawn', 'finite', fences)
  const [present, finite, kept] = [
    await countOf('present'),
    await countOf('finite'),
    await countOf('drawn'),
  ]
  return {
    missing: plain.rows.length - present,
    infinite: present - finite,
    outliers: finite - kept,
  }
}

describe('bars', () => {
  test.each(Object.keys(MEASURES))('show the %s of each group, as DuckDB does', async (op) => {
    const tables = fc.constantFrom(...Object.keys(kinds)).chain((type) => tablesOf(type, 'number'))
    await forTables(tables, 12, async (plain, table, execution) => {
      const leftOut = await drawn(plain, op === 'size' ? ['c0'] : ['c0', 'c1'])
      const all = await duck.rows(`SELECT c0, ${MEASURES[op]}, count(*) FROM drawn GROUP BY 1`)
      for (const [order, sign] of [
        ['largest', -1],
        ['smallest', 1],
      ]) {
        const spec = { kind: 'bar', column: 'c0', measure: measureOf(op), order }
        const chart = chartOf(table, spec, execution)
        expect(chart).toMatchObject({ leftOut, groups: all.length })
        const leading = all.map(([, value]) => value).sort((a, b) => sign * (a - b))
        expectClose(
          chart.bars.map(({ value }) => value),
          leading.slice(0, 25),
          CLOSE,
        )
        expectClose(
          chart.bars.map(({ label, value, rows }) => [label, value, rows]),
          chart.bars.map(({ label }) => all.find(([key]) => key === label)),
          CLOSE,
        )
      }
    })
  })

  test.each([
    [{ part: 'hour' }, 'date', 'hour(c0)'],
    [{ part: 'weekday' }, 'date', 'isodow(c0)'],
    [{ part: 'month' }, 'date', `date_trunc('month', c0)::TIMESTAMP`],
    [{ binWidth: 250 }, 'number', 'floor(c0 / 250) * 250'],
  ])('go by %o in the order of their labels', async (key, type, sql) => {
    await forTables(tablesOf(type), 10, async (plain, table, execution) => {
      const leftOut = await drawn(plain, ['c0'])
      const spec = { kind: 'bar', column: 'c0', ...key, measure: ROWS, order: 'label' }
      const chart = chartOf(table, spec, execution)
      expect(chart.leftOut).toEqual(leftOut)
      expectClose(
        chart.bars.map(({ label, value }) => [label, value]),
        await duck.rows(`SELECT ${sql}, count(*) FROM drawn GROUP BY 1 ORDER BY 1`),
      )
    })
  })

  test('shorten a long label without splitting a character', () => {
    const spec = { kind: 'bar', column: 'note', measure: ROWS, order: 'largest' }
    const { bars } = chartOfColumns({ note: [`a${'🐙'.repeat(5000)}`] }, spec)
    expect(bars[0].label).toBe(`a${'🐙'.repeat(99)}…`)
  })
})

describe('lines', () => {
  const line = { kind: 'line', column: 'c0', measure: ROWS, outliers: false }
  const start = Date.UTC(2024, 0, 1)
  const datesOf = (count, gap) => Array.from({ length: count }, (_, n) => new Date(start + n * gap))

  test.each([
    ['size', 'any unit', 0],
    ['mean', 'quarter', null],
    ['sum', 'year', 0],
    ['median', 'month', null],
  ])('show the %s by %s for the most frequent groups', async (op, by, empty) => {
    const unit = by === 'any unit' ? undefined : by
    const types = fc.constantFrom(...Object.keys(kinds))
    const tables = types.chain((type) => tablesOf('date', 'number', type))
    await forTables(tables, 15, async (plain, table, execution) => {
      const leftOut = await drawn(plain, op === 'size' ? ['c0', 'c2'] : plain.names)
      const spec = { ...line, unit, measure: measureOf(op), split: 'c2', outliers: true }
      const chart = chartOf(table, spec, execution)
      const ranked = `FROM drawn GROUP BY 1 ORDER BY count(*) DESC, ${naturalTerms('c2', plain.types[2])}`
      const groups = await duck.rows(`SELECT c2, count(*) ${ranked}`)
      expect(chart).toMatchObject({
        leftOut,
        groups: groups.length,
        unit: unit ?? expect.any(String),
      })
      expectClose(
        chart.series.map(({ label, rows }) => [label, rows]),
        groups.slice(0, 7),
      )

      const period = `date_trunc('${chart.unit}', c0)::TIMESTAMP`
      const shown = `drawn WHERE c2 IN (SELECT c2 ${ranked} LIMIT 7)`
      const positions = await duck.rows(
        `SELECT unnest(generate_series(min(${period}), max(${period}), INTERVAL '1 ${chart.unit}')) FROM ${shown}`,
      )
      expect(chart.positions).toEqual(positions.flat())
      const points = await duck.rows(
        `SELECT c2, ${period}, ${MEASURES[op]} FROM drawn GROUP BY ALL`,
      )
      for (const { label, values } of chart.series) {
        const own = new Map(points.filter(([key]) => key === label).map((row) => row.slice(1)))
        expectClose(
          values,
          chart.positions.map((position) => own.get(position) ?? empty),
          CLOSE,
        )
      }
    })
  })

  test('run along the values of a number', async () => {
    await forTables(tablesOf('number', 'number'), 20, async (plain, table, execution) => {
      const leftOut = await drawn(plain, plain.names, ['c0'])
      const chart = chartOf(table, { ...line, measure: measureOf('max') }, execution)
      expect(chart.leftOut).toEqual(leftOut)
      expectClose(
        chart.positions.map((position, at) => [position, chart.series[0].values[at]]),
        await duck.rows('SELECT c0, max(c1) FROM drawn GROUP BY 1 ORDER BY 1'),
      )
    })
  })

  test.each([
    ['day', datesOf(5000, 600_000)],
    ['hour', datesOf(5000, 60_000)],
    ['day', datesOf(10, DAY)],
    ['week', datesOf(52, 7 * DAY)],
    ['month', datesOf(30, 0).map((date, month) => new Date(date.setUTCMonth(month)))],
    ['day', datesOf(1, 0)],
  ])('choose the %s for evenly spaced dates', (unit, c0) => {
    expect(chartOfColumns({ c0 }, line).unit).toBe(unit)
  })

  test('leave out stray dates, unless asked not to', () => {
    const c0 = [...datesOf(1000, 3_600_000), new Date('2002-01-01'), new Date('2088-01-01')]
    expect(chartOfColumns({ c0 }, line)).toMatchObject({ unit: 'day', leftOut: { outliers: 2 } })
    const whole = chartOfColumns({ c0 }, { ...line, outliers: true })
    expect(whole).toMatchObject({ unit: 'quarter', leftOut: { outliers: 0 } })
  })

  test('refuse more points than can be drawn, and say what to do', () => {
    const c0 = datesOf(10, DAY)
    expect(() => chartOfColumns({ c0 }, { ...line, unit: 'second' })).toThrow(/a longer unit/)
    const numbers = Array.from({ length: 3001 }, (_, n) => n)
    expect(() => chartOfColumns({ c0: numbers }, line)).toThrow(/Try a scatter/)
  })
})

const isIn = (value, { from, to }) => value >= from && value < to

describe('histograms', () => {
  test.each([true, false])('count each row once, with outliers %s', async (outliers) => {
    await forTables(tablesOf('number'), 40, async (plain, table, execution) => {
      const leftOut = await drawn(plain, ['c0'], outliers ? [] : ['c0'])
      const values = (await duck.rows('FROM drawn')).flat()
      const spec = { kind: 'histogram', column: 'c0', bins: 25, outliers }
      const { bins, ...chart } = chartOf(table, spec, execution)
      expect(chart.leftOut).toEqual(leftOut)
      expect(bins.length).toBeLessThanOrEqual(25)
      expect(bins.reduce((sum, { rows }) => sum + rows, 0)).toBe(values.length)
      for (const bin of bins) expect(bin.rows).toBe(values.filter((x) => isIn(x, bin)).length)
    })
  })

  test('have no bin finer than the last digit of the values', () => {
    const spec = { kind: 'histogram', column: 'c0', bins: 200, outliers: false }
    const { bins } = chartOfColumns({ c0: [0.1, 0.2, 0.3, 0.3, 0.4, 0.5, 0.6, 0.7] }, spec)
    expect(bins.map(({ rows }) => rows)).toEqual([1, 1, 2, 1, 1, 1, 1])
  })
})

describe('scatters', () => {
  const scatter = { kind: 'scatter', column: 'c0', y: 'c1', outliers: false }

  test('of few rows are distinct points with their counts', async () => {
    await forTables(tablesOf('number', 'number'), 30, async (plain, table, execution) => {
      const leftOut = await drawn(plain, plain.names, plain.names)
      const chart = chartOf(table, scatter, execution)
      expect(chart).toMatchObject({ leftOut, cells: [] })
      expectClose(
        chart.points.map(({ x, y, rows }) => [x, y, rows]),
        await duck.rows('SELECT c0, c1, count(*) FROM drawn GROUP BY ALL ORDER BY ALL'),
        { tolerance: 0 },
      )
    })
  })

  test.each([1, 2, 3])('of many skewed rows are a bounded grid (seed %i)', async (seed) => {
    const random = seededRandom(seed)
    const skewed = () => (random() < 0.02 ? null : Math.round(100 / random() ** 0.7) / 100)
    const rows = Array.from({ length: 6000 }, () => [skewed(), (random() - 0.3) * 10 ** seed])
    const plain = { names: ['c0', 'c1'], types: ['number', 'number'], rows }
    const outliers = seed === 3
    const leftOut = await drawn(plain, plain.names, outliers ? [] : plain.names)
    const table = (seed === 2 ? indexedTableOf : tableOf)(plain)
    const { cells, ...chart } = chartOf(table, { ...scatter, outliers }, executions[seed % 2])
    expect(chart).toMatchObject({ leftOut, points: [] })
    expect(cells.length).toBeLessThanOrEqual(110 * 80)
    expect(cells.reduce((sum, cell) => sum + cell.rows, 0)).toBe(await countOf('drawn'))
    await duck.load('cells', {
      names: ['x1', 'x2', 'y1', 'y2'],
      types: Array(4).fill('number'),
      rows: cells.map(({ x, y }) => [x.from, x.to, y.from, y.to]),
    })
    const counts = await duck.rows(
      `SELECT count(*) FROM cells JOIN drawn ON c0 >= x1 AND c0 < x2 AND c1 >= y1 AND c1 < y2
       GROUP BY cells.rowid ORDER BY cells.rowid`,
    )
    expect(cells.map((cell) => cell.rows)).toEqual(counts.flat())
  })
})

describe('correlations', () => {
  const spec = { kind: 'correlation', columns: ['c0', 'c1', 'c2'], outliers: true }

  test('use for each pair the rows that have both values', async () => {
    const tables = plainTables({ types: ['number', 'number', 'number'] })
    await forTables(tables, 25, async (plain, table, execution) => {
      const { missing } = await drawn(plain, plain.names)
      const pairs = plain.names.flatMap((x) => plain.names.map((y) => `corr(${x}, ${y})`))
      const [expected] = await duck.rows(`SELECT ${pairs.join(', ')} FROM t`)
      const chart = chartOf(table, spec, execution)
      expect(chart.incomplete).toBe(missing)
      expectClose(chart.matrix.flat(), expected, { tolerance: 1e-6 })
    })
  })

  test('have no value for a column whose spread is lost to rounding', () => {
    const columns = { c0: [0, 1e-320, 2e-320], c1: [1, 9, 4], c2: [5, 5, 5] }
    expect(chartOfColumns(columns, spec).matrix[1]).toEqual([null, 1, null])
  })

  test('can leave out an outlier, and keep the rows with a gap', () => {
    const rising = Array.from({ length: 30 }, (_, n) => n)
    const columns = { c0: [...rising, 1e6, null], c1: [...rising, 0, 5], c2: [...rising, 0, 5] }
    expect(chartOfColumns(columns, spec).matrix[0][1]).toBeLessThan(0)
    const chart = chartOfColumns(columns, { ...spec, outliers: false })
    expect(chart).toMatchObject({ incomplete: 1, leftOut: { outliers: 1 } })
    expect(chart.matrix[0][1]).toBeCloseTo(1)
  })
})

test('a column that is absent or of the wrong type is named in the error', () => {
  const spec = { kind: 'histogram', column: 'city', outliers: false }
  expect(() => chartOfColumns({ city: ['Oslo'] }, spec)).toThrow(/"city" is text/)
  expect(() => chartOfColumns({ town: ['Oslo'] }, spec)).toThrow(/no column "city"/)
})

test.each([
  { kind: 'bar', column: 'a', measure: ROWS, order: 'largest' },
  { kind: 'line', column: 'a', measure: ROWS, outliers: false },
  { kind: 'histogram', column: 'a', outliers: false },
  { kind: 'scatter', column: 'a', y: 'b', outliers: false },
  { kind: 'correlation', columns: ['a', 'b'], outliers: true },
])('a $kind chart stops when it is cancelled', (spec) => {
  const cancel = new CancelFlag()
  cancel.cancel()
  const table = tableOf(plainFrom({ a: [1, 2, 3], b: [3, 1, 2] }))
  expect(() => chartOf(table, spec, { ...executions[0], cancel })).toThrow(/cancel/i)
})
