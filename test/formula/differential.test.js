import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { withVector } from '../../src-engine/columns/table.ts'
import { computeVector, filterTable } from '../../src-engine/formula/index.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { sortTable } from '../../src-engine/kernels/sort/sort.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql, macrosFor } from '../support/duckdb-sql.js'
import {
  executions,
  indexedTableOf,
  plainTables,
  seededRandom,
  tableOf,
} from '../support/tables.js'
import { formulaMaker } from './random-formulas.js'

const TYPES = ['number', 'text', 'date', 'boolean']
const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)

let duck
beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => duck.close())

const unsigned = (value) => (value === 0 ? 0 : value)

async function duckValues(sql) {
  const rows = await duck.rows(`${macrosFor(sql)}SELECT ${sql} FROM t ORDER BY rowid`)
  return rows.map(([value]) => unsigned(value))
}

function keptPositions(table, formula, execution) {
  const positions = vectorFromValues(
    'number',
    Array.from({ length: table.rowCount }, (_, row) => row),
  )
  return readValues(
    filterTable(withVector(table, '#', positions), formula, execution).vectors.at(-1),
  )
}

async function compare(tables, formula, type, execution) {
  const sql = formulaToSql(formula, tables[0])
  const expected = await duckValues(sql)
  for (const table of tables) {
    const vector = computeVector(table, formula, execution)
    expect(vector.type, formula).toBe(type)
    expect(readValues(vector).map(unsigned), `${formula}\n${sql}`).toEqual(expected)
    if (type !== 'boolean') continue
    const kept = expected.flatMap((value, row) => (value ? [row] : []))
    expect(keptPositions(table, formula, execution), formula).toEqual(kept)
  }
}

test.each(executions)('random formulas agree with DuckDB: %o', async (execution) => {
  const tables = fc.sample(plainTables({ types: [...TYPES, 'number', 'text', 'date'] }), {
    seed: execution.threads,
    numRuns: 10 * ROUNDS,
  })
  const random = seededRandom(execution.threads)
  for (const plain of [{ ...tables[0], rows: [] }, ...tables]) {
    await duck.load('t', plain)
    const make = formulaMaker(plain, random)
    const forms = [tableOf(plain, execution), indexedTableOf(plain)]
    for (let round = 0; round < 20; round++) {
      const type = round % 2 ? 'boolean' : TYPES[(round / 2) % 3]
      await compare(forms, make(type, 1 + (round % 3)), type, execution)
    }
  }
})

test('formulas over whole batches agree with DuckDB, in every width of code', async () => {
  const random = seededRandom(7)
  const below = (limit) => Math.floor(random() * limit)
  const cells = [
    ['number', () => below(5)],
    ['number', () => (below(60_000) - 500) / 100],
    ['number', () => below(2e9)],
    ['number', () => random() - 0.5],
    ['text', () => `Zone ${below(300)}`],
    ['text', () => `Bé ${below(1e9)} b`],
    ['date', () => 1.6e12 + 1000 * below(1e7)],
    ['boolean', () => random() < 0.05],
  ]
  const plain = {
    names: cells.map((_, index) => `c${index}`),
    types: cells.map(([type]) => type),
    rows: Array.from({ length: 9000 }, () =>
      cells.map(([, cell]) => (random() < 0.03 ? null : cell())),
    ),
  }
  await duck.load('t', plain)
  const make = formulaMaker(plain, random)
  const forms = [tableOf(plain), indexedTableOf(plain)]
  for (let round = 0; round < 30 * ROUNDS; round++) {
    const execution = { threads: 1 + (round % 2), morselRows: round % 4 < 2 ? 8192 : 4500 }
    const type = round % 5 ? 'boolean' : TYPES[(round / 5) % 3]
    await compare(forms, make(type, 1 + (round % 3)), type, execution)
  }
})

test('operators bind as they do when DuckDB reads the same text', async () => {
  const random = seededRandom(3)
  const pick = (...list) => list[Math.floor(random() * list.length)]
  const chain = (part, ...joints) =>
    `${part()} ${pick(...joints)} ${part()} ${pick(...joints)} ${part()}`
  const sum = () => chain(() => pick('a', 'b', '- a', '(a - b)'), '+', '-', '*')
  const comparison = () =>
    `${pick('', 'not ')}${sum()} ${pick('< b', '>= 0', '<> a', 'is null', 'not in (1, 2)', 'between a and 3')}`
  const values = [-2, 0, 1, 3, null]
  const plain = {
    names: ['a', 'b'],
    types: ['number', 'number'],
    rows: values.flatMap((a) => values.map((b) => [a, b])),
  }
  await duck.load('t', plain)
  for (let round = 0; round < 60; round++) {
    const formula = chain(comparison, 'and', 'or')
    expect(readValues(computeVector(tableOf(plain), formula, executions[0])), formula).toEqual(
      await duckValues(formula),
    )
  }
})

test('functions whose last digit depends on the maths library agree closely', async () => {
  const values = [-8, -1, -0.5, -0, 0, 0.3, 1, 2, 100, null]
  const plain = {
    names: ['a', 'b'],
    types: ['number', 'number'],
    rows: values.flatMap((a) => values.map((b) => [a, b])),
  }
  const table = tableOf(plain)
  await duck.load('t', plain)
  const calls = 'exp ln log10 log2 sin cos tan asin acos atan radians'
    .split(' ')
    .map((name) => `${name}(a)`)
  for (const formula of [...calls, 'a ^ b', 'pow(a, 0.5)', '2 ^ b']) {
    const rounded = (value) => (value === null ? null : value.toPrecision(12))
    const expected = await duckValues(formulaToSql(formula, schemaOf(table)))
    expect(readValues(computeVector(table, formula, executions[0])).map(rounded), formula).toEqual(
      expected.map(rounded),
    )
  }
})

test('a search through many texts at once finds what a search of each would', () => {
  const random = seededRandom(5)
  const letters = ['a', 'a', 'b', 'B', 'k', '.', 'é', 'É', '🐙']
  const word = (length) =>
    Array.from({ length }, () => letters[Math.floor(random() * letters.length)]).join('')
  const rows = Array.from({ length: 5000 }, (_, row) => [row, row % 50 ? word(row % 23) : null])
  rows[4501][1] = '\u212aa'
  rows[77][1] = `${word(40_000)}abkab`
  const table = tableOf({ names: ['n', 't'], types: ['number', 'text'], rows })
  const backwards = sortTable(table, [{ column: 'n', descending: true }], executions[0])
  expect(table.vectors[1].storage.form).toBe('spans')
  const copied = readValues(computeVector(table, 'trim(t)', executions[0]))
  expect(copied).toEqual(rows.map(([, t]) => t))
  for (const part of ['aa', 'ab.', 'ka', 'é', 'B', '🐙a', 'abkab', '']) {
    for (const [text, read] of [
      ['t', (t) => t],
      ['lower(t)', (t) => t.toLowerCase()],
    ]) {
      const expected = rows.map(([, t]) => (t === null ? null : read(t).includes(part)))
      const formula = `contains(${text}, '${part}')`
      expect(readValues(computeVector(table, formula, executions[0])), formula).toEqual(expected)
      expect(readValues(computeVector(backwards, formula, executions[0])).reverse()).toEqual(
        expected,
      )
      expect(keptPositions(table, `n % 3 = 0 and ${formula}`, executions[0])).toEqual(
        rows.flatMap(([n]) => (n % 3 === 0 && expected[n] ? [n] : [])),
      )
    }
  }
})

test('a computed column is stored as narrowly as one that is built from its values', () => {
  const columns = [
    [1, 2, null],
    [0, 254],
    [0, 255],
    [-0.25, 7, 70_000],
    [1, 1 / 3],
    [0, 2 ** 31],
    [1, Infinity],
    [null],
  ]
  for (const values of columns) {
    // The last value, which decides the storage, comes only in the last morsel.
    const rows = [...Array(20).fill(values[0]), ...values].map((value) => [value, 0])
    const table = tableOf({ names: ['a', 'zero'], types: ['number', 'number'], rows })
    expect(computeVector(table, 'a + zero', executions[1]).storage).toEqual(
      table.vectors[0].storage,
    )
  }
})
