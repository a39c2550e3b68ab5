import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readValues } from '../../src-engine/columns/read-value.ts'
import { vectorFromValues } from '../../src-engine/kernels/build-vector.ts'
import { concatRows } from '../../src-engine/kernels/concat.ts'
import { cumulativeSum } from '../../src-engine/kernels/cumulative-sum.ts'
import { fillAlong, fillMissing } from '../../src-engine/kernels/fill.ts'
import { dropMissing } from '../../src-engine/kernels/missing.ts'
import { sampleRows, shuffleRows } from '../../src-engine/kernels/sample.ts'
import { dropOutliers } from '../../src-engine/kernels/drop-outliers.ts'
import { normalizeVector } from '../../src-engine/kernels/normalize.ts'
import { clipVector } from '../../src-engine/kernels/clip.ts'
import { binEdges, binVector } from '../../src-engine/kernels/bins.ts'
import { sortTable } from '../../src-engine/kernels/sort/sort.ts'
import {
  executions,
  indexedTableOf,
  plainOf,
  plainTables,
  rowsOf,
  tableOf,
} from '../support/tables.js'

const [alone, parallel] = executions
const anyBuild = fc.constantFrom(tableOf, indexedTableOf)
const anyExecution = fc.constantFrom(...executions)
const numbers = (...values) => vectorFromValues('number', values)
const tableOfNumbers = (...values) => ({
  names: ['x'],
  vectors: [numbers(...values)],
  rowCount: values.length,
})

test('appended tables keep every value, and still sort', () => {
  const tables = plainTables({ types: ['number', 'text', 'date', 'boolean'], maxRows: 20 })
  const parts = fc.array(fc.tuple(tables, anyBuild), { minLength: 1, maxLength: 3 })
  const property = fc.property(parts, anyExecution, (chosen, execution) => {
    const joined = concatRows(
      chosen.map(([plain, build]) => build(plain)),
      execution,
    )
    const whole = { ...chosen[0][0], rows: chosen.flatMap(([plain]) => plain.rows) }
    expect(plainOf(joined)).toEqual(whole)
    const sorted = (table) => rowsOf(sortTable(table, [{ column: 'c1' }, { column: 'c0' }], alone))
    expect(sorted(joined)).toEqual(sorted(tableOf(whole)))
  })
  fc.assert(property, { seed: 5, numRuns: 60 })
})

test('appending matches columns by name, and refuses two types under one name', () => {
  const texts = (name, value) => tableOf({ names: [name], types: ['text'], rows: [[value]] })
  expect(rowsOf(concatRows([tableOfNumbers(1), texts('y', 'a'), texts('x', null)], alone))).toEqual(
    [
      [1, null],
      [null, 'a'],
      [null, null],
    ],
  )
  expect(() => concatRows([tableOfNumbers(1), texts('x', 'a')], alone)).toThrow(
    '"x" is number in one table and text in another',
  )
})

test('missing values are filled and dropped', () => {
  const fillers = { number: 0.5, text: 'none', date: 5, boolean: true }
  const property = fc.property(plainTables(), anyBuild, anyExecution, (plain, build, execution) => {
    const table = build(plain)
    const [vector] = table.vectors
    const values = plain.rows.map((row) => row[0])
    const filler = fillers[vector.type]
    const present = (value) => value !== null
    expect(readValues(fillMissing(vector, filler, execution))).toEqual(
      values.map((value) => value ?? filler),
    )
    expect(readValues(fillAlong(vector, 'down', execution))).toEqual(
      values.map((_, i) => values.slice(0, i + 1).findLast(present) ?? null),
    )
    expect(readValues(fillAlong(vector, 'up', execution))).toEqual(
      values.map((_, i) => values.slice(i).find(present) ?? null),
    )
    const kept = (when) => rowsOf(dropMissing(table, table.names, when, execution))
    expect(kept('any')).toEqual(plain.rows.filter((row) => row.every(present)))
    expect(kept('all')).toEqual(plain.rows.filter((row) => row.some(present)))
  })
  fc.assert(property, { seed: 6, numRuns: 60 })
})

test('numbers are scaled, clipped, binned and totalled around their missing values', () => {
  const vector = numbers(null, 2, 4, null, 6)
  const bins = (count, method) =>
    binVector(vector, binEdges(vector, count, method, parallel), parallel)
  expect(readValues(normalizeVector(vector, 'range', parallel))).toEqual([null, 0, 0.5, null, 1])
  expect(readValues(normalizeVector(vector, 'standard', parallel))).toEqual([null, -1, 0, null, 1])
  expect(readValues(normalizeVector(numbers(7, 7), 'range', parallel))).toEqual([0, 0])
  expect(readValues(clipVector(vector, 3, 5, parallel))).toEqual([null, 3, 4, null, 5])
  expect(readValues(bins(4, 'width'))).toEqual([null, 0, 2, null, 3])
  expect(readValues(bins(2, 'frequency'))).toEqual([null, 0, 1, null, 1])
  expect(readValues(cumulativeSum(vector, parallel))).toEqual([null, 2, 6, 6, 12])
})

test('outliers are measured from the quartiles', () => {
  const table = tableOfNumbers(1, 2, 3, null, 4, 100)
  expect(rowsOf(dropOutliers(table, ['x'], 1.5, parallel)).flat()).toEqual([1, 2, 3, null, 4])
  expect(rowsOf(dropOutliers(table, ['x'], 0, parallel)).flat()).toEqual([2, 3, null, 4])
})

test('a sample depends on its seed alone, and every order is equally likely', () => {
  const table = tableOfNumbers(0, 1, 2)
  const counts = new Map()
  for (let seed = 0; seed < 1200; seed++) {
    const order = rowsOf(shuffleRows(table, seed, alone)).join('')
    counts.set(order, (counts.get(order) ?? 0) + 1)
  }
  expect([...counts.keys()].sort()).toEqual(['012', '021', '102', '120', '201', '210'])
  expect(Math.min(...counts.values())).toBeGreaterThan(160)
  const draw = (sampling, execution = alone) =>
    rowsOf(sampleRows(table, { seed: 1, ...sampling }, execution)).flat()
  expect(draw({ count: 9, keepOrder: true })).toEqual([0, 1, 2])
  expect(draw({ count: 40, replace: true })).toEqual(draw({ count: 40, replace: true }, parallel))
  expect(new Set(draw({ count: 40, replace: true }))).toEqual(new Set([0, 1, 2]))
})
