import { readCodes } from '../../columns/codes.ts'
import { unpack, type PackedStorage, type Vector } from '../../columns/vector.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { copyNumbers } from '../copy.ts'
import { fractionOf, times, type Fraction } from '../exact/fraction.ts'
import { fractionsOf, LONG, placesOf } from '../exact/short-decimal.ts'
import { interpolate } from '../exact/sum.ts'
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
  const { count, at } = rankingOf(vector, execution)
  if (count === 0) return shares.map(() => NaN)
  const places = shares.map((share) => placeOf(share, count - 1))
  const below = places.map(([part, whole]) => Number(part / whole))
  const values = valuesAt(
    at,
    below.flatMap((rank) => [rank, Math.min(rank + 1, count - 1)]),
  )
  return places.map(
    ([part, whole], i) => interpolate(values[2 * i], values[2 * i + 1], [part % whole, whole]) + 0,
  )
}

/** For each inner cut into `parts` equal shares, the least value at or above that quantile. */
export function cutsOf(vector: Vector, parts: number, execution: Execution): number[] {
  const { count, at } = rankingOf(vector, execution)
  const ranks = Array.from({ length: parts - 1 }, (_, i) =>
    Math.ceil(((i + 1) * (count - 1)) / parts),
  )
  return count === 0 ? ranks.map(() => NaN) : valuesAt(at, ranks)
}

/** A share such as 1 / 3 is itself rounded, and rounding the product takes that back. */
function placeOf(share: number, last: number): Fraction {
  if (placesOf(share) === LONG) return fractionOf(share * last)
  return times(fractionsOf(share)[0], fractionOf(last))
}

function valuesAt(at: Ranking['at'], wanted: readonly number[]): number[] {
  const ranks = [...new Set(wanted)].sort((a, b) => a - b)
  const values = new Map(at(ranks).map((value, i) => [ranks[i], value]))
  return wanted.map((rank) => values.get(rank)!)
}

function rankingOf(vector: Vector, execution: Execution): Ranking {
  const { storage } = vector
  return storage.form === 'packed' && storage.size <= vector.length
    ? rankByCounting(vector as Vector<PackedStorage>, execution)
    : rankBySelecting(copyNumbers(vector, execution), execution)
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
