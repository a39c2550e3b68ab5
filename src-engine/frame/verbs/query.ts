import { filterTable } from '../../formula/index.ts'
import { requireText } from '../arguments/checks.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'
import { warnOfDigits } from '../state/warn-of-digits.ts'

/** The rows in which a formula is true, such as `fare > 0 and not isnull([Tip amount])`. */
export function query(this: DataFrame, formula: string): DataFrame {
  const { table, execution } = stateOf(this)
  const kept = filterTable(table, requireText('The formula', formula), execution)
  return warnOfDigits(derive(this, kept), formula, table)
}
