import { vectorNamed, type Table } from '../columns/table.ts'
import type { Execution } from '../runtime/execution.ts'
import { groupIds } from './group/group-ids.ts'
import { takeRows } from './take.ts'

/**
 * The first row of each set that agrees on `columns` (on every column if that is empty), in order.
 * Missing values agree with each other.
 */
export function distinctRows(
  table: Table,
  columns: readonly string[],
  execution: Execution,
): Table {
  const keys = columns.length > 0 ? columns.map((name) => vectorNamed(table, name)) : table.vectors
  if (keys.length === 0) return table
  const { firsts } = groupIds(keys, execution)
  return firsts.length === table.rowCount ? table : takeRows(table, firsts, execution)
}
