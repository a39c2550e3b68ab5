import { dropMissing } from '../../kernels/missing.ts'
import { requireChoice } from '../arguments/checks.ts'
import { chosenNames, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** Leaves out the rows with a missing value in any (or all) of the columns; by default of every one. */
export function dropNA(
  this: DataFrame,
  columns?: ColumnRefs | null,
  when: 'any' | 'all' = 'any',
): DataFrame {
  const { table, execution } = stateOf(this)
  requireChoice('When to drop a row', when, ['any', 'all'])
  return derive(this, dropMissing(table, chosenNames(table, columns), when, execution))
}
