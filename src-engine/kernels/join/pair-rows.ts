import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { offsetsOf } from '../select-rows.ts'

/** Which rows of two tables match, known before any of the result exists. */
export interface Matches {
  readonly leftIds: Int32Array
  readonly rightIds: Int32Array
  /** By id: how many right rows have it. The last id stands for no match and has none. */
  readonly fanOut: Int32Array
  /** By id: 1 if a left row has it, and 0 for the last id. */
  readonly wanted: Uint8Array
  /** For each morsel of left rows: how many match, and how many pairs they make. */
  readonly morsels: readonly MorselCounts[]
}

interface MorselCounts {
  readonly matched: number
  readonly pairs: number
  readonly rows: number
}

/** The counting pass. Ids run from 0 to `none`. */
export function countMatches(
  leftIds: Int32Array,
  rightIds: Int32Array,
  none: number,
  execution: Execution,
): Matches {
  const fanOut = allocate(Int32Array, none + 1)
  for (let i = 0; i < rightIds.length; i++) fanOut[rightIds[i]]++
  fanOut[none] = 0
  const wanted = allocate(Uint8Array, none + 1)
  const morsels = runRows(
    countMatchesKernel,
    { leftIds, fanOut, wanted },
    leftIds.length,
    execution,
  )
  wanted[none] = 0
  return { leftIds, rightIds, fanOut, wanted, morsels }
}

/** Positions in both tables for each row of a result. */
export interface RowPairs {
  readonly left: Int32Array
  readonly right: Int32Array
}

/**
 * Every matching pair, by left row and then by right row. With `keepLeft`, an unmatched left row
 * is paired with the position just past the right table. `spare` more entries are left at the end.
 */
export function pairRows(
  matches: Matches,
  keepLeft: boolean,
  spare: number,
  execution: Execution,
): RowPairs {
  const { leftIds, rightIds, fanOut, morsels } = matches
  const starts = offsetsOf(
    morsels.map(({ matched, pairs, rows }) => pairs + (keepLeft ? rows - matched : 0)),
  )
  const left = allocate(Int32Array, starts.at(-1)! + spare)
  const right = allocate(Int32Array, left.length)
  const alone = keepLeft ? rightIds.length : -1
  const input = { leftIds, ...bucketRows(rightIds, fanOut), starts, alone, left, right }
  runRows(pairRowsKernel, input, leftIds.length, execution)
  return { left, right }
}

/** For each of `ids`, 1 if its entry in `byId` is not 0. */
export function markIds(
  ids: Int32Array,
  byId: Int32Array | Uint8Array,
  execution: Execution,
): Uint8Array {
  const mask = allocate(Uint8Array, ids.length)
  runRows(markIdsKernel, { ids, byId, mask }, ids.length, execution)
  return mask
}

/** The rows with id `n` are `members[bounds[n]]` up to `members[bounds[n + 1]]`, rising. */
interface Buckets {
  readonly bounds: Int32Array
  readonly members: Int32Array
}

function bucketRows(ids: Int32Array, sizes: Int32Array): Buckets {
  const none = sizes.length - 1
  const bounds = allocate(Int32Array, sizes.length + 1)
  // Each bound starts one bucket early and is moved to its place by the filling.
  for (let id = 0; id < none; id++) bounds[id + 2] = bounds[id + 1] + sizes[id]
  const members = allocate(Int32Array, bounds[none + 1])
  for (let i = 0; i < ids.length; i++) if (ids[i] !== none) members[bounds[ids[i] + 1]++] = i
  return { bounds, members }
}

export const countMatchesKernel = defineRowKernel(
  'join-count',
  ({ leftIds, fanOut, wanted }: Pick<Matches, 'leftIds' | 'fanOut' | 'wanted'>) =>
    (from, to) =>
      countMorsel(leftIds, fanOut, wanted, from, to),
)

function countMorsel(
  ids: Int32Array,
  fanOut: Int32Array,
  wanted: Uint8Array,
  from: number,
  to: number,
): MorselCounts {
  let matched = 0
  let pairs = 0
  for (let i = from; i < to; i++) {
    const id = ids[i]
    const count = fanOut[id]
    matched += -count >>> 31
    pairs += count
    // Testing first keeps the threads from fighting over cache lines that are already set.
    if (wanted[id] === 0) wanted[id] = 1
  }
  return { matched, pairs, rows: to - from }
}

interface PairInput extends Buckets, RowPairs {
  readonly leftIds: Int32Array
  readonly starts: readonly number[]
  /** The right position for an unmatched left row, or -1 to leave such rows out. */
  readonly alone: number
}

export const pairRowsKernel = defineRowKernel(
  'join-pair-rows',
  (input: PairInput) => (from, to, morsel) => pairMorsel(input, from, to, input.starts[morsel]),
)

function pairMorsel(input: PairInput, from: number, to: number, start: number): void {
  const { leftIds, bounds, members, alone, left, right } = input
  for (let i = from, at = start; i < to; i++) {
    const first = bounds[leftIds[i]]
    const end = bounds[leftIds[i] + 1]
    for (let member = first; member < end; member++) {
      left[at] = i
      right[at++] = members[member]
    }
    if (alone >= 0 && first === end) {
      left[at] = i
      right[at++] = alone
    }
  }
}

interface MarkInput {
  readonly ids: Int32Array
  readonly byId: Int32Array | Uint8Array
  readonly mask: Uint8Array
}

export const markIdsKernel = defineRowKernel(
  'join-mark-ids',
  ({ ids, byId, mask }: MarkInput) =>
    (from, to) => {
      for (let i = from; i < to; i++) mask[i] = -byId[ids[i]] >>> 31
    },
)
