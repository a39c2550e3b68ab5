import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { duplicateRows } from '../../src-engine/kernels/duplicates.ts'
import { AGGREGATE_OPS } from '../../src-engine/kernels/group/aggregate.ts'
import { groupTable } from '../../src-engine/kernels/group/group-table.ts'
import { takeRows } from '../../src-engine/kernels/take.ts'
import { topRows } from '../../src-engine/kernels/window/top-rows.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'
import { window } from '../../src-engine/steps/operations/window.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import { exactMean, exactSum } from '../support/exact.js'
import {
  executions,
  indexedTableOf,
  naturalTerms,
  plainTables,
  rowsOf,
  seededRandom,
  tableOf,
} from '../support/tables.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const TYPES = ['number', 'text', 'date', 'boolean', 'number', 'text']
const random = seededRandom(13)
const pick = (...list) => list[Math.floor(random() * list.length)]
let duck

beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => duck.close())

/** The same rows behind a row index of a row index. */
function viewOfView(plain, execution) {
  const reversed = indexedTableOf({ ...plain, rows: plain.rows.toReversed() }, execution)
  const positions = allocate(Int32Array, reversed.rowCount)
  for (let i = 0; i < positions.length; i++) positions[i] = positions.length - 1 - i
  return takeRows(reversed, positions, execution)
}

function windowed(table, windows, execution) {
  const named = windows.map((each, index) => ({ by: [], order: [], ...each, name: `w${index}` }))
  const { vectors } = window.run({ windows: named }, table, execution)
  return vectors.slice(table.names.length).map((vector) => readValues(vector))
}

/** Tables that cross the kernels' batches, with few groups, many, and rows already in order. */
function longTable(groups) {
  const holed = (value) => (random() < 0.05 ? null : value)
  const rows = Array.from({ length: 2600 }, (_, row) => [
    holed(Math.floor(random() * 900) / 7),
    holed(`Group ${Math.floor(random() * groups)}`.toLowerCase()),
    (row >> 2) * 86_400_000,
    holed(random() < 0.5),
    holed(Math.floor(random() * 5000) / 100),
    holed(pick('a', 'B', 'b', 'é')),
  ])
  return { names: TYPES.map((_, index) => `c${index}`), types: TYPES, rows }
}

/** Runs `check` on random tables with random groups and orders. The table is `t` in DuckDB. */
async function eachCase(check) {
  const short = fc.sample(plainTables({ types: TYPES, maxRows: 70 }), {
    seed: 13,
    numRuns: 24 * ROUNDS,
  })
  const cases = [{ ...short[0], rows: [] }, ...short].map((plain, round) => {
    const names = () => [
      ...new Set(Array.from({ length: pick(0, 1, 1, 2) }, () => pick(...plain.names))),
    ]
    const order = names().map((column) => ({ column, descending: pick(true, false) }))
    return [plain, names(), order, executions[round % 3]]
  })
  const [byDate, byValue] = [[{ column: 'c2' }], [{ column: 'c0', descending: true }]]
  const narrow = { threads: 2, morselRows: 300 }
  const wide = { threads: 3, morselRows: 1100 }
  cases.push(
    [longTable(2), ['c1'], byDate, wide],
    [longTable(2), [], byDate, wide],
    [longTable(9), ['c1', 'c3'], byDate, narrow],
    [longTable(700), ['c1'], byValue, narrow],
    [longTable(30), ['c1', 'c3'], [...byValue, { column: 'c5' }], wide],
    [longTable(20), ['c1'], [{ column: 'c5' }, ...byValue], executions[0]],
    [longTable(2), [], byValue, wide],
  )
  for (const [round, [plain, by, order, execution]] of cases.entries()) {
    await duck.load('t', plain)
    const textOrder = pick('natural', 'codePoint')
    const terms = order.flatMap(({ column, descending }) => {
      const type = textOrder === 'natural' ? plain.types[plain.names.indexOf(column)] : 'number'
      const direction = `${descending ? ' DESC' : ''} NULLS LAST`
      return naturalTerms(column, type).replace(/(?=, c\d$)|$/g, direction)
    })
    const over = (sorted, frame = '') =>
      `OVER (${by.length > 0 ? `PARTITION BY ${by}` : ''} ${sorted.length > 0 ? `ORDER BY ${sorted}` : ''} ${frame})`
    await check({
      plain,
      table: (round % 2 ? viewOfView : tableOf)(plain, execution),
      grouping: { by, order, textOrder },
      execution,
      group: over([]),
      peers: over(terms),
      rows: (frame) => over([...terms, 'rowid'], frame),
      label: JSON.stringify({ round, by, order, textOrder }),
    })
  }
}

const columnsOf = (rows, count) =>
  Array.from({ length: count }, (_, at) => rows.map((row) => row[at]))

test('every op agrees with DuckDB', () =>
  eachCase(async ({ plain, table, grouping, execution, group, peers, rows, label }) => {
    const [column, number, size] = [pick(...plain.names), pick('c0', 'c4'), pick(1, 2, 5, 1200)]
    const moving = rows(`ROWS ${size - 1} PRECEDING`)
    const whole = rows('ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING')
    const before = `lag(${number}, ${size}) ${rows()}`
    const pairs = [
      [{ op: 'rowNumber' }, `row_number() ${rows()}`],
      [{ op: 'rank' }, `rank() ${peers}`],
      [{ op: 'denseRank' }, `dense_rank() ${peers}`],
      [{ op: 'previous', column, size }, `lag(${column}, ${size}) ${rows()}`],
      [{ op: 'next', column, size }, `lead(${column}, ${size}) ${rows()}`],
      [{ op: 'previous', column: 'c1' }, `lag(c1) ${rows()}`],
      [{ op: 'change', column: number, size }, `${number} - ${before}`],
      [{ op: 'change', column: 'c2' }, `epoch_ms(c2 - lag(c2) ${rows()}) / 864e5`],
      [
        { op: 'percentChange', column: number, size },
        `100 * (${number} - ${before}) / nullif(${before}, 0)`,
      ],
      [{ op: 'runningSum', column: number }, `fsum(${number}) ${rows('ROWS UNBOUNDED PRECEDING')}`],
      [{ op: 'movingSum', column: number, size }, `fsum(${number}) ${moving}`],
      [{ op: 'movingMean', column: number, size }, `favg(${number}) ${moving}`],
      [{ op: 'movingMean', column: 'c3', size }, `avg(c3::INT) ${moving}`],
      [{ op: 'share', column: number }, `${number} / nullif(fsum(${number}) ${group}, 0)`],
      [{ op: 'size' }, `count(*) ${group}`],
      [{ op: 'nunique', column }, `count(DISTINCT ${column}) ${group}`],
      [{ op: 'max', column }, `max(${column}) ${group}`],
      [{ op: 'median', column: number }, `median(${number}) ${group}`],
      [{ op: 'first', column }, `first_value(${column} IGNORE NULLS) ${whole}`],
      [{ op: 'last', column }, `last_value(${column} IGNORE NULLS) ${whole}`],
    ]
    const wanted = await duck.rows(`SELECT ${pairs.map(([, sql]) => sql)} FROM t ORDER BY rowid`)
    const windows = pairs.map(([each]) => ({ ...each, ...grouping }))
    const made = windowed(table, windows, execution)
    for (const [index, values] of columnsOf(wanted, pairs.length).entries()) {
      try {
        expectClose(made[index], values)
      } catch (error) {
        error.message = `${pairs[index][1]} ${label}\n${error.message}`
        throw error
      }
    }
  }))

test('top rows and duplicates agree with DuckDB', () =>
  eachCase(async ({ plain, table, grouping, execution, group, rows, label }) => {
    const kept = async (condition) => {
      const marks = await duck.rows(`SELECT ${condition} FROM t ORDER BY rowid`)
      return plain.rows.filter((_, row) => marks[row][0])
    }
    const plainRows = (result) => JSON.stringify(rowsOf(result))
    for (const count of [0, 1, 3]) {
      const wanted = JSON.stringify(await kept(`row_number() ${rows()} <= ${count}`))
      expect(plainRows(topRows(table, count, grouping, execution)), label).toBe(wanted)
    }
    const equal = grouping.by.length > 0 ? group : `OVER (PARTITION BY ${plain.names})`
    const wanted = JSON.stringify(await kept(`count(*) ${equal} > 1`))
    expect(plainRows(duplicateRows(table, grouping.by, execution)), label).toBe(wanted)
  }))

test('every aggregate gives each row the figure of its group', () => {
  const table = tableOf(longTable(5))
  const keys = readValues(table.vectors[1])
  for (const op of AGGREGATE_OPS) {
    const aggregate = {
      op,
      column: 'c4',
      name: 'figure',
      ...(op === 'percentile' && { percent: 90 }),
    }
    const figures = new Map(rowsOf(groupTable(table, ['c1'], [aggregate], executions[0])))
    const [made] = windowed(table, [{ ...aggregate, by: ['c1'] }], executions[0])
    expect(made, op).toEqual(keys.map((key) => figures.get(key)))
  }
})

const numbersTable = (values) =>
  tableOf({ names: ['x'], types: ['number'], rows: values.map((value) => [value]) })

test.each([
  ['cents', () => Math.floor(random() * 2e4 - 1e4) / 100],
  ['decimals too far apart to pack', () => pick(0.1, 0.2, -0.3, 1e-7, 123456789012.5)],
  ['long values among short ones', () => pick(0.1, 0.2, 0.7, 0.1 + 0.2, 1 / 3)],
  ['long values', () => random() * 100 - 50],
  [
    'a few long and huge values',
    () => (random() < 0.06 ? pick(1 / 3, 1e200, -1e295) : pick(0.1, 0.2)),
  ],
])('running and moving sums of %s are exact, and rounded once', (_, draw) => {
  const values = Array.from({ length: 330 }, () => (random() < 0.1 ? null : draw()))
  const over = (figure, size) =>
    values.map((_value, row) => {
      const present = values.slice(Math.max(0, row + 1 - size), row + 1).filter((x) => x !== null)
      return present.length > 0 ? figure(present) : null
    })
  const windows = [
    { op: 'runningSum', column: 'x' },
    { op: 'movingSum', column: 'x', size: 3 },
    { op: 'movingMean', column: 'x', size: 9 },
  ]
  const wanted = [over(exactSum, Infinity), over(exactSum, 3), over(exactMean, 9)]
  for (const execution of executions) {
    expect(windowed(numbersTable(values), windows, execution)).toEqual(wanted)
  }
})

test('a moving sum recovers from an infinity', () => {
  const table = numbersTable([1, Infinity, 2, 3, -Infinity, Infinity, 0.1, 0.2])
  expect(windowed(table, [{ op: 'movingSum', column: 'x', size: 2 }], executions[0])).toEqual([
    [1, Infinity, Infinity, 5, -Infinity, null, Infinity, 0.3],
  ])
})
