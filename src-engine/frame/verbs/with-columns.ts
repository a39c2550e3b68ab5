import { withVector, type Table } from '../../columns/table.ts'
import type { Vector } from '../../columns/vector.ts'
import { computeVector } from '../../formula/index.ts'
import type { Execution } from '../../runtime/execution.ts'
import { asList, requireFunction, requireRecord, requireText } from '../arguments/checks.ts'
import type { Callback } from '../compute/callback.ts'
import { vectorOf, type ColumnRef } from '../arguments/column-ref.ts'
import { computeByCallback } from '../compute/by-callback.ts'
import type { DataFrame } from '../data-frame.ts'
import { stateOf } from '../state/state.ts'
import { warnOfDigits } from '../state/warn-of-digits.ts'
import { warnOfDateCalls } from '../state/warn-of-dates.ts'
import { warnOfArguments } from '../state/warn-of-misfits.ts'

export type ColSpec =
  /** A callback, called on this thread with each row's values of `inputs`. */
  | { readonly name: string; readonly inputs: readonly ColumnRef[]; readonly formula: Callback }
  /** A formula such as `100 * tip / fare`, computed on all threads. */
  | { readonly name: string; readonly expr: string }

/** Adds or replaces columns in place. Each sees the ones before it; if one fails, none is added. */
export function with_columns(this: DataFrame, specs: ColSpec | readonly ColSpec[]): DataFrame {
  const state = stateOf(this)
  state.table = asList(specs).reduce((table, spec) => {
    const name = requireText("A new column's name", requireRecord('A column spec', spec).name)
    const vector = compute(table, spec, state.execution)
    if ('expr' in spec) {
      warnOfDigits(this, spec.expr, table)
      warnOfDateCalls(this, spec.expr, table)
    } else warnOfArguments(this, spec.formula, asList(spec.inputs ?? []).length)
    return withVector(table, name, vector)
  }, state.table)
  return this
}

function compute(table: Table, spec: ColSpec, execution: Execution): Vector {
  if ('expr' in spec) return computeVector(table, requireText('expr', spec.expr), execution)
  const callback = requireFunction('formula (for a string, use expr)', spec.formula)
  const inputs = asList(spec.inputs ?? []).map((column) => vectorOf(table, column))
  return computeByCallback(inputs, table.rowCount, callback, execution)
}
