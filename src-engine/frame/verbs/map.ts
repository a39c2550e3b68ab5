import type { Vector } from '../../columns/vector.ts'
import { mapNumbers } from '../../kernels/map-numbers.ts'
import type { UnaryName } from '../../kernels/number-operations.ts'
import { requireFunction } from '../arguments.ts'
import type { Callback } from '../callback.ts'
import { chosenNames, convertColumns, type ColumnRefs } from '../column-ref.ts'
import { computeByCallback } from '../compute.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state.ts'

/** A new frame with the callback applied to each value of the columns; `null` means all. */
export function map(this: DataFrame, columns: ColumnRefs | null, callback: Callback): DataFrame {
  const { table, execution } = stateOf(this)
  requireFunction('The callback', callback)
  const apply = (vector: Vector): Vector =>
    computeByCallback([vector], table.rowCount, callback, execution)
  return derive(this, convertColumns(table, chosenNames(table, columns), apply))
}

/** A new frame with a function applied to the columns; by default to every number column. */
export type UnaryVerb = (this: DataFrame, columns?: ColumnRefs | null) => DataFrame

function unaryVerb(op: UnaryName): UnaryVerb {
  return function (columns) {
    const { table, execution } = stateOf(this)
    const apply = (vector: Vector): Vector => mapNumbers(vector, { op }, 'number', execution)
    return derive(this, convertColumns(table, chosenNames(table, columns, ['number']), apply))
  }
}

export const trunc: UnaryVerb = unaryVerb('trunc')
export const floor: UnaryVerb = unaryVerb('floor')
export const ceil: UnaryVerb = unaryVerb('ceil')
/** Halves go away from zero. */
export const round: UnaryVerb = unaryVerb('round')
export const abs: UnaryVerb = unaryVerb('abs')
export const sqrt: UnaryVerb = unaryVerb('sqrt')
export const cbrt: UnaryVerb = unaryVerb('cbrt')
export const square: UnaryVerb = unaryVerb('square')
export const cube: UnaryVerb = unaryVerb('cube')
