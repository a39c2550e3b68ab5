import type { Scale } from '../../columns/pack-numbers.ts'
import { selectRank } from '../statistics/select-rank.ts'
import type { AggregateOp } from './aggregate.ts'
import { finishSum, roundingError } from './sums.ts'

/** Reduces one group's values, `from`..`to`, none of them missing. It may reorder them. */
type Reducer = (values: Float64Array, from: number, to: number, scale: Scale) => number

/** Picks an index among one group's values, of which there is at least one. */
type Picker = (values: Float64Array, from: number, to: number) => number

export const REDUCERS: Partial<Record<AggregateOp, Reducer>> = {
  count: (_values, from, to) => to - from,
  sum: (values, from, to, scale) => finishSum(sum(values, from, to), to - from, false, scale),
  mean: (values, from, to, scale) => finishSum(sum(values, from, to), to - from, true, scale),
  var: (values, from, to, { divisor }) => variance(values, from, to) / divisor / divisor,
  std: (values, from, to, { divisor }) => Math.sqrt(variance(values, from, to)) / divisor,
  median: (values, from, to, scale) => finishSum(median(values, from, to), to - from, false, scale),
}

export const PICKERS: Partial<Record<AggregateOp, Picker>> = {
  min: (values, from, to) => pickGreatest(values, from, to, -1),
  max: (values, from, to) => pickGreatest(values, from, to, 1),
  first: (_values, from) => from,
  last: (_values, _from, to) => to - 1,
}

function sum(values: Float64Array, from: number, to: number): number {
  let total = 0
  let lost = 0
  for (let at = from; at < to; at++) {
    lost += roundingError(total, values[at])
    total += values[at]
  }
  return Number.isFinite(total) ? total + lost : total
}

/** Of a sample, in two passes. The second also measures the error of the mean, and takes it out. */
function variance(values: Float64Array, from: number, to: number): number {
  const count = to - from
  if (count < 2) return NaN
  let total = 0
  for (let at = from; at < to; at++) total += values[at] - values[from]
  const mean = values[from] + total / count
  let squares = 0
  let drift = 0
  for (let at = from; at < to; at++) {
    const deviation = values[at] - mean
    squares += deviation * deviation
    drift += deviation
  }
  return Math.max(0, squares - (drift * drift) / count) / (count - 1)
}

function median(values: Float64Array, from: number, to: number): number {
  if (to === from) return NaN
  const middle = from + ((to - from) >> 1)
  selectRank(values, from, to, middle)
  if ((to - from) % 2 === 1) return values[middle]
  let below = values[from]
  for (let at = from + 1; at < middle; at++) if (values[at] > below) below = values[at]
  return below / 2 + values[middle] / 2
}

function pickGreatest(values: Float64Array, from: number, to: number, sign: number): number {
  let best = from
  for (let at = from + 1; at < to; at++) {
    if (sign * values[at] > sign * values[best]) best = at
  }
  return best
}
