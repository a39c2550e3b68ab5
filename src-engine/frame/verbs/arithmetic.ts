import { requireNumber } from '../arguments/checks.ts'
import { combine, type ArithmeticName } from '../compute/arithmetic.ts'
import { chosenNames, convertColumns, NUMERIC, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { FOLDS } from '../compute/measures.ts'
import { derive, stateOf } from '../state/state.ts'
import { measureAll } from './by-column.ts'

export interface ArithmeticVerb {
  /** A new frame with the operation applied to the columns, or for `null` to every number column. */
  (this: DataFrame, columns: ColumnRefs | null, operand: number): DataFrame
  /** A row for each number column: its values with the operator between them. */
  (this: DataFrame): DataFrame
}

function arithmeticVerb(op: ArithmeticName): ArithmeticVerb {
  return function (this: DataFrame, columns?: ColumnRefs | null, operand?: number) {
    if (columns === undefined && operand === undefined) return measureAll(this, op, FOLDS[op])
    const { table, execution } = stateOf(this)
    const names = chosenNames(table, columns, NUMERIC, ['number'])
    const number = requireNumber('The operand', operand)
    return derive(
      this,
      convertColumns(table, names, (vector) => combine(vector, op, number, execution)),
    )
  }
}

export const add: ArithmeticVerb = arithmeticVerb('add')
export const sub: ArithmeticVerb = arithmeticVerb('sub')
export const mul: ArithmeticVerb = arithmeticVerb('mul')
export const div: ArithmeticVerb = arithmeticVerb('div')
