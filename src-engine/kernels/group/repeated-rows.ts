import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { positionsOf } from '../select-rows.ts'
import type { Groups } from './groups.ts'

/** The positions of all rows in groups of more than one, rising. */
export function repeatedPositions(groups: Groups, execution: Execution): Int32Array {
  const mask = allocate(Uint8Array, groups.ids.length)
  runRows(markRepeatsKernel, { ...groups, mask }, mask.length, execution)
  return positionsOf(mask, { ...execution, onProgress: undefined })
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
