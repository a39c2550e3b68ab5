import { distinctNames } from '../../columns/table.ts'
import { distinctRows } from '../../kernels/distinct.ts'
import { countMissing } from '../../kernels/missing.ts'
import { HeapGuard } from '../../runtime/heap-guard.ts'
import type { Cell } from '../values/cells.ts'
import { nameOf, pickColumns, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'

export interface ValueCount {
  value: Cell
  count: number
}

/** The distinct values in order of first appearance, `null` among them if any is missing. */
export function unique(this: DataFrame, column: ColumnRef): Cell[] {
  return this.select(column).distinct().col(0).toArray()
}

/** The number of distinct values that are present. */
export function nunique(this: DataFrame, column: ColumnRef): number {
  const { table, execution } = stateOf(this)
  const values = distinctRows(pickColumns(table, [nameOf(table, column)]), [], execution)
  return values.rowCount - countMissing(values.vectors[0], execution)
}

/** Each distinct value, missing included, with its number of rows: the most common first. */
export function value_counts(this: DataFrame, column: ColumnRef): ValueCount[] {
  const counted = this.counts(column)
  const guard = new HeapGuard(counted.rowCount)
  return Array.from(counted, ([value, count]) => guard.pass({ value, count: count as number }))
}

/** `value_counts` as a frame of the column and `count`. */
export function counts(this: DataFrame, column: ColumnRef): DataFrame {
  return tally(this, column, 'count')
}

/** Like `counts`, with each value's share of the rows in `ps`. */
export function ps(this: DataFrame, column: ColumnRef): DataFrame {
  return tally(this, column, 'ps').div(1, this.rowCount)
}

function tally(frame: DataFrame, column: ColumnRef, wanted: string): DataFrame {
  const [key, name] = distinctNames([nameOf(stateOf(frame).table, column), wanted])
  return frame.groupBy(key, [{ op: 'size', name }]).sort(name, false)
}
