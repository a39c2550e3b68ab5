import { expect, test } from 'vitest'
import { proposeKey } from '../../src-engine/queries/propose-key.ts'
import { executions, tableOf } from '../support/tables.js'

function table(rowCount, columns) {
  const makers = Object.values(columns)
  const rows = Array.from({ length: rowCount }, (_, row) => makers.map((make) => make(row)))
  const types = rows[0].map((value) => (typeof value === 'string' ? 'text' : 'number'))
  return tableOf({ names: Object.keys(columns), types, rows })
}

const counter = (row) => row + 1
const cycle = (length) => (row) => ((row * 7) % length) + 1
const code = (row) => String(501 + row).padStart(5, '0')
const state = (row) => ['NY', 'MA', 'CT'][row % 3]
const zips = table(60_000, { latitude: (row) => 40 + row / 64, zip_code: code, state })
const zones = table(30, { LocationID: counter, Zone: (row) => `zone ${row}` })
const trips = table(200, { VendorID: cycle(2), PULocationID: cycle(30), DOLocationID: cycle(30) })

// prettier-ignore
test.each([
  ['zip = zip_code by value', table(50, { zip: (row) => 501 + 3 * row, state }), zips, 'zip'],
  ['zip = zip_code by value', table(50, { state, zip: (row) => 501 + 3 * row }), zips, 'state'],
  ['where = zip_code', table(50, { n: counter, where: (row) => code(99 * row) }), zips, 'n'],
  ['zip = zip_code by value', table(50, { zip: (row) => ` ${501 + row}` }), zips, 'zip'],
  ['PULocationID = LocationID', trips, zones, 'VendorID'],
  ['DOLocationID = LocationID', trips, zones, 'DOLocationID'],
  ['customer_id = id', table(40, { id: counter, customer_id: cycle(20) }), table(50, { id: counter, state }), 'id'],
  ['id = customer_id', table(20, { id: counter, state }), table(90, { id: counter, customer_id: cycle(20) }), 'id'],
  ['b = code', table(9, { code: (row) => `x${row}`, b: (row) => `y${row}` }), table(9, { code: (row) => `y${row}` }), 'code'],
  ['nothing', table(9, { a: counter }), table(9, { b: (row) => row + 0.5 }), 'a'],
])('%s is proposed (%#)', (expected, left, right, current) => {
  const key = proposeKey({ left, right, current }, executions[0])
  expect(key ? `${key.left} = ${key.right}${key.byValue ? ' by value' : ''}` : 'nothing').toBe(expected)
})
