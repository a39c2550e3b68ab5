import { mixHash } from '../columns/text-bytes.ts'
import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

/** The positions at which `mask` (shared memory, each byte 0 or 1) equals `wanted`, rising. */
export function positionsOf(mask: Uint8Array, execution: Execution, wanted: 0 | 1 = 1): Int32Array {
  const starts = offsetsOf(runRows(countMarksKernel, { mask, wanted }, mask.length, execution))
  const positions = allocate(Int32Array, starts.at(-1)!)
  runRows(listMarksKernel, { mask, wanted, starts, positions }, mask.length, execution)
  return positions
}

/** Where each of several runs starts when they are laid end to end, and then their total. */
export function offsetsOf(counts: readonly number[]): number[] {
  const offsets = [0]
  for (const count of counts) offsets.push(offsets.at(-1)! + count)
  return offsets
}

/** Whole numbers that rise by one, in shared memory. */
export function sequence(length: number, first = 0): Int32Array {
  return fillSequence(allocate(Int32Array, length), first)
}

export function fillSequence(positions: Int32Array, first: number): Int32Array {
  for (let i = 0; i < positions.length; i++) positions[i] = first + i
  return positions
}

/** One position from each of `count` equal stretches of `length` rows, the same every time. */
export function scatteredPositions(length: number, count: number): Int32Array {
  const stride = length / count
  const positions = allocate(Int32Array, count)
  for (let i = 0; i < count; i++) {
    positions[i] = Math.floor(i * stride) + ((mixHash(1, i) >>> 0) % Math.floor(stride))
  }
  return positions
}

interface Marks {
  readonly mask: Uint8Array
  readonly wanted: 0 | 1
}

interface ListInput extends Marks {
  readonly starts: readonly number[]
  readonly positions: Int32Array
}

export const countMarksKernel = defineRowKernel(
  'count-marks',
  ({ mask, wanted }: Marks) =>
    (from, to) =>
      wanted ? countOnes(mask, from, to) : to - from - countOnes(mask, from, to),
)

export const listMarksKernel = defineRowKernel(
  'list-marks',
  ({ mask, wanted, starts, positions }: ListInput) =>
    (from, _to, morsel) =>
      listMarks(mask, wanted ^ 1, from, positions, starts[morsel], starts[morsel + 1]),
)

function countOnes(mask: Uint8Array, from: number, to: number): number {
  let count = 0
  for (let i = from; i < to; i++) count += mask[i]
  return count
}

/** Writes every position and advances only past the wanted ones, so no branch is mispredicted. */
function listMarks(
  mask: Uint8Array,
  flip: number,
  from: number,
  positions: Int32Array,
  start: number,
  end: number,
): void {
  for (let i = from, at = start; at < end; i++) {
    positions[at] = i
    at += mask[i] ^ flip
  }
}
