import { topRows as keepTop } from '../../kernels/window/top-rows.ts'
import { requireFields, requireWhole } from '../arguments/checks.ts'
import { GROUPING_FIELDS, groupingOf, type GroupingOptions } from '../arguments/grouping.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/** The first `count` rows of each group in that order, left in the table's order. */
export function topRows(this: DataFrame, count: number, options: GroupingOptions = {}): DataFrame {
  const { table, execution } = stateOf(this)
  requireWhole('The count', count, 0)
  const grouping = groupingOf(table, requireFields("topRows' options", options, GROUPING_FIELDS))
  return derive(this, keepTop(table, count, grouping, execution))
}
