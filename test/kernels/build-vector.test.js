import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { executions, indexedTableOf, plainTables, rowsOf, tableOf } from '../support/tables.js'

test.each(executions)('a table gives back its values ($threads threads)', (execution) => {
  fc.assert(
    fc.property(plainTables(), (plain) => {
      expect(rowsOf(tableOf(plain, execution))).toEqual(plain.rows)
      expect(rowsOf(indexedTableOf(plain, execution))).toEqual(plain.rows)
    }),
    { seed: 1, numRuns: 100 },
  )
})

test('any mix of numbers keeps its exact bits', () => {
  const decimals = fc
    .tuple(fc.oneof(fc.integer({ min: -99, max: 99 }), fc.maxSafeInteger()), fc.nat(11))
    .map(([digits, places]) => Number(`${digits}e-${places}`))
  const values = fc.array(fc.oneof({ arbitrary: decimals, weight: 9 }, fc.double({ noNaN: true })))
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 4 }), (numbers, morselRows) => {
      const vector = vectorFromValues('number', numbers, { threads: 1, morselRows })
      expect(readValues(vector)).toEqual(numbers)
    }),
    { seed: 2, numRuns: 2000 },
  )
})

test.each([
  ['number', [2001, null, 2024], Uint8Array],
  ['number', [0.25, -3.5, 412.75], Uint16Array],
  ['date', [Date.UTC(2024, 0, 1), Date.UTC(2024, 5, 1)], Uint8Array],
  ['date', [Date.UTC(2024, 0, 1), Date.UTC(2024, 5, 1, 0, 0, 1)], Int32Array],
  ['text', ['red', 'green', 'red'], Uint8Array],
])('%s values %j are stored narrowly', (type, values, Codes) => {
  expect(vectorFromValues(type, values).storage.codes).toBeInstanceOf(Codes)
})

test('text that never repeats outgrows its dictionary and still reads back', () => {
  const values = Array.from({ length: 90_000 }, (_, row) => (row % 97 === 0 ? null : `key ${row}`))
  const vector = vectorFromValues('text', values, { threads: 2, morselRows: 5000 })
  expect(vector.storage.form).toBe('spans')
  expect(readValues(vector)).toEqual(values)
})
