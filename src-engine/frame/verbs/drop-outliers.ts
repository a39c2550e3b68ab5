import { dropOutliers as dropOutside } from '../../kernels/drop-outliers.ts'
import { requireNumber, splitOptions } from '../arguments/checks.ts'
import { chosenNames, gathered, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

export interface OutlierOptions {
  /** Interquartile ranges allowed beyond the quartiles. By default 0; 1.5 gives Tukey's fences. */
  readonly fence?: number
}

/** Keeps the rows that lie between the quartiles of each column; by default of every number column. */
export function dropOutliers(
  this: DataFrame,
  ...columns: (ColumnRefs | null)[] | [...(ColumnRefs | null)[], OutlierOptions]
): DataFrame {
  const { table, execution } = stateOf(this)
  const [chosen, { fence = 0 }] = splitOptions<ColumnRefs | null, OutlierOptions>(columns)
  const names = chosenNames(table, gathered(chosen), ['number', 'date'], ['number'])
  return derive(this, dropOutside(table, names, requireNumber('The fence', fence), execution))
}
