import type { Table } from '../../columns/table.ts'
import { digitsLostBy } from '../../formula/index.ts'
import { stateOf, warn, type Frame } from './state.ts'

/** Tells `frame` of each long number that the formula rounded in `table`. */
export function warnOfDigits<Self extends Frame>(frame: Self, formula: string, table: Table): Self {
  for (const message of digitsLostBy(formula, table, stateOf(frame).execution)) {
    warn(frame, 'large-numbers', message)
  }
  return frame
}
