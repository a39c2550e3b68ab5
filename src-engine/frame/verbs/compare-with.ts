import { compareTables } from '../../steps/parts/comparison.ts'
import { requireFields, wrongArgument } from '../arguments/checks.ts'
import { namesOf, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, isFrame, stateOf, warn } from '../state/state.ts'

export interface CompareOptions {
  /** Numbers that are no further apart are equal. It does not apply to keys. */
  readonly tolerance?: number
}

/**
 * The rows that differ: the keys, `change` (`added`, `removed` or `changed`), then `name_before` and
 * `name_after` for each other column of both. Two missing values are equal, and no key may repeat.
 */
export function compareWith(
  this: DataFrame,
  newer: DataFrame,
  keys: ColumnRefs,
  options: CompareOptions = {},
): DataFrame {
  const { table, execution } = stateOf(this)
  if (!isFrame(newer)) throw wrongArgument('The newer table', 'a DataFrame', newer)
  const { tolerance = 0 } = requireFields('The options', options, ['tolerance'])
  if (!Number.isFinite(tolerance) || tolerance < 0) {
    throw wrongArgument('The option tolerance', 'a number from 0', tolerance)
  }
  const spec = { keys: namesOf(table, keys), tolerance }
  const compared = compareTables(table, stateOf(newer).table, spec, execution)
  const result = derive(this, compared.table)
  for (const message of compared.comparison.warnings) warn(result, 'compare', message)
  return result
}
