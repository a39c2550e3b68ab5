import { namesOf, pickColumns, type ColumnRef, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** A new frame of these columns, in this order. Nothing is copied. */
export function select(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  const { table } = stateOf(this)
  return derive(this, pickColumns(table, namesOf(table, columns)))
}

/** A new frame without these columns. */
export function drop(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  const dropped = new Set(namesOf(stateOf(this).table, columns))
  return this.select(this.headers.filter((name) => !dropped.has(name)))
}

/** The columns in one or more ranges, each a first and a last column. A lone first runs to the end. */
export function sliceCols(this: DataFrame, ...bounds: ColumnRef[]): DataFrame {
  const { table } = stateOf(this)
  const positions = namesOf(table, bounds).map((name) => table.names.indexOf(name))
  const names = new Set<string>()
  for (let at = 0; at < Math.max(1, positions.length); at += 2) {
    const last = positions[at + 1] ?? Infinity
    for (const name of table.names.slice(positions[at], last + 1)) names.add(name)
  }
  return this.select([...names])
}
