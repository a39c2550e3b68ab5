import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { RadixSorter } from '../sort/radix-sort.ts'
import { tallyKernel } from './tally-kernels.ts'
import { sliceRowsOf, type TallyPlan } from './tally-plan.ts'

export interface Tally {
  readonly plan: TallyPlan
  /** For each slice of rows, in row order: its records, and then their cold twins. */
  readonly states: readonly Uint8Array[]
  /** The slots that have rows, in order of first appearance, and the first position of each. */
  readonly slots: Int32Array
  readonly firsts: Int32Array
}

/** Every band reads all the rows, so more would gain little. */
const MOST_BANDS = 4

/** Runs a plan in one pass over the rows. */
export function fillStates(plan: TallyPlan, execution: Execution): Uint8Array[] {
  const { rowCount, slotCount, recordBytes } = plan
  const sliceRows = sliceRowsOf(plan, execution)
  const slices = Math.ceil(rowCount / sliceRows)
  const states = allocateStates(slices, 2 * slotCount * recordBytes)
  // With too many slots for a slice on each thread, the threads share the slots out.
  const spare = sliceRows > execution.morselRows ? Math.floor(execution.threads / slices) : 1
  const bands = Math.max(1, Math.min(MOST_BANDS, spare))
  pool.run(tallyKernel, { plan, states, sliceRows, bands }, slices * bands, execution)
  return states
}

/** The same, and finds the groups. */
export function tally(plan: TallyPlan, execution: Execution): Tally {
  const { slotCount, recordBytes } = plan
  const states = fillStates(plan, execution)
  const firstOfSlot = new Int32Array(slotCount).fill(-1)
  let count = 0
  for (const state of states) count += findFirsts(wordsOf(state), recordBytes / 4, firstOfSlot)
  const slots = allocate(Int32Array, count)
  const firsts = allocate(Int32Array, count)
  listUsed(firstOfSlot, slots, firsts)
  new RadixSorter().sort(firsts, slots, 0, count)
  return { plan, states, slots, firsts }
}

function listUsed(firstOfSlot: Int32Array, slots: Int32Array, firsts: Int32Array): void {
  for (let slot = 0, group = 0; group < slots.length; slot++) {
    slots[group] = slot
    firsts[group] = firstOfSlot[slot]
    if (firstOfSlot[slot] >= 0) group++
  }
}

export function wordsOf(state: Uint8Array): Uint32Array {
  return new Uint32Array(state.buffer, state.byteOffset, state.length / 4)
}

/** Small states share a buffer, since each buffer adds to the cost of a message. */
function allocateStates(count: number, bytes: number): Uint8Array[] {
  if (bytes > 2 ** 20) return Array.from({ length: count }, () => allocate(Uint8Array, bytes))
  const all = allocate(Uint8Array, count * bytes)
  return Array.from({ length: count }, (_, at) => all.subarray(at * bytes, (at + 1) * bytes))
}

/** Notes the first position of each slot that has none yet, and counts those slots. */
function findFirsts(words: Uint32Array, stride: number, firstOfSlot: Int32Array): number {
  let count = 0
  for (let slot = 0; slot < firstOfSlot.length; slot++) {
    if (firstOfSlot[slot] >= 0 || words[slot * stride] === 0) continue
    firstOfSlot[slot] = words[slot * stride + words.length / 2]
    count++
  }
  return count
}
