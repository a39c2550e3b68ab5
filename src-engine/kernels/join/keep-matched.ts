import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { offsetsOf } from '../select-rows.ts'
import type { Matches, RowPairs } from './pair-rows.ts'

/**
 * The pairs of an inner join in which each left id is the position of its one right row. It uses up
 * `leftIds`, which becomes the right index: touching new memory is most of what a join costs.
 */
export function keepMatched(
  { leftIds, rightIds, morsels }: Matches,
  execution: Execution,
): RowPairs {
  const starts = offsetsOf(morsels.map(({ matched }) => matched))
  const left = allocate(Int32Array, starts.at(-1)!)
  const input = { ids: leftIds, none: rightIds.length, starts, left }
  runRows(keepMatchedKernel, input, leftIds.length, execution)
  // A small result must not keep a large buffer alive.
  const right =
    left.length < leftIds.length / 2
      ? allocate(Int32Array, left.length)
      : leftIds.subarray(0, left.length)
  for (const [morsel, { matched }] of morsels.entries()) {
    const from = morsel * execution.morselRows
    right.set(leftIds.subarray(from, from + matched), starts[morsel])
  }
  return { left, right }
}

interface KeepInput {
  readonly ids: Int32Array
  readonly none: number
  readonly starts: readonly number[]
  readonly left: Int32Array
}

export const keepMatchedKernel = defineRowKernel(
  'join-keep-matched',
  ({ ids, none, starts, left }: KeepInput) =>
    (from, to, morsel) =>
      moveToFront(
        ids.subarray(from, to),
        none,
        from,
        left.subarray(starts[morsel], starts[morsel + 1]),
      ),
)

/** Writes every row and advances only past the matched ones, so no branch is mispredicted. */
function moveToFront(ids: Int32Array, none: number, first: number, positions: Int32Array): void {
  for (let i = 0, at = 0; at < positions.length; i++) {
    const id = ids[i]
    ids[at] = id
    positions[at] = first + i
    at += (id - none) >>> 31
  }
}
