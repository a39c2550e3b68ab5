import type { Vector } from '../../columns/vector.ts'
import { during, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { Groups } from './groups.ts'
import { hashGroups } from './hash-groups.ts'
import { slotIdsKernel } from './tally-kernels.ts'
import { planTally } from './tally-plan.ts'
import { tally } from './tally.ts'

/** Numbers the distinct combinations of one or more equally long vectors. */
export function groupIds(keys: readonly Vector[], execution: Execution): Groups {
  const { length } = keys[0]
  const plan = planTally(keys, [], length)
  if (!plan) return hashGroups(keys, execution)

  const { slots, firsts } = tally(plan, during(execution, 0, 0.4))
  const idOfSlot = allocate(Int32Array, plan.slotCount)
  for (let id = 0; id < slots.length; id++) idOfSlot[slots[id]] = id
  const ids = allocate(Int32Array, length)
  runRows(slotIdsKernel, { keys: plan.keys, idOfSlot, ids }, length, during(execution, 0.4, 1))
  return { ids, count: slots.length, firsts }
}
