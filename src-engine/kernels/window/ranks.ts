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
import { compareNeighbours, IN_ORDER, TIED } from './neighbours.ts'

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

export const findTiesKernel = defineRowKernel('find-ties', (input: TiesInput) =>
  findTies.bind(null, input),
)

/** Gives what the morsel alone adds to its last group: a rank of 0 if that is all one earlier tie. */
function findTies({ arrangement, order, steps }: TiesInput, from: number, to: number): Reached {
  for (let at = from || 1; at < to; at += BATCH_ROWS) {
    compareNeighbours(order, arrangement, at, Math.min(BATCH_ROWS, to - at), steps.subarray(at))
  }
  const start = arrangement.starts[groupAt(arrangement.starts, to - 1)]
  const first = Math.max(from, start)
  if (first === start) steps[start] = IN_ORDER
  let last = to - 1
  while (last >= first && steps[last] === TIED) last--
  return { rank: last < first ? 0 : last - start + 1, denseRank: countUntied(steps, first, to) }
}

function countUntied(steps: Uint8Array, from: number, to: number): number {
  let count = 0
  for (let place = from; place < to; place++) count += (TIED - steps[place]) >>> 31
  return count
}

export const writeRanksKernel = defineRowKernel('write-ranks', (input: RanksInput) =>
  writeRanks.bind(null, input),
)

const batch = new Int32Array(BATCH_ROWS)

function writeRanks(input: RanksInput, from: number, to: number, morsel: number): void {
  const { arrangement, op, steps, reached, codes } = input
  let rank = op === 'rowNumber' || morsel === 0 ? 0 : reached[morsel - 1][op]
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    readStarts(arrangement.starts, at, count, batch)
    numberRows(at, count)
    if (op !== 'rowNumber') rank = shareRanks(count, steps.subarray(at), rank, op === 'denseRank')
    scatterCodes(batch, count, positionsAt(arrangement, at, count), codes)
  }
}

/** Turns the starts of groups into row numbers. */
function numberRows(from: number, count: number): void {
  for (let i = 0; i < count; i++) batch[i] = from + i - batch[i] + 1
}

/** Turns row numbers into ranks, going on from `rank`. Returns the last. */
function shareRanks(count: number, steps: Uint8Array, rank: number, dense: boolean): number {
  for (let i = 0; i < count; i++) {
    if (batch[i] === 1) rank = 1
    else if (steps[i] !== TIED) rank = dense ? rank + 1 : batch[i]
    batch[i] = rank
  }
  return rank
}
