import fc from 'fast-check'
import { expect, it } from 'vitest'
import { DAY } from '../../../src-engine/columns/time-units.ts'
import { CellBatch } from '../../../src-engine/io/print/cell-batch.ts'
import { machine } from '../../../src-engine/io/print/machine.ts'

const { bytes, length: at } = new CellBatch(1)
const printed = (time) =>
  bytes.toString('latin1', at, machine.printDate(at, time, 'T'.charCodeAt(0), 0))

const expected = (time) => new Date(time).toISOString().replace(/(\.000)?Z/, '')

it('prints every day of a cycle of 400 years, and those around the years 0 and 10000', () => {
  const run = (year, length) =>
    Array.from({ length }, (_, day) => new Date(0).setUTCFullYear(year) + day * DAY)
  const times = [...run(1800, 146_097), ...run(-1, 1000), ...run(9999, 1000)]
  expect(times.filter((time) => printed(time) !== expected(time))).toEqual([])
})

it('prints any instant as Date does', () => {
  const times = fc.oneof(
    fc.integer({ min: -8.64e15, max: 8.64e15 }),
    fc.integer({ min: -6e13, max: 2.5e14 }),
    fc.integer().map((seconds) => seconds * 1000),
  )
  fc.assert(
    fc.property(times, (time) => printed(time) === expected(time)),
    { seed: 1, numRuns: 10_000 },
  )
})
