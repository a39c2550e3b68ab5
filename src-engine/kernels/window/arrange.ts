import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { during, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { groupIds } from '../group/group-ids.ts'
import { groupTable } from '../group/group-table.ts'
import { combinationsOf, idVector, type Groups } from '../group/groups.ts'
import { sequence } from '../select-rows.ts'
import type { SortKey } from '../sort/sort-words.ts'
import { sortPositions, type TextOrder } from '../sort/sort.ts'
import { takeVector } from '../take.ts'
import type { Arrangement } from './arrangement.ts'

/** Which rows belong together, and in what order. Ties keep the table's order. */
export interface Layout {
  readonly length: number
  readonly by: readonly Vector[]
  readonly order: readonly SortKey[]
  readonly textOrder?: TextOrder
}

export function arrange(layout: Layout, execution: Execution): Arrangement {
  const { length, order, textOrder } = layout
  const quiet = { ...execution, onProgress: undefined }
  const by = codedKeys(layout.by, during(execution, 0, 0.2))
  const keys = [...by.map((vector) => ({ vector })), ...order]
  const positions =
    keys.length > 0 ? sortPositions(keys, during(execution, 0.2, 1), textOrder) : undefined
  return { length, positions, ...groupStarts({ ...layout, by }, quiet) }
}

/** Keys that give the same groups, and whose codes have hardly more combinations than there are rows. */
export function codedKeys(keys: readonly Vector[], execution: Execution): readonly Vector[] {
  const groups = sparseGroups(keys, execution)
  return groups ? [idVector(groups)] : keys
}

/** Nothing if the keys' own codes will do. */
export function sparseGroups(keys: readonly Vector[], execution: Execution): Groups | undefined {
  const isDense = keys.length === 0 || combinationsOf(keys) <= keys[0].length
  return isDense ? undefined : groupIds(keys, execution)
}

/** For groups in the table's order, of which few have a second row, so that hardly any row moves far. */
export function arrangeInPlace({ ids, count }: Groups): Arrangement {
  const { length } = ids
  if (count === length)
    return { length, positions: undefined, starts: sequence(length + 1), largest: 1 }
  // Counted two places on, so that each group's cursor ends up as the next one's start.
  const cursors = allocate(Int32Array, count + 2)
  for (let row = 0; row < length; row++) cursors[ids[row] + 2]++
  for (let at = 2; at < cursors.length; at++) cursors[at] += cursors[at - 1]
  const positions = allocate(Int32Array, length)
  for (let row = 0; row < length; row++) positions[cursors[ids[row] + 1]++] = row
  const starts = cursors.subarray(0, count + 1)
  return { length, positions, starts, largest: largestOf(starts) }
}

/** Counting the groups and sorting only them is quicker than finding their borders among the rows. */
function groupStarts(
  { length, by, textOrder }: Layout,
  execution: Execution,
): Pick<Arrangement, 'starts' | 'largest'> {
  if (by.length === 0) return { starts: Int32Array.of(0, length), largest: length }
  const names = by.map((_, index) => String(index))
  const table = { names, vectors: by, rowCount: length }
  const { vectors, rowCount } = groupTable(table, names, [{ op: 'size', name: 'size' }], execution)
  const keys = vectors.slice(0, -1).map((vector) => ({ vector }))
  const sorted = takeVector(vectors.at(-1)!, sortPositions(keys, execution, textOrder), execution)
  const sizes = new Float64Array(rowCount)
  readNumbers(sorted, 0, rowCount, sizes)
  const starts = allocate(Int32Array, rowCount + 1)
  for (let group = 0; group < rowCount; group++) starts[group + 1] = starts[group] + sizes[group]
  return { starts, largest: largestOf(starts) }
}

export function largestOf(starts: Int32Array): number {
  let largest = 0
  for (let at = 1; at < starts.length; at++)
    largest = Math.max(largest, starts[at] - starts[at - 1])
  return largest
}
