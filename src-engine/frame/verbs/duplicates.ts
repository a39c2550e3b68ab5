import { duplicateRows } from '../../kernels/duplicates.ts'
import { namesOf, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** Every row whose values in the columns, or in all if none is given, occur more than once. */
export function duplicates(this: DataFrame, ...columns: ColumnRefs[]): DataFrame {
  const { table, execution } = stateOf(this)
  return derive(this, duplicateRows(table, namesOf(table, columns), execution))
}
