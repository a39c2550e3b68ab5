import { allocateCodes } from '../../columns/codes.ts'
import type { Codes, PackedStorage, Vector } from '../../columns/vector.ts'
import {
  BATCH_ROWS,
  defineRowKernel,
  during,
  runRows,
  type Execution,
} from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import type { SortKey } from '../sort/sort-words.ts'
import { groupAt, positionsAt, readStarts, scatterCodes, type Arrangement } from './arrangement.ts'
import { compareNeighbours, TIED } from './neighbours.ts'

export const RANK_OPS = ['rowNumber', 'rank', 'denseRank'] as const
export type RankOp = (typeof RANK_OPS)[number]

export function isRank(op: string): op is RankOp {
  return RANK_OPS.includes(op as RankOp)
}

interface TiesInput {
  readonly arrangement: Arrangement
  readonly order: readonly SortKey[]
  /** By place: `TIED` if the row is equal in `order` to the one before it. */
  readonly steps: Uint8Array
}

/** The ranks at the last place of a morsel. */
interface Reached {
  readonly rank: number
  readonly denseRank: number
}

interface RanksInput {
  readonly arrangement: Arrangement
  readonly op: RankOp
  readonly steps: Uint8Array
  readonly reached: readonly Reached[]
  readonly codes: Codes
}

/** Each row's number within its group, from 1, as in SQL. The arrangement is in `order`. */
export function ranksOf(
  op: RankOp,
  arrangement: Arrangement,
  order: readonly SortKey[],
  execution: Execution,
): Vector<PackedStorage> {
  const { length, largest, starts } = arrangement
  const steps = allocate(Uint8Array, op === 'rowNumber' ? 0 : length)
  const input = { arrangement, order, steps }
  const ends = runRows(findTiesKernel, input, steps.length, during(execution, 0, 0.5))
  const reached: Reached[] = []
  for (const [morsel, { rank, denseRank }] of ends.entries()) {
    const from = morsel * execution.morselRows
    const last = Math.min(length, from + execution.morselRows) - 1
    const before = starts[groupAt(starts, last)] < from ? reached[morsel - 1] : undefined
    reached.push({ rank: rank || before!.rank, denseRank: denseRank + (before?.denseRank ?? 0) })
  }
  const size = largest + 1
  const codes = allocateCodes(size, length)
  const ranking = { arrangement, op, steps, reached, codes }
  runRows(writeRanksKernel, ranking, length, during(execution, 0.5, 1))
  const storage = { form: 'packed', codes, size, base: 0, multiplier: 1, divisor: 1 } as const
  return { type: 'number', length, storage }
}

/** Gives what the morsel alone adds to its last group: a rank of 0 if that is all one earlier tie. */
export const findTiesKernel = defineRowKernel(
  'find-ties',
  ({ arrangement, order, steps }: TiesInput) =>
    (from, to): Reached => {
      for (let at = from || 1; at < to; at += BATCH_ROWS) {
        compareNeighbours(order, arrangement, at, Math.min(BATCH_ROWS, to - at), steps.subarray(at))
      }
      const start = arrangement.starts[groupAt(arrangement.starts, to - 1)]
      let rank = 0
      let denseRank = 0
      for (let place = Math.max(from, start); place < to; place++) {
        if (place > start && steps[place] === TIED) continue
        rank = place - start + 1
        denseRank++
      }
      return { rank, denseRank }
    },
)

export const writeRanksKernel = defineRowKernel('write-ranks', (input: RanksInput) => {
  const { arrangement, op, steps, reached, codes } = input
  const batch = new Int32Array(BATCH_ROWS)
  return (from, to, morsel) => {
    let rank = op === 'rowNumber' || morsel === 0 ? 0 : reached[morsel - 1][op]
    for (let at = from; at < to; at += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, to - at)
      readStarts(arrangement.starts, at, count, batch)
      for (let i = 0; i < count; i++) batch[i] = at + i - batch[i] + 1
      if (op !== 'rowNumber')
        rank = shareRanks(batch, count, steps.subarray(at), rank, op === 'denseRank')
      scatterCodes(batch, count, positionsAt(arrangement, at, count), codes)
    }
  }
})

/** Turns row numbers into ranks, going on from `rank`. Returns the last. */
function shareRanks(
  batch: Int32Array,
  count: number,
  steps: Uint8Array,
  rank: number,
  dense: boolean,
): number {
  for (let i = 0; i < count; i++) {
    if (batch[i] === 1) rank = 1
    else if (steps[i] !== TIED) rank = dense ? rank + 1 : batch[i]
    batch[i] = rank
  }
  return rank
}
