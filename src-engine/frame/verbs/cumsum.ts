import { cumulativeSum } from '../../kernels/cumulative-sum.ts'
import { requireText } from '../arguments/checks.ts'
import { nameOf, vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { assign, stateOf } from '../state/state.ts'

/** Adds the running total in place, by default as `{column}_cumsum`. Missing values add nothing. */
export function cumsum(this: DataFrame, column: ColumnRef, name?: string): DataFrame {
  const { table, execution } = stateOf(this)
  const totals = cumulativeSum(vectorOf(table, column, ['number', 'boolean']), execution)
  return assign(this, requireText('The name', name ?? `${nameOf(table, column)}_cumsum`), totals)
}
