import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { groupIds } from '../../src-engine/kernels/group/group-ids.ts'
import { groupTable } from '../../src-engine/kernels/group/group-table.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainTables,
  rowsOf,
  seededRandom,
  tableOf,
} from '../support/tables.js'

const SQL = {
  size: () => 'count(*)',
  count: (c) => `count(${c})`,
  nunique: (c) => `count(DISTINCT ${c})`,
  min: (c) => `min(${c})`,
  max: (c) => `max(${c})`,
  first: (c) => `first(${c} ORDER BY rowid) FILTER (${c} IS NOT NULL)`,
  last: (c) => `last(${c} ORDER BY rowid) FILTER (${c} IS NOT NULL)`,
  sum: (c) => `fsum(${c}::DOUBLE)`,
  mean: (c) => `avg(${c}::DOUBLE)`,
  median: (c) => `median(${c}::DOUBLE)`,
  std: (c) => `stddev_samp(${c}::DOUBLE)`,
  var: (c) => `var_samp(${c}::DOUBLE)`,
}
const ANY_TYPE = ['size', 'count', 'nunique', 'min', 'max', 'first', 'last']
const opsFor = (type) => (type === 'text' || type === 'date' ? ANY_TYPE : Object.keys(SQL))

let duckdb
beforeAll(async () => (duckdb = await openDuckDB()))
afterAll(() => duckdb.close())

function expected(keys, aggregates) {
  const columns = [...keys, ...aggregates.map(({ op, column }) => SQL[op](column))]
  const grouping = keys.length > 0 ? `GROUP BY ${keys} ORDER BY min(rowid)` : ''
  return duckdb.rows(`SELECT ${columns} FROM t ${grouping}`)
}

const queries = plainTables().chain((plain) => {
  const aggregate = fc.nat(plain.names.length - 1).chain((at) =>
    fc.record({
      op: fc.constantFrom(...opsFor(plain.types[at])),
      column: fc.constant(plain.names[at]),
      name: fc.constant('result'),
    }),
  )
  return fc.record({
    plain: fc.constant(plain),
    keys: fc.shuffledSubarray(plain.names),
    aggregates: fc.array(aggregate, { minLength: 1, maxLength: 3 }),
    build: fc.constantFrom(tableOf, indexedTableOf),
  })
})

describe.each(executions)('with $threads threads', (execution) => {
  test('groups and aggregates as DuckDB does', async () => {
    const agrees = async ({ plain, keys, aggregates, build }) => {
      await duckdb.load('t', plain)
      const result = groupTable(build(plain, execution), keys, aggregates, execution)
      expectClose(rowsOf(result), await expected(keys, aggregates), { tolerance: 1e-7 })
    }
    await fc.assert(fc.asyncProperty(queries, agrees), { seed: 11, numRuns: 200 })
  })

  test('numbers groups in order of first appearance', () => {
    const agrees = (plain, build) => {
      const seen = [...new Set(plain.rows.map((row) => JSON.stringify(row)))]
      const wanted = plain.rows.map((row) => seen.indexOf(JSON.stringify(row)))
      const { ids, firsts, count } = groupIds(build(plain, execution).vectors, execution)
      expect([...ids]).toEqual(wanted)
      expect([...firsts]).toEqual(seen.map((_, id) => wanted.indexOf(id)))
      expect(count).toBe(seen.length)
    }
    const builds = fc.constantFrom(tableOf, indexedTableOf)
    fc.assert(fc.property(plainTables(), builds, agrees), { seed: 12, numRuns: 150 })
  })
})

describe('a table of many morsels', () => {
  const random = seededRandom(5)
  const upTo = (limit) => Math.floor(random() * limit)
  const plain = {
    names: ['few', 'many', 'wide', 'cents', 'real'],
    types: ['text', 'number', 'number', 'number', 'number'],
    rows: Array.from({ length: 200_000 }, () => [
      `k${upTo(40)}`,
      upTo(9000),
      upTo(150_000) / 7,
      random() < 0.1 ? null : upTo(2e9) / 100,
      random() < 0.1 ? null : random() - 0.3,
    ]),
  }
  const table = tableOf(plain)
  beforeAll(() => duckdb.load('t', plain))
  const each = (ops) =>
    ops.flatMap((op) => ['cents', 'real'].map((column) => ({ op, column, name: op })))

  test.each([
    [['few'], ['sum', 'mean', 'min', 'max']],
    [['many'], ['sum', 'count']],
    [['few'], ['median', 'std', 'nunique']],
    [['wide'], ['sum']],
  ])('by %j gives %j, to the same bits on any number of threads', async (keys, ops) => {
    const [alone, together] = [1, 5].map((threads) =>
      rowsOf(groupTable(table, keys, each(ops), { threads, morselRows: 50_000 / threads })),
    )
    expect(JSON.stringify(together)).toBe(JSON.stringify(alone))
    expectClose(alone, await expected(keys, each(ops)))
  })
})

test.each([2, 3, 8])('%i threads that share out the groups agree with DuckDB', async (threads) => {
  const random = seededRandom(threads)
  const maybe = (value) => (random() < 0.1 ? null : value)
  const rows = Array.from({ length: 40_000 }, () => {
    const key = Math.floor(random() * 9000)
    return [maybe(key), maybe(key * 1e9), maybe(Math.floor(random() * 500) / 4), maybe(random())]
  })
  const plain = { names: ['k', 'far', 'n', 'f'], types: Array(4).fill('number'), rows }
  const aggregates = ['size', 'count', 'sum', 'min', 'max'].flatMap((op) =>
    ['n', 'f'].map((column) => ({ op, column, name: `${column}_${op}` })),
  )
  await duckdb.load('t', plain)
  for (const key of ['k', 'far']) {
    const result = groupTable(tableOf(plain), [key], aggregates, { threads, morselRows: 1000 })
    expectClose(rowsOf(result), await expected([key], aggregates), { tolerance: 1e-9 })
  }
})

test.each(['number', 'text'])('keeps apart %s keys that share a hash', (type) => {
  // Among this many keys, some twenty pairs have the same 32 bits.
  const count = 400_000
  const random = seededRandom(6)
  const keys = Array.from({ length: count }, (_, at) => at + random())
  const rows = [...keys, ...keys.toReversed()].map((key) => [key])
  const { vectors } = tableOf({ names: ['key'], types: [type], rows })
  const { ids } = groupIds(vectors, { threads: 2, morselRows: 65_536 })
  expect(ids.findIndex((id, row) => id !== Math.min(row, 2 * count - 1 - row))).toBe(-1)
})

describe('arithmetic', () => {
  const over = (type, values, op) => {
    const table = tableOf({ names: ['x'], types: [type], rows: values.map((value) => [value]) })
    return groupTable(table, [], [{ op, column: 'x', name: op }], executions[0])
  }
  const result = (values, op) => rowsOf(over('number', values, op))[0][0]

  test('sums short decimals exactly', () => expect(result([0.1, 0.2], 'sum')).toBe(0.3))

  test('keeps small terms beside large ones', () => {
    expect(result([1e100, 1 / 3, -1e100], 'sum')).toBe(1 / 3)
    expect(result([1e15 + 0.25, 1e15 + 1.25, 1e15 + 2.25], 'var')).toBe(1)
  })

  test('carries infinities through a sum', () => {
    expect(result([1, Infinity], 'sum')).toBe(Infinity)
    expect(result([-Infinity, Infinity], 'sum')).toBe(null)
  })

  test.each(['mean', 'median'])('the %s of dates is a date', (op) => {
    const table = over('date', [0, 86_400_000], op)
    expect([table.vectors[0].type, rowsOf(table)]).toEqual(['date', [[43_200_000]]])
  })

  test('refuses a wrong type or operation, and names the choices', () => {
    expect(() => over('text', ['a'], 'sum')).toThrow(/"x" is text, but this needs number/)
    expect(() => over('text', ['a'], 'toString')).toThrow(/Choose from: size, count/)
  })
})
