import { cellReader, type Row } from '../values/cells.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'

/** An object for each row, of numbers, strings, booleans, `Date`s and `null`. */
export function toArray(this: DataFrame): Row[] {
  const { names, vectors, rowCount } = stateOf(this).table
  const readers = vectors.map(cellReader)
  // Copies of one blank row share a shape, and own every name, even `__proto__`.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]))
  const rows: Row[] = []
  for (let position = 0; position < rowCount; position++) {
    const row = { ...blank }
    for (let i = 0; i < names.length; i++) row[names[i]] = readers[i](position)
    rows.push(row)
  }
  return rows
}
