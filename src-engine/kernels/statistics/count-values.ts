import type { Vector } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { groupTable } from '../group/group-table.ts'

/** Each value once, a missing one included, in order of first appearance, and its number of rows. */
export function countValues(
  vector: Vector,
  execution: Execution,
): { values: Vector; sizes: Vector } {
  const table = { names: ['value'], vectors: [vector], rowCount: vector.length }
  const [values, sizes] = groupTable(
    table,
    ['value'],
    [{ op: 'size', name: 'size' }],
    execution,
  ).vectors
  return { values, sizes }
}
