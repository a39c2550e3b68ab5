import { addParts, clearParts, divideParts, noParts } from '../exact/parts.ts'
import { addSquares, centreOf, spreadOf } from '../exact/squares.ts'
import { addValues, clearSum, emptySum, totalOf } from '../exact/sum.ts'
import { selectRank } from '../statistics/select-rank.ts'
import type { AggregateOp } from './aggregate.ts'

/**
 * Reduces one group's values, `from`..`to`, none of them missing. It may reorder them. With a `divisor`
 * other than 0 they are whole numbers of units, as a packed column has them.
 */
export type Reducer = (values: Float64Array, from: number, to: number, divisor: number) => number

/** Picks an index among one group's values, of which there is at least one. */
type Picker = (values: Float64Array, from: number, to: number) => number

export const REDUCERS: Partial<Record<AggregateOp, Reducer>> = {
  count: (_values, from, to) => to - from,
  sum: (values, from, to, divisor) => total(values, from, to, divisor, 1),
  mean: (values, from, to, divisor) => total(values, from, to, divisor, to - from),
  var: (values, from, to, divisor) => spread(values, from, to, divisor, false),
  std: (values, from, to, divisor) => spread(values, from, to, divisor, true),
  median,
}

export const PICKERS: Partial<Record<AggregateOp, Picker>> = {
  min: (values, from, to) => pickGreatest(values, from, to, -1),
  max: (values, from, to) => pickGreatest(values, from, to, 1),
  first: (_values, from) => from,
  last: (_values, _from, to) => to - 1,
}

const sum = emptySum()
const units = noParts()
const sums = { distances: noParts(), squares: noParts() }
const pair = new Float64Array(2)

function total(
  values: Float64Array,
  from: number,
  to: number,
  divisor: number,
  over: number,
): number {
  if (to === from) return NaN
  if (to === from + 1) return values[from] / (divisor || 1) + 0
  if (divisor === 0) return totalOf(addValues(clearSum(sum), values, from, to), over)
  clearParts(units)
  addParts(units, values, from, to)
  return divideParts(units, divisor, over)
}

function spread(
  values: Float64Array,
  from: number,
  to: number,
  divisor: number,
  root: boolean,
): number {
  const count = to - from
  if (count < 2) return NaN
  clearParts(sums.distances)
  clearParts(sums.squares)
  if (divisor > 0) {
    const origin = values[from]
    addSquares(sums, { factor: 1, origin, whole: true }, values, from, to)
    return spreadOf(sums, { factor: divisor, origin, whole: true }, count, root)
  }
  let largest = 0
  for (let at = from; at < to; at++) largest = Math.max(largest, Math.abs(values[at]))
  if (largest === Infinity) return NaN
  addValues(clearSum(sum), values, from, to)
  const centre = centreOf(totalOf(sum, count), sum.places, largest)
  addSquares(sums, centre, values, from, to)
  return spreadOf(sums, centre, count, root)
}

function median(values: Float64Array, from: number, to: number, divisor: number): number {
  if (to === from) return NaN
  const middle = from + ((to - from) >> 1)
  selectRank(values, from, to, middle)
  if ((to - from) % 2 === 1) return total(values, middle, middle + 1, divisor, 1)
  let below = values[from]
  for (let at = from + 1; at < middle; at++) if (values[at] > below) below = values[at]
  pair[0] = below
  pair[1] = values[middle]
  return total(pair, 0, 2, divisor, 2)
}

function pickGreatest(values: Float64Array, from: number, to: number, sign: number): number {
  let best = from
  for (let at = from + 1; at < to; at++) {
    if (sign * values[at] > sign * values[best]) best = at
  }
  return best
}
