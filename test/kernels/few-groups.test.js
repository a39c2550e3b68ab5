import { describe, expect, test } from 'vitest'
import { fewGroups } from '../../src-engine/kernels/group/few-groups.ts'
import { groupIds } from '../../src-engine/kernels/group/group-ids.ts'
import { allocate } from '../../src-engine/runtime/memory.ts'
import { indexedTableOf, seededRandom, tableOf } from '../support/tables.js'

const ROWS = 60_000
const EXECUTIONS = [
  { threads: 1, morselRows: 65_536 },
  { threads: 2, morselRows: 1000 },
  { threads: 5, morselRows: 700 },
]

const random = seededRandom(31)
const upTo = (limit) => Math.floor(random() * limit)
const valuesOf = (count, make) => [null, ...Array.from({ length: count }, make)]
const ids = valuesOf(700, () => upTo(2e9))
const reals = [0, -0, Infinity, -Infinity, ...valuesOf(700, () => random() - 0.5)]
/** Every stretch of rows brings keys that the rows before it lack. */
const pick = (values, row) => values[upTo(1 + (values.length * row) / ROWS) % values.length]

function plainOf(types, rowAt) {
  const rows = Array.from({ length: ROWS }, (_, row) => rowAt(row))
  return { names: types.map((_, at) => `key${at}`), types, rows }
}

function expectGroupsOf({ rows }, groups) {
  const numbers = new Map()
  const firsts = []
  const wanted = rows.map((row, at) => {
    const key = row.map(String).join()
    if (!numbers.has(key)) numbers.set(key, firsts.push(at) - 1)
    return numbers.get(key)
  })
  expect(wanted.findIndex((id, row) => id !== groups.ids[row])).toBe(-1)
  expect([groups.count, [...groups.firsts]]).toEqual([firsts.length, firsts])
}

const few = {
  'long ids': plainOf(['number'], (row) => [pick(ids, row)]),
  floats: plainOf(['number'], (row) => [pick(reals, row)]),
  'a float, an id and a date': plainOf(['number', 'number', 'date'], (row) => [
    pick(reals.slice(0, 9), row),
    pick(ids.slice(0, 9), row),
    pick([null, 0, 1.7e12 + 1], row),
  ]),
}
const manyAtTheEnd = plainOf(['number'], (row) => [row < 0.7 * ROWS ? pick(reals, row) : random()])

describe.each(EXECUTIONS)('with $threads threads', (execution) => {
  const attempt = ({ vectors }) => fewGroups(vectors, allocate(Int32Array, ROWS), execution)

  test.each(Object.entries(few))('numbers %s in order of first appearance', (_, plain) => {
    for (const build of [tableOf, indexedTableOf]) expectGroupsOf(plain, attempt(build(plain)))
  })

  test('leaves keys that turn out to be many to the general path', () => {
    const table = tableOf(manyAtTheEnd)
    expect(attempt(table)).toBeUndefined()
    expectGroupsOf(manyAtTheEnd, groupIds(table.vectors, execution))
  })
})
