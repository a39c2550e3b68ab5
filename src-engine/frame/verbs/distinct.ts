import { distinctRows } from '../../kernels/distinct.ts'
import { namesOf, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** The first row of each set that agrees on the columns, or on all if none is given. */
export function distinct(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  const { table, execution } = stateOf(this)
  return derive(this, distinctRows(table, namesOf(table, columns), execution))
}
