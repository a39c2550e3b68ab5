// A tally adds up floats in one way for all groups, which it guesses from a sample. The groups for which
// that was the wrong way, or not exact enough, are added up again from their values.
import { readNumbers } from '../../columns/read-batch.ts'
import { runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { takeVector } from '../take.ts'
import type { Measure } from './aggregate.ts'
import { clusterResults } from './cluster.ts'
import { slotIdsKernel } from './tally-kernels.ts'
import type { Tally } from './tally.ts'

/** Writes the result of each group that is marked `unsettled` to `target`. */
export function settleSums(
  { plan, slots }: Tally,
  { op, vector: all }: Measure,
  unsettled: Uint8Array,
  target: Float64Array,
  execution: Execution,
): void {
  if (!unsettled.includes(1)) return
  const idOfSlot = allocate(Int32Array, plan.slotCount).fill(-1)
  let count = 0
  for (let group = 0; group < slots.length; group++) {
    if (unsettled[group]) idOfSlot[slots[group]] = count++
  }
  const ids = allocate(Int32Array, plan.rowCount)
  runRows(slotIdsKernel, { keys: plan.keys, idOfSlot, ids }, ids.length, execution)
  const positions = allocate(Int32Array, ids.length)
  let kept = 0
  for (let at = 0; at < ids.length; at++) {
    if (ids[at] < 0) continue
    positions[kept] = at
    ids[kept++] = ids[at]
  }
  const vector = takeVector(all!, positions.subarray(0, kept), execution)
  const groups = { ids: ids.subarray(0, kept), count }
  const [results] = clusterResults(groups, [{ op, vector } as Measure], execution)
  const values = new Float64Array(count)
  readNumbers(results, 0, count, values)
  for (let group = 0, id = 0; id < count; group++)
    if (unsettled[group]) target[group] = values[id++]
}
