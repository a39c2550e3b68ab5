import { expect, test } from 'vitest'
import { proposeGroups } from '../../src-engine/queries/propose-groups.ts'
import { executions, seededRandom, tableOf } from '../support/tables.js'

const DAY = 86_400_000
const random = seededRandom(5)
const upTo = (limit) => Math.floor(random() * limit)

function proposalFor(column, types, count, rowAt) {
  const rows = Array.from({ length: count }, (_, row) => rowAt(row))
  const table = tableOf({ names: Object.keys(types), types: Object.values(types), rows })
  return proposeGroups({ table, column }, executions[0])
}

test.each([
  ['interleaved', (row) => [row % 20, Math.floor(row / 20)]],
  ['one after another', (row) => [Math.floor(row / 3000), row % 3000]],
])('series that come %s are told apart, also from a sample', (_, placeOf) => {
  const types = { note: 'text', shop: 'text', day: 'date', sales: 'number' }
  const proposal = proposalFor('sales', types, 60_000, (row) => {
    const [shop, day] = placeOf(row)
    return [`note ${upTo(4)}`, `shop ${shop}`, day * DAY, random()]
  })
  expect(proposal).toMatchObject({ series: ['shop'], time: 'day', category: 'shop' })
})

test('a year is a time, and a series can take two columns', () => {
  const types = { year: 'number', age: 'number', sex: 'text', people: 'number' }
  const rowAt = (row) => [
    1900 + (row % 10),
    Math.floor(row / 20),
    'fm'[Math.floor(row / 10) % 2],
    row,
  ]
  expect(proposalFor('people', types, 200, rowAt)).toMatchObject({
    time: 'year',
    series: ['age', 'sex'],
  })
})

test('events that share days by chance are one series', () => {
  const types = { id: 'number', day: 'date', city: 'text', amount: 'number' }
  const rowAt = (row) => [row, upTo(50) * DAY, `city ${upTo(5)}`, upTo(9999) / 100]
  expect(proposalFor('city', types, 900, rowAt)).toEqual({
    measure: 'amount',
    category: 'city',
    time: 'day',
    isDaily: true,
    series: [],
  })
})

test('a table without rows still gets an answer', () => {
  expect(proposalFor('a', { a: 'text', b: 'number', c: 'date' }, 0).series).toEqual([])
})
