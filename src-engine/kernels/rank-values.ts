import type { Vector } from '../columns/vector.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { groupIds } from './group/group-ids.ts'
import { sortPositions, type TextOrder } from './sort/sort.ts'
import { takeVector } from './take.ts'

export interface RankedValues {
  /** The distinct values, rising, with a missing one last. */
  readonly values: Vector
  /** For each position, where its value is in `values`. Shared memory, owned by the caller. */
  readonly ranks: Int32Array
}

export function rankValues(
  vector: Vector,
  execution: Execution,
  textOrder?: TextOrder,
): RankedValues {
  const { ids, firsts, count } = groupIds([vector], execution)
  const distinct = takeVector(vector, firsts, execution)
  const order = sortPositions([{ vector: distinct, descending: false }], execution, textOrder)
  const rankOfId = new Int32Array(count)
  for (let rank = 0; rank < count; rank++) rankOfId[order[rank]] = rank
  const ranks = allocate(Int32Array, ids.length)
  for (let i = 0; i < ids.length; i++) ranks[i] = rankOfId[ids[i]]
  return { values: takeVector(distinct, order, execution), ranks }
}
