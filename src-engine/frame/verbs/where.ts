import { quoteName, quoteValue } from '../../formula/index.ts'
import { requireChoice } from '../arguments.ts'
import type { Cell } from '../cells.ts'
import { chosenNames, gathered, vectorOf, type ColumnRef, type ColumnRefs } from '../column-ref.ts'
import { requireCell } from '../convert.ts'
import type { DataFrame } from '../data-frame.ts'
import { typeOfCell } from '../from-cells.ts'
import { stateOf } from '../state.ts'

const COMPARISONS = ['=', '!=', '>', '<', '>=', '<='] as const
export type Comparison = (typeof COMPARISONS)[number]

/** The rows in which `column op value` holds. `null` with `=` or `!=` tests for missing values. */
export function where(
  this: DataFrame,
  value: Cell,
  column: ColumnRef,
  op: Comparison = '=',
): DataFrame {
  const { name, type } = this.col(column)
  const { zone } = vectorOf(stateOf(this).table, name)
  const wanted = requireCell(value, type, name, zone)
  requireChoice('The comparison', op, wanted === null ? ['=', '!='] : COMPARISONS)
  if (wanted === null) return this.query(`${op === '=' ? '' : 'not '}isnull(${quoteName(name)})`)
  return this.query(`${quoteName(name)} ${op} ${quoteValue(wanted, type, zone)}`)
}

/** Leaves out the rows that hold `value` in any of the columns; by default in any of its type. */
export function removeAll(
  this: DataFrame,
  value: Cell | undefined,
  ...columns: ColumnRefs[]
): DataFrame {
  const { table } = stateOf(this)
  const valueType = typeOfCell(value)
  if (!valueType) return this.dropNA(gathered(columns))
  return chosenNames(table, gathered(columns), undefined, [valueType]).reduce((frame, name) => {
    const { type, zone } = vectorOf(table, name)
    const literal = quoteValue(requireCell(value, type, name, zone), type, zone)
    return frame.query(`isnull(${quoteName(name)}) or ${quoteName(name)} != ${literal}`)
  }, this.copy())
}
