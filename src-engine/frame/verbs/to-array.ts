import { SLOT_BYTES } from '../../columns/read-value.ts'
import { HeapGuard } from '../../runtime/heap-guard.ts'
import { cellReader, type Row } from '../values/cells.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'

/** Besides its cells, a row takes its place in the array and an object's header. */
const ROW_SLOTS = 4

/** An object for each row, of numbers, strings, booleans, `Date`s and `null`. */
export function toArray(this: DataFrame): Row[] {
  const { names, vectors, rowCount } = stateOf(this).table
  const readers = vectors.map(cellReader)
  // Copies of one blank row share a shape, and own every name, even `__proto__`.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]))
  const guard = new HeapGuard(rowCount, rowCount * (ROW_SLOTS + names.length) * SLOT_BYTES)
  const rows: Row[] = []
  for (let position = 0; position < rowCount; position++) {
    const row = { ...blank }
    for (let i = 0; i < names.length; i++) row[names[i]] = guard.pass(readers[i](position))
    rows.push(guard.pass(row))
  }
  return rows
}
