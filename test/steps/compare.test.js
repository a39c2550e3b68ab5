import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { DataFrame } from '../../src-engine/index.ts'
import { proposeRowKey } from '../../src-engine/queries/propose-row-key.ts'
import { compareTables } from '../../src-engine/steps/parts/comparison.ts'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainTables,
  rowsOf,
  seededRandom,
  tableOf,
} from '../support/tables.js'

let duck
beforeAll(async () => void (duck = await openDuckDB()))
afterAll(() => duck.close())

const unsigned = (rows) => rows.map((row) => row.map((cell) => (cell === 0 ? 0 : cell)))

test('the rows and the counts are those of a full join in DuckDB', async () => {
  const random = seededRandom(3)
  const pick = (list) => list[Math.floor(random() * list.length)]
  const types = ['number', 'text', 'date', 'boolean', 'number', 'text']
  const plains = fc.sample(plainTables({ types, maxRows: 50 }), { seed: 11, numRuns: 70 })
  for (const [round, plain] of plains.entries()) {
    const places = pick([[0], [1], [2], [3], [0, 1], [1, 2, 3], [0, 1, 2, 3, 4, 5]])
    const keys = places.map((at) => plain.names[at])
    const others = plain.names.filter((name) => !keys.includes(name))
    const keyOf = (row) => JSON.stringify(places.map((at) => row[at]))
    const version = (rows) => ({
      ...plain,
      rows: [
        ...new Map(rows.filter(() => random() < 0.8).map((row) => [keyOf(row), row])).values(),
      ],
    })
    const edited = plain.rows.map((row) =>
      row.map((cell, at) => (random() < 0.08 ? pick([null, pick(plain.rows)[at]]) : cell)),
    )
    const older = version(round === 1 ? [] : plain.rows)
    const newer = version(round === 2 ? [] : edited.reverse())
    await duck.load('o', older)
    await duck.load('n', newer)
    const differs = (name) => `o.${name} IS DISTINCT FROM n.${name}`
    const join = `FROM o FULL JOIN n ON ${keys.map((key) => `o.${key} IS NOT DISTINCT FROM n.${key}`).join(' AND ')}`
    const expected = await duck.rows(`SELECT ${keys.map((key) => `coalesce(o.${key}, n.${key})`)},
        CASE WHEN o.rowid IS NULL THEN 'added' WHEN n.rowid IS NULL THEN 'removed' ELSE 'changed' END,
        ${others.map((name) => `o.${name}, n.${name}`)}
      ${join} WHERE ${['o.rowid + n.rowid IS NULL', ...others.map(differs)].join(' OR ')}
      ORDER BY o.rowid NULLS LAST, n.rowid`)
    const [[paired, ...byColumn]] = await duck.rows(
      `SELECT count(*), ${others.map((name) => `count(*) FILTER (${differs(name)})`)} ${join} WHERE o.rowid + n.rowid >= 0`,
    )

    const tables = [older, newer].map((side) => pick([tableOf, indexedTableOf])(side))
    const { table, comparison } = compareTables(...tables, { keys }, pick(executions))
    expect(unsigned(rowsOf(table)), `round ${round}`).toEqual(unsigned(expected))
    const count = (change) => expected.filter((row) => row[keys.length] === change).length
    expect(comparison).toMatchObject({
      added: count('added'),
      removed: count('removed'),
      changed: count('changed'),
      unchanged: paired - count('changed'),
      columns: byColumn.map((changed) => ({ changed })),
    })
  }
})

const frame = (columns) =>
  DataFrame.fromObjects(
    Object.values(columns)[0].map((_, row) =>
      Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, cells[row]])),
    ),
  )

test('a tolerance is exact on short decimals, and spares neither keys nor missing values', () => {
  const random = seededRandom(4)
  const cents = Array.from({ length: 500 }, () => Math.floor(random() * 1e7) - 5e6)
  const moves = cents.map(() => Math.floor(random() * 5) + 8)
  const id = cents.map((_, row) => row / 100)
  const older = frame({ id, x: cents.map((units) => units / 100).with(0, null) })
  const newer = frame({ id, x: cents.map((units, row) => (units + moves[row]) / 100) })
  const rows = older.compareWith(newer, ['id'], { tolerance: 0.1 }).toArray()
  expect(rows.map((row) => row.id)).toEqual(id.filter((_, row) => row === 0 || moves[row] > 10))
  expect(() => older.compareWith(newer, 'id', { tolerance: -1 })).toThrow('a number from 0')
})

test('a repeated key is an error that shows one', () => {
  const [once, twice] = [frame({ id: ['a', 'b'] }), frame({ id: ['c', 'b', 'a', 'b'] })]
  expect(() => once.compareWith(twice, 'id')).toThrow(/newer table.*id is "b"/)
  expect(() => twice.compareWith(once, 'id')).toThrow(/older table.*id is "b"/)
  expect(() => frame({ id: [1] }).compareWith(frame({ id: [null, 2, null] }), 'id')).toThrow(
    'id is missing',
  )
})

test('columns of one side are named, and those of two types are matched by value', () => {
  const older = frame({ change: [1, 2, 3], price: [1.5, 2, 3], gone: [0, 0, 0] })
  const newer = frame({ change: [1, 2, 3], price: ['1.50', 'ask', '3'], fresh: [0, 0, 0] })
  const result = older.compareWith(newer, ['change'])
  expect(result.toArray()).toEqual([
    { change: 2, change_2: 'changed', price_before: 2, price_after: 'ask' },
  ])
  expect(result.warnings.map(({ message }) => message)).toEqual([
    'Only in the older table, so not compared: "gone".',
    'Only in the newer table, so not compared: "fresh".',
    'Of another type now, so matched by value: "price" (was number, is text).',
  ])
})

test('the proposed key names one row, and is not a figure that happens to', () => {
  const propose = (names, rows, change) => {
    const types = rows[0].map((cell) => (typeof cell === 'string' ? 'text' : 'number'))
    const [left, right] = [rows, rows.map(change)].map((it) => tableOf({ names, types, rows: it }))
    return proposeRowKey({ left, right }, executions[0])
  }
  const rows = Array.from({ length: 12 }, (_, n) => ['abc'[n % 3], 2000 + Math.floor(n / 3), n * 7])
  const grown = (row, n) => (n === 4 ? row.with(2, 999) : row)
  expect(propose(['country', 'year', 'people'], rows, grown)).toEqual(['country', 'year'])
  expect(propose(['country', 'year', 'row_id'], rows, grown)).toEqual(['row_id'])
  const films = rows.map(([title, year, gross]) => [title, gross % 28, `${year}`])
  expect(propose(['title', 'gross', 'day'], films, (row) => row)).toEqual(['title', 'day'])
  expect(propose(['a'], [['x'], ['x']], (row) => row)).toEqual([])
})
