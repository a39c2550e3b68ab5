import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { groupIds } from '../group/group-ids.ts'
import { groupTable, type Aggregate } from '../group/group-table.ts'
import { idVector } from '../group/groups.ts'
import { takeRows, takeVector } from '../take.ts'
import type { Layout } from './arrange.ts'

/**
 * The aggregate of each row's group, as a row index over the groups' figures. With `positions`, the
 * aggregate sees the rows in that order.
 */
export function groupFigure(
  aggregate: Aggregate,
  measured: Vector | undefined,
  { length, by }: Layout,
  positions: Int32Array | undefined,
  execution: Execution,
): Vector {
  const quiet = { ...execution, onProgress: undefined }
  const groups =
    by.length > 0
      ? groupIds(by, during(execution, 0, 0.5))
      : { ids: allocate(Int32Array, length), count: 1 }
  const key = idVector(groups)
  const table = { names: ['key', 'value'], vectors: [key, measured ?? key], rowCount: length }
  const { vectors, rowCount } = groupTable(
    positions ? takeRows(table, positions, quiet) : table,
    ['key'],
    [{ ...aggregate, column: 'value', name: 'figure' }],
    during(execution, 0.5, 1),
  )
  const [keys, figures] = vectors
  if (!positions) return takeVector(figures, groups.ids, quiet)
  const ids = new Float64Array(rowCount)
  readNumbers(keys, 0, rowCount, ids)
  const rowOfId = allocate(Int32Array, rowCount)
  // Id 0 reads as missing.
  for (let row = 0; row < rowCount; row++) rowOfId[ids[row] || 0] = row
  return takeVector(takeVector(figures, rowOfId, quiet), groups.ids, quiet)
}
