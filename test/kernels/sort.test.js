import fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { sortTable } from '../../src-engine/kernels/sort/sort.ts'
import { openDuckDB } from '../support/duckdb.js'
import {
  executions,
  indexedTableOf,
  plainTables,
  rowsOf,
  seededRandom,
  tableOf,
  valueKinds,
} from '../support/tables.js'

const duck = await openDuckDB()
afterAll(() => duck.close())

const kinds = {
  ...valueKinds,
  number: [...valueKinds.number, fc.double({ noNaN: true })],
  text: [...valueKinds.text, fc.string({ unit: fc.constantFrom('\0', 'a'), maxLength: 8 })],
}

/** Adds each row's position, so that the order of equal keys is checked too. */
function numbered({ names, types, rows }) {
  return {
    names: [...names, 'position'],
    types: [...types, 'number'],
    rows: rows.map((row, position) => [...row, position]),
  }
}

async function expectOrder(plain, order, tables, execution) {
  await duck.load('t', plain)
  const keys = order.map((key) => `${key.column} ${key.descending ? 'DESC' : 'ASC'} NULLS LAST`)
  const expected = await duck.rows(`SELECT position FROM t ORDER BY ${keys}, position`)
  for (const table of tables) {
    const sorted = rowsOf(sortTable(table, order, execution))
    expect(sorted.map((row) => row.at(-1))).toEqual(expected.flat())
  }
}

describe.each(executions)('$threads threads', (execution) => {
  test('orders rows as DuckDB does, keeping equal rows in place', async () => {
    const directions = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 })
    await fc.assert(
      fc.asyncProperty(plainTables({ kinds, maxRows: 120 }), directions, (keys, descending) => {
        const plain = numbered(keys)
        const order = keys.names.map((column, index) => ({ column, descending: descending[index] }))
        const tables = [tableOf(plain, execution), indexedTableOf(plain, execution)]
        return expectOrder(plain, order, tables, execution)
      }),
      { seed: 3, numRuns: 80 },
    )
  })
})

test('sorts skewed keys in many passes', async () => {
  const random = seededRandom(4)
  const rows = Array.from({ length: 30_000 }, () => [
    random() < 0.6 ? 7 : Math.floor(random() ** 4 * 1e9),
    random() < 0.1 ? null : (random() - 0.5) * 10 ** Math.floor(random() * 3),
    `https://example.test/${Math.floor(random() * 1e6).toString(7)}`,
  ])
  const plain = numbered({ names: ['a', 'b', 'c'], types: ['number', 'number', 'text'], rows })
  const execution = { threads: 2, morselRows: 500 }
  const table = tableOf(plain, execution)
  for (const columns of ['a', 'b', 'c', 'ac', 'ab']) {
    const order = [...columns].map((column, index) => ({ column, descending: index === 1 }))
    await expectOrder(plain, order, [table], execution)
  }
})

test('sorts texts with long common parts, and with bytes that a sample does not show', async () => {
  const random = seededRandom(8)
  const pick = (choices) => choices[Math.floor(random() * choices.length)]
  const rare = () => pick(['\0', ' ', 'c', 'z', 'é', '🐙', ''])
  const textOf = () =>
    Array.from({ length: 1 + random() * 5 }, () =>
      random() < 0.001 ? rare() : pick(['b', 'd', 'bd', 'b'.repeat(13), 'd'.repeat(28)]),
    ).join('')
  const rows = Array.from({ length: 20_000 }, (_, row) => [
    random() < 0.02 ? null : textOf(),
    `id-${random() < 0.002 ? rare() : ''}${Math.floor(random() * 15_000)}`,
    row % 3,
    // A sample takes every tenth row, and so sees none of those that stray from the prefix.
    'bd\0é'.repeat(20).slice(0, row % 50 === 1 ? row % 79 : 80) + rare() + (row % 7 ? row : ''),
  ])
  const plain = numbered({ names: [...'abcd'], types: ['text', 'text', 'number', 'text'], rows })
  for (const execution of [executions[0], { threads: 2, morselRows: 100 }]) {
    const table = withPlainTexts(tableOf(plain, execution))
    for (const [index, columns] of [
      'a',
      'b',
      'ab',
      'd',
      'ca',
      'ac',
      'ba',
      'a',
      'b',
      'd',
    ].entries()) {
      const order = [...columns].map((column) => ({ column, descending: index > 4 }))
      await expectOrder(plain, order, [table], execution)
    }
  }
})

/** The same table with no dictionaries, which would be sorted by their codes. */
function withPlainTexts(table) {
  const vectors = table.vectors.map((vector) => {
    const { form, entries, codes } = vector.storage
    return form === 'dictionary'
      ? { ...vector, storage: entries, rows: Int32Array.from(codes) }
      : vector
  })
  return { ...table, vectors }
}
