import { positionsOf } from '../../kernels/select-rows.ts'
import { takeRows } from '../../kernels/take.ts'
import { allocate } from '../../runtime/memory.ts'
import { asList, requireFunction, wrongArgument } from '../arguments/checks.ts'
import { callByRow, type Callback } from '../compute/callback.ts'
import { vectorOf, type ColumnRef, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { withWholeRow } from '../compute/whole-row.ts'
import { warnOfArguments } from '../state/warn-of-misfits.ts'

/** The rows for which the predicate, given the values of `inputs`, returns true. */
export function filter(this: DataFrame, inputs: ColumnRefs, predicate: Callback): DataFrame
/** The predicate gets the value of `column`, or without one the whole row as an array. */
export function filter(this: DataFrame, predicate: Callback, column?: ColumnRef): DataFrame
export function filter(
  this: DataFrame,
  first: ColumnRefs | Callback,
  second?: ColumnRef | Callback,
): DataFrame {
  if (typeof first === 'function') {
    if (second !== undefined) return this.filter(second as ColumnRef, first)
    return warnOfArguments(this.filter(this.headers, withWholeRow(first, this.headers)), first, 1)
  }
  const { table, execution } = stateOf(this)
  const predicate = requireFunction('The predicate (for a formula, use query)', second as Callback)
  const inputs = asList(first).map((column) => vectorOf(table, column))
  const mask = allocate(Uint8Array, table.rowCount)
  callByRow(inputs, table.rowCount, predicate, (results, from, count) => {
    if (results[0] instanceof Promise)
      throw wrongArgument('The predicate', 'synchronous', predicate)
    for (let i = 0; i < count; i++) mask[from + i] = results[i] ? 1 : 0
  })
  const kept = derive(this, takeRows(table, positionsOf(mask, execution), execution))
  return warnOfArguments(kept, predicate, inputs.length)
}
