import { vectorNamed, type Table } from '../columns/table.ts'
import { during, type Execution } from '../runtime/execution.ts'
import { groupIds } from './group/group-ids.ts'
import { repeatedPositions } from './group/repeated-rows.ts'
import { takeRows } from './take.ts'

/**
 * Every row that agrees with another on `columns` (on every column if that is empty), in order.
 * Missing values agree with each other.
 */
export function duplicateRows(
  table: Table,
  columns: readonly string[],
  execution: Execution,
): Table {
  const keys = columns.length > 0 ? columns.map((name) => vectorNamed(table, name)) : table.vectors
  if (keys.length === 0) return table
  const groups = groupIds(keys, during(execution, 0, 0.8))
  const repeated = repeatedPositions(groups, during(execution, 0.8, 1))
  return takeRows(table, repeated, { ...execution, onProgress: undefined })
}
