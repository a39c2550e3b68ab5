import { clipVector } from '../../kernels/clip.ts'
import { requireNumber } from '../arguments/checks.ts'
import { chosenNames, convertColumns, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** Moves values outside the limits to the nearer one. `null` is every number column, or no limit. */
export function clip(
  this: DataFrame,
  columns: ColumnRefs | null,
  low: number | Date | null = null,
  high: number | Date | null = null,
): DataFrame {
  const { table, execution } = stateOf(this)
  const names = chosenNames(table, columns, ['number', 'date'], ['number'])
  const least = requireNumber('The lower limit', low?.valueOf() ?? -Infinity)
  const greatest = requireNumber('The upper limit', high?.valueOf() ?? Infinity)
  return derive(
    this,
    convertColumns(table, names, (vector) => clipVector(vector, least, greatest, execution)),
  )
}
