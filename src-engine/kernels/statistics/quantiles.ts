import { readCodes } from '../../columns/codes.ts'
import { unpack, type PackedStorage, type Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { copyNumbers } from '../copy.ts'
import { selectRank } from './select-rank.ts'

/** The present values of a vector in rising order, without their being sorted. */
interface Ranking {
  readonly count: number
  /** The values at distinct, rising ranks. */
  readonly at: (ranks: readonly number[]) => number[]
}

/**
 * Exact quantiles of the present values of a number, date or boolean vector, interpolated linearly
 * between neighbours (SQL's `quantile_cont`). NaN if there are no values.
 */
export function quantilesOf(
  vector: Vector,
  shares: readonly number[],
  execution: Execution,
): number[] {
  const wrong = shares.findIndex((share) => !(share >= 0 && share <= 1))
  if (wrong >= 0) {
    throw new OctopusError('argument', `A quantile must be from 0 to 1, not ${shares[wrong]}.`)
  }
  const { storage } = vector
  const { count, at } =
    storage.form === 'packed' && storage.size <= vector.length
      ? rankByCounting(vector as Vector<PackedStorage>, execution)
      : rankBySelecting(copyNumbers(vector, execution), execution)
  if (count === 0) return shares.map(() => NaN)
  const places = shares.map((share) => share * (count - 1))
  const ranks = [...new Set(places.flatMap((place) => [Math.floor(place), Math.ceil(place)]))]
  const values = new Map(at(ranks.sort((a, b) => a - b)).map((value, i) => [ranks[i], value]))
  return places.map((place) =>
    interpolate(values.get(Math.floor(place))!, values.get(Math.ceil(place))!, place % 1),
  )
}

function interpolate(low: number, high: number, share: number): number {
  if (low === high) return low
  const gap = high - low
  return Number.isFinite(gap) ? low + gap * share : low * (1 - share) + high * share
}

function rankByCounting(vector: Vector<PackedStorage>, { cancel }: Execution): Ranking {
  const counts = new Int32Array(vector.storage.size)
  const codes = new Int32Array(BATCH_ROWS)
  for (let from = 0; from < vector.length; from += BATCH_ROWS) {
    cancel?.throwIfCancelled()
    const size = Math.min(BATCH_ROWS, vector.length - from)
    readCodes(vector, from, size, codes)
    for (let i = 0; i < size; i++) counts[codes[i]]++
  }
  const at = (ranks: readonly number[]): number[] => {
    let code = 0
    let passed = 0
    return ranks.map((rank) => {
      while (passed <= rank) passed += counts[++code]
      return unpack(vector.storage, code)
    })
  }
  return { count: vector.length - counts[0], at }
}

function rankBySelecting(values: Float64Array, { cancel }: Execution): Ranking {
  let count = 0
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) values[count++] = values[i]
  const at = (ranks: readonly number[]): number[] => {
    // Settling the middle rank first halves the range for all the others.
    const settle = (first: number, end: number, from: number, to: number): void => {
      if (first >= end) return
      const middle = (first + end) >>> 1
      selectRank(values, from, to, ranks[middle], cancel)
      settle(first, middle, from, ranks[middle])
      settle(middle + 1, end, ranks[middle] + 1, to)
    }
    settle(0, ranks.length, 0, count)
    return ranks.map((rank) => values[rank])
  }
  return { count, at }
}
