import type { Value } from '../../columns/vector.ts'
import { quoteName, quoteValue } from '../../formula/index.ts'
import { requireChoice } from '../arguments/checks.ts'
import type { Cell } from '../values/cells.ts'
import {
  chosenNames,
  gathered,
  vectorOf,
  type ColumnRef,
  type ColumnRefs,
} from '../arguments/column-ref.ts'
import { requireCell } from '../values/convert.ts'
import type { DataFrame } from '../data-frame.ts'
import type { DeclaredVector } from '../values/dtypes.ts'
import { typeOfCell } from '../values/from-cells.ts'
import { stateOf, warn } from '../state/state.ts'
import { warnOfMeaning } from '../state/warn-of-misfits.ts'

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
  const vector = vectorOf(stateOf(this).table, name)
  const wanted = comparable(value, vector, name)
  requireChoice('The comparison', op, wanted === null ? ['=', '!='] : COMPARISONS)
  if (wanted === null) return this.query(`${op === '=' ? '' : 'not '}isnull(${quoteName(name)})`)
  const kept = this.query(`${quoteName(name)} ${op} ${quoteValue(wanted, type, vector.zone)}`)
  if (type === 'text' && typeof value === 'number' && op !== '=' && op !== '!=') {
    const order = 'so it was compared as text, where "10" comes before "9". Cast it to number first'
    warn(kept, 'value-type', `Column ${JSON.stringify(name)} is text, ${order}.`)
  }
  return warnOfMeaning(kept, value, wanted, vector, name)
}

/** The cell as the column would hold it. */
function comparable(cell: unknown, { type, zone, dtype }: DeclaredVector, name: string): Value {
  const value = requireCell(cell, type, name, zone)
  return dtype === 'f32' && value !== null ? Math.fround(value as number) : value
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
    const vector = vectorOf(table, name)
    const literal = quoteValue(comparable(value, vector, name), vector.type, vector.zone)
    return frame.query(`isnull(${quoteName(name)}) or ${quoteName(name)} != ${literal}`)
  }, this.copy())
}
