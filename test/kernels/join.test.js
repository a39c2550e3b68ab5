import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { vectorFromNumbers } from '../../src-engine/kernels/build-vector.ts'
import { countJoin, JOIN_KINDS, joinTables } from '../../src-engine/kernels/join/join.ts'
import { expectClose } from '../support/close-to.js'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainOf,
  plainTables,
  rowsOf,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const on = (...names) => names.map((name) => ({ left: name, right: name }))

/** Two tables whose first `keyCount` columns are keys. The right one reuses keys of the left. */
const tablePairs = fc
  .array(fc.constantFrom(...Object.keys(valueKinds)), { minLength: 2, maxLength: 4 })
  .chain((types) =>
    fc.tuple(
      plainTables({ types, maxRows: 30 }),
      plainTables({ types, maxRows: 15 }),
      fc.array(fc.nat(), { maxLength: 15 }),
    ),
  )
  .map(([left, right, picks]) => {
    const reused = left.rows.length > 0 ? picks.map((n) => left.rows[n % left.rows.length]) : []
    return [left, { ...right, rows: [...right.rows, ...reused] }]
  })

async function expected(left, right, keys, how) {
  await duck.load('l', left)
  await duck.load('r', right)
  const condition = keys.map((key) => `l.${key} = r.${key}`).join(' AND ')
  if (how === 'semi' || how === 'anti') {
    return duck.rows(`SELECT l.* FROM l ${how} JOIN r ON ${condition} ORDER BY l.rowid`)
  }
  const columns = [
    ...left.names.map((name) =>
      keys.includes(name) ? `coalesce(l.${name}, r.${name})` : `l.${name}`,
    ),
    ...right.names.filter((name) => !keys.includes(name)).map((name) => `r.${name}`),
  ]
  const kind = how === 'outer' ? 'full' : how
  return duck.rows(
    `SELECT ${columns} FROM l ${kind} JOIN r ON ${condition} ORDER BY l.rowid, r.rowid`,
  )
}

test('every kind of join agrees with DuckDB, and so does its preview', async () => {
  const builds = fc.constantFrom(tableOf, indexedTableOf)
  const property = fc.asyncProperty(
    tablePairs,
    fc.constantFrom(...JOIN_KINDS),
    fc.constantFrom(...executions),
    fc.tuple(builds, builds),
    async ([left, right], how, execution, [buildLeft, buildRight]) => {
      const keys = left.names.slice(0, -1)
      const call = [buildLeft(left), buildRight(right), { keys: on(...keys), how }, execution]
      const rows = await expected(left, right, keys, how)
      expectClose(rowsOf(joinTables(...call)), rows, { tolerance: 0 })
      const matched = (a, b) =>
        a.rows.filter((x) =>
          b.rows.some((y) => keys.every((_, i) => x[i] !== null && x[i] === y[i])),
        ).length
      expect(countJoin(...call)).toEqual({
        leftMatched: matched(left, right),
        leftUnmatched: left.rows.length - matched(left, right),
        rightMatched: matched(right, left),
        rightUnmatched: right.rows.length - matched(right, left),
        rowCount: rows.length,
      })
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 150 })
})

test.each([
  ['whole numbers', ['number'], (n) => [n]],
  ['sparse numbers', ['number'], (n) => [n * Math.PI]],
  ['two keys with few values', ['number', 'text'], (n) => [n % 40, `k${Math.floor(n / 40)}`]],
  ['text', ['text'], (n) => [`key ${n}`]],
  [
    'three keys',
    ['number', 'text', 'number'],
    (n) => [n % 50, `k${n % 71}`, Math.floor(n / 100) / 3],
  ],
])('many rows on %s, with several threads', async (_, keyTypes, keysOf) => {
  const random = seededRandom(2)
  const keys = keyTypes.map((_, index) => `k${index}`)
  const plain = (length, name, keyOf) => ({
    names: [...keys, name],
    types: [...keyTypes, 'number'],
    rows: Array.from({ length }, (_, row) => [...keysOf(keyOf(row)), row]),
  })
  const left = plain(6000, 'a', () => Math.floor(random() * 1500))
  const right = plain(1200, 'b', (row) => 500 + (row % 1100))
  const spec = { keys: on(...keys), how: 'outer' }
  const joined = joinTables(tableOf(left), tableOf(right), spec, { threads: 3, morselRows: 100 })
  expect(JSON.stringify(rowsOf(joined))).toBe(
    JSON.stringify(await expected(left, right, keys, 'outer')),
  )
})

test.each([10, 90, 100])('a lookup that finds %i of 100 keys', (found) => {
  const plain = (name, rows) => ({ names: ['id', name], types: ['number', 'number'], rows })
  const left = plain(
    'row',
    Array.from({ length: 2000 }, (_, row) => [(row * 37) % 100, row]),
  )
  const right = plain('twice', Array.from({ length: found }, (_, id) => [id, 2 * id]).reverse())
  const rows = left.rows.map(([id, row]) => [id, row, id < found ? 2 * id : null])
  const joined = (how) =>
    rowsOf(joinTables(tableOf(left), tableOf(right), { keys: on('id'), how }, executions[1]))
  expect(joined('left')).toEqual(rows)
  expect(joined('inner')).toEqual(rows.filter(([id]) => id < found))
})

test.each([
  ['late in a morsel', [2500, 2501], 1],
  ['at both ends', [0, 6999], 100],
  ['never', [], 1000],
])('a lookup in part of the range of its keys, which misses %s', (_, misses, scale) => {
  const keyOf = (row) => (misses.includes(row) ? (row % 2 ? -900 : 900) : (row % 50) - 20) / scale
  const plain = (name, rows) => tableOf({ names: ['id', name], types: ['number', 'number'], rows })
  const left = Array.from({ length: 7000 }, (_, row) => [keyOf(row), row])
  const right = Array.from({ length: 50 }, (_, n) => [(n - 20) / scale, n])
  const spec = { keys: on('id'), how: 'inner' }
  const joined = joinTables(plain('row', left), plain('n', right), spec, {
    threads: 2,
    morselRows: 3000,
  })
  const kept = left.filter(([, row]) => !misses.includes(row))
  expect(rowsOf(joined)).toEqual(kept.map(([id, row]) => [id, row, row % 50]))
})

test('keys may have different names, and repeated names are numbered', () => {
  const types = ['number', 'text']
  const left = tableOf({ names: ['id', 'name'], types, rows: [[1, 'a']] })
  const right = tableOf({ names: ['ref', 'name'], types, rows: [[2, 'b']] })
  const spec = { keys: [{ left: 'id', right: 'ref' }], how: 'outer' }
  expect(plainOf(joinTables(left, right, spec, executions[0]))).toMatchObject({
    names: ['id', 'name', 'name_2'],
    rows: [
      [1, 'a', null],
      [2, null, 'b'],
    ],
  })
})

test('keys of different types are refused', () => {
  const left = tableOf({ names: ['id'], types: ['number'], rows: [[1]] })
  const right = tableOf({ names: ['id'], types: ['text'], rows: [['1']] })
  expect(() => joinTables(left, right, { keys: on('id'), how: 'inner' }, executions[0])).toThrow(
    '"id" is number on the left, and "id" is text on the right',
  )
})

test('a result too large to build is counted, and refused with its size', () => {
  const vectors = [vectorFromNumbers('number', new Float64Array(100_000))]
  const table = { names: ['id'], vectors, rowCount: 100_000 }
  const call = [table, table, { keys: on('id'), how: 'inner' }, executions[0]]
  expect(countJoin(...call).rowCount).toBe(1e10)
  expect(() => joinTables(...call)).toThrow('would give 10,000,000,000 rows')
})

test.each(['number', 'text'])('finds each of many distinct %s keys, and no other', (type) => {
  const keyOf = (at) =>
    at === 5 ? null : type === 'text' ? 'k'.repeat(at % 9) + (at || '') : at / 3
  const side = (name, numbers) =>
    tableOf({
      names: ['key', name],
      types: [type, 'number'],
      rows: numbers.map((at) => [keyOf(at), at]),
    })
  const lefts = Array.from({ length: 70_000 }, (_, at) => (at * 7) % 70_001)
  const rights = Array.from({ length: 2 ** 16 - 1 }, (_, at) => at)
  const spec = { keys: [{ left: 'key', right: 'key' }], how: 'inner' }
  const joined = joinTables(side('a', lefts), side('b', rights), spec, {
    threads: 2,
    morselRows: 5000,
  })
  const matched = lefts.filter((at) => at !== 5 && at < rights.length)
  expect(
    rowsOf(joined)
      .map(([, a, b]) => `${a} ${b}`)
      .join(),
  ).toBe(matched.map((at) => `${at} ${at}`).join())
})
