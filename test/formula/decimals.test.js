import { afterAll, beforeAll, expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { computeVector, filterTable } from '../../src-engine/formula/index.ts'
import { schemaOf } from '../../src-engine/columns/schema.ts'
import { openDuckDB } from '../support/duckdb.js'
import { formulaToSql, macrosFor } from '../support/duckdb-sql.js'
import { executions, indexedTableOf, seededRandom, tableOf } from '../support/tables.js'
import { EXACT, exactPower, exactRound } from './exact-decimals.js'

const ROUNDS = Number(process.env.OCTOPUS_TEST_ROUNDS ?? 1)
const random = seededRandom(15)
const below = (limit) => Math.floor(random() * limit)
const pick = (list) => list[below(list.length)]
const decimal = (digits, places) =>
  Number(
    `${pick(['', '-'])}${Array.from({ length: digits }, () => below(10)).join('')}e${-places}`,
  ) + 0

const EDGES = [
  0,
  1,
  0.999999999999999,
  999999999999999,
  99999999999999.9,
  0.1,
  1e15,
  1e14,
  1e-22,
  1e-11,
  1e-23,
  2 ** -15,
  2 ** 40,
  1.00000000000001,
  0.500000000000005,
  0.123456789012345,
  1e8,
  12345.6789,
  0.1 + 0.2,
  1e300,
  0.001,
  0.2,
]

/** Each makes the source of one column's values. */
const COLUMNS = [
  (digits = 1 + below(4), places = below(4)) =>
    () =>
      decimal(digits, places),
  (digits = 1 + below(9), places = below(10)) =>
    () =>
      decimal(digits, places),
  (base = 10 ** below(13)) =>
    () =>
      EXACT['+'](base, decimal(2, 2)),
  () => () => decimal(1 + below(15), below(23)),
  (places = below(18)) =>
    () =>
      decimal(14 + below(3), places),
  () => () => (random() < 0.3 ? random() * 100 : decimal(3, 1)),
  () => () => pick(EDGES) * pick([1, -1]) + 0,
]

let duck
beforeAll(async () => (duck = await openDuckDB()))
afterAll(() => duck.close())

const plainOfRows = (rows) => ({
  names: ['a', 'b', 'c'],
  types: ['number', 'number', 'number'],
  rows,
})

function randomRows(count) {
  const alike = random() < 0.5 ? pick(COLUMNS) : undefined
  const cells = [0, 1, 2].map(() => (alike ?? pick(COLUMNS))())
  return Array.from({ length: count }, () => cells.map((cell) => (random() < 0.03 ? null : cell())))
}

/** The rows as they pack, through a row index, and as floats. */
function formsOf(rows) {
  const table = tableOf(plainOfRows(rows))
  const vectors = table.vectors.map((vector, index) => ({
    ...vector,
    storage: { form: 'floats', values: Float64Array.from(rows, (row) => row[index] ?? NaN) },
  }))
  return [table, indexedTableOf(plainOfRows(rows)), { ...table, vectors }]
}

/** A formula, and what it gives for a row. */
function randomFormula(depth) {
  if (depth === 0) {
    const [index, value] = [below(4), pick([100, 0.1, 0.25, 3, 1.1, 0.07, 0.2, decimal(3, 2)])]
    return index < 3 ? ['abc'[index], (row) => row[index]] : [`(${value})`, () => value]
  }
  const operator = pick(Object.keys(EXACT))
  const [[left, first], [right, second]] = [depth - 1, below(depth)].map(randomFormula)
  const value = (row) => EXACT[operator](first(row), second(row))
  if (random() < 0.85) return [`(${left} ${operator} ${right})`, value]
  return [`floor(${left} ${operator} ${right})`, (row) => value(row) && Math.floor(value(row))]
}

function expectValues(forms, formula, expected) {
  for (const table of forms) {
    expect(readValues(computeVector(table, formula, executions[0])), formula).toEqual(expected)
  }
}

/** Both forms of the SQL: from the columns' types alone, and with their places known. */
async function expectSql(table, formula, expected, shown = (value) => value) {
  for (const sql of new Set(
    [schemaOf(table).map(({ name, type }) => ({ name, type })), table].map((each) =>
      formulaToSql(formula, each),
    ),
  )) {
    const rows = await duck.rows(`${macrosFor(sql)}SELECT ${sql} FROM t ORDER BY rowid`)
    const values = rows.map(([value]) => (value === null || Number.isNaN(value) ? null : value + 0))
    expect(values.map(shown), sql).toEqual(expected.map(shown))
  }
}

test('a quotient of prices is exact whenever it ends, however late', () => {
  const cents = () => pick([below(40_000), 2 ** below(16), 5 ** below(7), 3 * 2 ** below(14)])
  const rows = Array.from({ length: 3000 }, () => [
    (cents() * pick([1, -1, 3])) / 100 + 0,
    cents() / 100,
    0,
  ])
  const expected = rows.map(([a, b]) => EXACT['/'](a, b))
  expectValues(formsOf(rows), 'a / b', expected)
})

test.each([
  ['a - b', 12.8, 5, 7.8],
  ['a + b', 0.1, 0.2, 0.3],
  ['a - b', 1000000.1, 1000000, 0.1],
  ['a - b', 1, 0.999999999999999, 1e-15],
  ['a * b', 1.1, 1.1, 1.21],
  ['a * b', 12345.6789, 1e8, 1234567890000],
  ['a / b', 0.3, 0.1, 3],
  ['a / b', 1, 0.3, 1 / 0.3],
  ['floor(a / b * 1000)', 5.7, 100, 57],
  ['a % b', 0.3, 0.1, 0],
  ['a ^ b', 1.1, 3, 1.331],
  ['pow(a, b)', 0.1, -2, 100],
  ['round(a, 2) + b', 1.005, 0, 1.01],
  ['round(a * b, 2)', -1.45, 0.1, -0.15],
  ['a + b', 1 / 3, 0.1, 1 / 3 + 0.1],
])('%s of %d and %d is %d, from columns and from constants', async (formula, a, b, expected) => {
  const forms = formsOf([[a, b, 0]])
  expectValues(forms, formula, [expected])
  expectValues(forms, formula.replace(/\ba\b/, `(${a})`).replace(/\bb\b/, `(${b})`), [expected])
  expect(filterTable(forms[0], `${formula} = ${expected}`, executions[0]).rowCount).toBe(1)
  await duck.load('t', plainOfRows([[a, b, 0]]))
  await expectSql(forms[0], formula, [expected])
})

test('arithmetic is exact where it fits and binary elsewhere, however columns are stored', () => {
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const rows = randomRows(round % 50 ? 101 : 4200)
    const forms = formsOf(rows)
    for (const depth of [1, 1, 2, 3]) {
      const [formula, valueOf] = randomFormula(depth)
      const values = rows.map(valueOf)
      expectValues(forms, formula, values)
      const target = pick(values.filter(Number.isFinite)) ?? 0
      const holds = (test) => values.map((value) => (value === null ? null : test(value)))
      expectValues(
        forms,
        `${formula} = ${target}`,
        holds((value) => value === target),
      )
      expectValues(
        forms,
        `${target} < ${formula}`,
        holds((value) => target < value),
      )
    }
  }
})

test('the SQL gives the same values', async () => {
  for (let round = 0; round < 12 * ROUNDS; round++) {
    const rows = randomRows(200)
    await duck.load('t', plainOfRows(rows))
    for (const depth of [1, 1, 2]) {
      const [formula, valueOf] = randomFormula(depth)
      await expectSql(tableOf(plainOfRows(rows)), formula, rows.map(valueOf))
    }
  }
})

test('every pair of numbers at the edges, here and in SQL', async () => {
  const rows = EDGES.flatMap((a) =>
    EDGES.flatMap((b) => [
      [a, b, 0],
      [-a + 0, b, 0],
    ]),
  )
  const forms = formsOf(rows)
  await duck.load('t', plainOfRows(rows))
  for (const [operator, exact] of Object.entries(EXACT)) {
    const expected = rows.map(([a, b]) => exact(a, b))
    expectValues(forms, `a ${operator} b`, expected)
    await expectSql(forms[0], `a ${operator} b`, expected)
  }
})

test('a whole power is exact where it fits', async () => {
  const rows = Array.from({ length: 1000 }, () => [
    decimal(1 + below(3), below(4)),
    below(13) - 4,
    0,
  ])
  const expected = rows.map(([a, b]) => exactPower(a, b))
  expectValues(formsOf(rows), 'a ^ b', expected)
  await duck.load('t', plainOfRows(rows))
  // The last digit of a long power depends on the maths library.
  const isExact = (row) => expected[row] !== rows[row][0] ** rows[row][1] + 0
  await expectSql(formsOf(rows)[0], 'a ^ b', expected, (value, row) =>
    isExact(row) ? value : Math.sign(value),
  )
})

test('round takes halves away from zero as the number is written', async () => {
  for (let round = 0; round < 31 * ROUNDS; round++) {
    const decimals = (round % 31) - 15
    const tie = () => Number(`${decimal(1 + below(round % 2 ? 3 : 14), 0)}5e${-decimals - 1}`)
    const rows = randomRows(200).map((row, index) => (index % 2 ? row : [tie(), 0, 0]))
    const forms = formsOf(rows)
    const formula = `round(a, ${decimals})`
    const values = readValues(computeVector(forms[0], formula, executions[0]))
    const expected = rows.map(([a], row) => exactRound(a, decimals) ?? values[row])
    expectValues(forms, formula, expected)
    await duck.load('t', plainOfRows(rows))
    await expectSql(forms[0], formula, expected)
  }
})

test('the SQL needs no macro where the places are known, and stays small when nested', async () => {
  const rows = [[12.8, 5, 1 / 3]]
  const [table] = formsOf(rows)
  expect(formulaToSql('a - b', table)).toBe('round("a" - "b", 13)')
  expect(formulaToSql('b * 2', table)).toBe('("b" * 2)')
  expect(macrosFor(formulaToSql('round(a / 100, 2)', table))).toBe('')
  await duck.load('t', plainOfRows(rows))
  const formula = `a${' + 0.1'.repeat(40)}`
  await expectSql(table, formula, [16.8])
})
