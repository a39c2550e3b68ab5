import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { quantilesOf } from '../../src-engine/kernels/statistics/quantiles.ts'
import { describeColumns } from '../../src-engine/queries/column-info.ts'
import { applyStep } from '../../src-engine/steps/apply-step.ts'
import { formatterFor } from '../../src-renderer/format/value.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import { executions, indexedTableOf, plainTables, rowsOf, tableOf } from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const run = (table, fields, execution = executions[0], other) =>
  applyStep(table, { id: 'id', enabled: true, ...fields }, { execution, other: () => other })

/** Seeded tables, each loaded as `t`, and given as a view of a view on every execution. */
async function forTables(types, check) {
  const plains = fc.sample(plainTables({ types }), { seed: 13, numRuns: 8 })
  for (const plain of [{ ...plains[0], rows: [] }, ...plains]) {
    await duck.load('t', plain)
    const all = {
      kind: 'filter',
      match: 'all',
      conditions: [{ operator: 'formula', formula: 'true' }],
    }
    for (const execution of executions) {
      const view = run(indexedTableOf(plain, execution), all, execution)
      await check((fields) => run(view, fields, execution), view)
    }
  }
}

function shown(table) {
  const formats = describeColumns(table).map((column) => formatterFor(column))
  return rowsOf(table).map((row) =>
    row.map((value, at) => (value === null ? null : formats[at](value).text)),
  )
}

const PERCENTILES = [
  { op: 'q1' },
  { op: 'q3' },
  ...[0, 2.5, 90, 100].map((percent) => ({ op: 'percentile', percent })),
]
const SHARES = [0.25, 0.75, 0, 0.025, 0.9, 1]

test('quartiles and percentiles agree with DuckDB, in groups and on each row', () =>
  forTables(['text', 'number'], async (apply, table) => {
    const aggregates = [...PERCENTILES, { op: 'first' }].map((each) => ({ ...each, column: 'c1' }))
    const figures = SHARES.map((share) => `quantile_cont(c1, ${share}e0)`)
    expectClose(
      rowsOf(apply({ kind: 'group', keys: [{ column: 'c0' }], aggregates })),
      await duck.rows(
        `SELECT c0, ${figures}, arg_min(c1, rowid) FROM t GROUP BY c0 ORDER BY min(rowid)`,
      ),
    )
    const outputs = PERCENTILES.map((each, at) => ({ ...each, name: `p${at}` }))
    expectClose(
      rowsOf(apply({ kind: 'window', outputs, column: 'c1', by: ['c0'], order: [] })),
      await duck.rows(
        `SELECT *, ${figures.map((sql) => `${sql} OVER (PARTITION BY c0)`)} FROM t ORDER BY rowid`,
      ),
    )
    const [whole] = rowsOf(apply({ kind: 'group', keys: [], aggregates: aggregates.slice(0, -1) }))
    expect(whole.map((value) => value ?? NaN)).toEqual(
      quantilesOf(table.vectors[1], SHARES, executions[0]),
    )
  }))

test.each(['number', 'text', 'date', 'boolean'])(
  'the mode of %s is the least of the commonest',
  (type) =>
    forTables(['text', type], async (apply) => {
      const aggregates = [{ op: 'mode', column: 'c1' }]
      expectClose(
        rowsOf(apply({ kind: 'group', keys: [{ column: 'c0' }], aggregates })),
        await duck.rows(`SELECT c0, first(c1 ORDER BY n DESC, c1)
        FROM (SELECT c0, c1, count(c1) n, min(rowid) r FROM t GROUP BY ALL) GROUP BY c0 ORDER BY min(r)`),
      )
    }),
)

test.each([
  ['quarter', `'Q' || quarter(z) || ' ' || year(z)`, 'min(z)'],
  ['month', `strftime(z, '%b %Y')`, 'min(z)'],
  ['week', `strftime(date_trunc('week', z), 'Week of %-d %b %Y')`, 'min(z)'],
  ['monthOfYear', 'monthname(z)', 'min(month(z))'],
  ['dayOfYear', `'Day ' || dayofyear(z)`, 'min(dayofyear(z))'],
  ['weekday', 'dayname(z)', 'min(isodow(z))'],
])(
  'groups by %s follow the zone, read as people say them, and come in time order',
  async (part, label, order) => {
    // Every 61 hours, across new years, a leap day and changes of the clocks.
    const rows = Array.from({ length: 400 }, (_, at) => [
      at % 50 ? Date.UTC(2025, 0, 1, 2 - 61 * at) : null,
    ])
    const plain = { names: ['at'], types: ['date'], rows }
    await duck.load('t', plain)
    const table = run(tableOf(plain), {
      kind: 'setZone',
      columns: ['at'],
      zone: 'America/New_York',
      local: false,
    })
    const expected = await duck.rows(`SELECT ${label}, count(*)::VARCHAR
    FROM (SELECT timezone('America/New_York', timezone('UTC', "at")) z FROM t) GROUP BY 1 ORDER BY ${order}`)
    const key = { column: 'at', part }
    const common = { keys: [key], order: 'natural' }
    const groups = run(table, { ...common, kind: 'group', aggregates: [{ op: 'size' }] })
    expect(shown(groups)).toEqual(expected)
    const across = run(table, {
      kind: 'pivot',
      keys: [],
      across: key,
      aggregate: { op: 'size' },
      inWords: true,
    })
    expect(across.names).toEqual(expected.map(([name]) => name ?? '(missing)'))
    const totalled = run(table, {
      ...common,
      kind: 'pivot',
      across: { column: 'at', part: 'year' },
      aggregate: { op: 'size' },
      totals: 'both',
    })
    expect(shown(totalled).map((row) => [row[0], row.at(-1)])).toEqual([
      ...expected,
      ['Total', '400'],
    ])
    const [value, count] = rowsOf(groups)[1]
    const conditions = [{ operator: 'inGroup', key, value }]
    expect(run(table, { kind: 'filter', match: 'all', conditions }).rowCount).toBe(count)
  },
)

test('the totals of a pivot are those of its rows', () =>
  forTables(['text', 'boolean', 'number'], async (apply) => {
    const [aggregate, ...moreAggregates] = ['mean', 'median', 'nunique'].map((op) => ({
      op,
      column: 'c2',
    }))
    const values = (await duck.rows('SELECT DISTINCT c1 FROM t ORDER BY 1')).flat()
    const cells = [...values.map((value) => `c1 IS NOT DISTINCT FROM ${value}`), 'true'].flatMap(
      (test) =>
        ['avg(c2)', 'median(c2)', 'count(DISTINCT c2)'].map((sql) => `${sql} FILTER (${test})`),
    )
    const result = apply({
      kind: 'pivot',
      keys: [{ column: 'c0' }],
      across: { column: 'c1' },
      aggregate,
      moreAggregates,
      totals: 'both',
    })
    expect(result.names.slice(-3)).toEqual(['Total_c2_mean', 'Total_c2_median', 'Total_c2_nunique'])
    expectClose(
      rowsOf(result),
      await duck.rows(
        `SELECT if(grouping(c0), 'Total', c0), ${cells} FROM t GROUP BY ROLLUP (c0) ORDER BY grouping(c0), min(rowid)`,
      ),
    )
  }))

const shifts = tableOf({
  names: ['who', 'start', 'end'],
  types: ['text', 'text', 'text'],
  rows: [
    ['Total', '8:15', '5:00 PM'],
    ['b', '10:00', '23:30'],
    ['b', 'off', '9:05'],
  ],
})
const toTimes = {
  kind: 'changeType',
  column: 'start',
  moreColumns: ['end'],
  type: 'number',
  duration: 'hour',
  onFailure: 'missing',
}

test('times sort, subtract, add up and stay times', () => {
  const times = run(shifts, toTimes)
  const worked = run(times, { kind: 'addColumn', name: 'worked', formula: '=[end] - start' })
  expect(
    shown(run(worked, { kind: 'sort', keys: [{ column: 'end', descending: false }] })),
  ).toEqual([
    ['b', null, '9:05', null],
    ['Total', '8:15', '17:00', '8:45'],
    ['b', '10:00', '23:30', '13:30'],
  ])
  const aggregates = ['sum', 'mean', 'count'].map((op) => ({ op, column: 'end' }))
  expect(shown(run(times, { kind: 'group', keys: [], aggregates }))).toEqual([
    ['49:35', '16:31:40', '3'],
  ])
  expect(shown(run(times, { kind: 'addColumn', name: 'h', formula: 'start / 3600' }))[0][3]).toBe(
    '8.25',
  )
  expect(() =>
    run(shifts, { ...toTimes, column: 'end', moreColumns: ['start'], onFailure: 'fail' }),
  ).toThrow('1 value of column "start"')
})

test('a sum of weekdays is no weekday', () => {
  const days = tableOf({
    names: ['d'],
    types: ['date'],
    rows: [[Date.UTC(2024, 0, 1)], [Date.UTC(2024, 0, 2)]],
  })
  const groups = run(days, {
    kind: 'group',
    keys: [{ column: 'd', part: 'weekday' }],
    aggregates: [],
  })
  const aggregates = ['sum', 'max'].map((op) => ({ op, column: 'd_weekday' }))
  expect(shown(run(groups, { kind: 'group', keys: [], aggregates }))).toEqual([['3', 'Tuesday']])
})

test('a pivot sorts above its totals, and a value called Total keeps its column', () => {
  const step = {
    kind: 'pivot',
    keys: [{ column: 'end' }],
    across: { column: 'who' },
    aggregate: { op: 'size' },
    totals: 'both',
  }
  const result = run(shifts, {
    ...step,
    sortBy: [
      { column: 'b', descending: true },
      { column: 'gone', descending: true },
    ],
  })
  expect(result.names).toEqual(['end', 'Total', 'b', 'Total_2'])
  expect(rowsOf(result)).toEqual([
    ['23:30', 0, 1, 1],
    ['9:05', 0, 1, 1],
    ['5:00 PM', 1, 0, 1],
    ['Total', 1, 2, 3],
  ])
})

test('a join brings in only the chosen columns', () => {
  const step = {
    kind: 'join',
    other: 'other',
    how: 'left',
    keys: [{ left: 'start', right: 'start' }],
  }
  const join = (columns) => run(shifts, { ...step, columns }, executions[0], shifts)
  expect(rowsOf(join(['end']))[0]).toEqual(['Total', '8:15', '5:00 PM', '5:00 PM'])
  expect(join([]).names).toEqual(shifts.names)
  expect(() => join(['gone'])).toThrow('There is no column "gone"')
})
