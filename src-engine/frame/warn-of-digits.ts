import type { Table } from '../columns/table.ts'
import { digitsLostBy } from '../formula/index.ts'
import type { DataFrame } from './data-frame.ts'
import { stateOf, warn } from './state.ts'

/** Tells `frame` of each long number that the formula rounded in `table`. */
export function warnOfDigits(frame: DataFrame, formula: string, table: Table): DataFrame {
  for (const message of digitsLostBy(formula, table, stateOf(frame).execution)) {
    warn(frame, 'large-numbers', message)
  }
  return frame
}
