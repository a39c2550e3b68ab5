import type { Vector } from '../../columns/vector.ts'
import { mapNumbers } from '../../kernels/map-numbers.ts'
import type { UnaryName } from '../../kernels/number-operations.ts'
import { requireFunction, requireWhole } from '../arguments/checks.ts'
import { calculate } from '../compute/arithmetic.ts'
import type { Callback } from '../compute/callback.ts'
import { chosenNames, convertColumns, type ColumnRefs } from '../arguments/column-ref.ts'
import { computeByCallback } from '../compute/by-callback.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { warnOfArguments } from '../state/warn-of-misfits.ts'

/** A new frame with the callback applied to each value of the columns; `null` means all. */
export function map(this: DataFrame, columns: ColumnRefs | null, callback: Callback): DataFrame {
  const { table, execution } = stateOf(this)
  requireFunction('The callback', callback)
  const apply = (vector: Vector): Vector =>
    computeByCallback([vector], table.rowCount, callback, execution)
  const mapped = derive(this, convertColumns(table, chosenNames(table, columns), apply))
  return warnOfArguments(mapped, callback, 1)
}

/** A new frame with a function applied to the columns; by default to every number column. */
export type UnaryVerb = (this: DataFrame, columns?: ColumnRefs | null) => DataFrame

function unaryVerb(op: UnaryName | { readonly formula: string }): UnaryVerb {
  return function (columns) {
    const { table, execution } = stateOf(this)
    const apply = (vector: Vector): Vector =>
      typeof op === 'object'
        ? calculate(op.formula, [vector], execution)
        : mapNumbers(vector, { op }, 'number', execution)
    return derive(this, convertColumns(table, chosenNames(table, columns, ['number']), apply))
  }
}

export const trunc: UnaryVerb = unaryVerb('trunc')
export const floor: UnaryVerb = unaryVerb('floor')
export const ceil: UnaryVerb = unaryVerb('ceil')
export const abs: UnaryVerb = unaryVerb('abs')
export const sqrt: UnaryVerb = unaryVerb('sqrt')
export const cbrt: UnaryVerb = unaryVerb('cbrt')
export const square: UnaryVerb = unaryVerb({ formula: 'a * a' })
export const cube: UnaryVerb = unaryVerb({ formula: 'a * a * a' })

const roundToWhole = unaryVerb('round')

/** To `digits` after the point, by default none. Halves go away from zero. */
export function round(this: DataFrame, columns?: ColumnRefs | null, digits = 0): DataFrame {
  if (requireWhole('The digits', digits) === 0) return roundToWhole.call(this, columns)
  return unaryVerb({ formula: `round(a, ${digits})` }).call(this, columns)
}
