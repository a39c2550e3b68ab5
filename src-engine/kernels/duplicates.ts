import { vectorNamed, type Table } from '../columns/table.ts'
import { defineRowKernel, during, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { groupIds } from './group/group-ids.ts'
import type { Groups } from './group/groups.ts'
import { positionsOf } from './select-rows.ts'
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
  const mask = allocate(Uint8Array, table.rowCount)
  runRows(markRepeatsKernel, { ...groups, mask }, table.rowCount, during(execution, 0.8, 1))
  const quiet = { ...execution, onProgress: undefined }
  return takeRows(table, positionsOf(mask, quiet), quiet)
}

/** Threads may mark the same first row, but all write the same. */
export const markRepeatsKernel = defineRowKernel(
  'mark-repeats',
  ({ ids, firsts, mask }: Groups & { readonly mask: Uint8Array }) =>
    (from, to) => {
      for (let i = from; i < to; i++) {
        const first = firsts[ids[i]]
        if (first === i) continue
        mask[i] = 1
        if (mask[first] === 0) mask[first] = 1
      }
    },
)
