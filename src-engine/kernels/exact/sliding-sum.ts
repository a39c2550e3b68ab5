// The rule of sum.ts for a range that slides along values. What leaves it is taken off exactly, and
// whether it counts as decimals depends only on the values that are in it at the time.
import { LONG, mostPlacesOf } from './short-decimal.ts'
import { addValue, clearSum, emptySum, totalOf, type Sum } from './sum.ts'

/** Parts that a value far larger than the rest leaves behind are slow to round, so they are dropped. */
const RENEWED_AFTER = 256

/** The sum of the finite values in `from`..`to`. It is moved only when it is wanted. */
interface Trail {
  readonly sum: Sum
  readonly places: number
  from: number
  to: number
  renewedAt: number
}

export class SlidingSum {
  readonly #values: Float64Array
  readonly #decimals: Trail = { sum: emptySum(), places: 0, from: 0, to: 0, renewedAt: 0 }
  readonly #binary: Trail = { sum: emptySum(), places: LONG, from: 0, to: 0, renewedAt: 0 }
  /** The last value before `#tested` that is no short decimal. */
  #lastLong = -1
  #tested = 0
  /** The last infinity of each sign before `#end`. */
  #lastAbove = -1
  #lastBelow = -1
  #end = 0

  constructor(values: Float64Array) {
    this.#values = values
  }

  /** Of the present values in `from`..`to`, over `count`. Neither end may ever move back. */
  total(from: number, to: number, count: number): number {
    const values = this.#values
    for (; this.#end < to; this.#end++) {
      if (values[this.#end] === Infinity) this.#lastAbove = this.#end
      else if (values[this.#end] === -Infinity) this.#lastBelow = this.#end
    }
    if (this.#lastAbove >= from) return this.#lastBelow >= from ? NaN : Infinity
    if (this.#lastBelow >= from) return -Infinity
    if (this.#lastLong < from) this.#findLong(from, to)
    const trail = this.#lastLong < from ? this.#decimals : this.#binary
    slide(trail, values, from, to)
    return totalOf(trail.sum, count)
  }

  /** From the end, so that among long values only one in each range is tested. */
  #findLong(from: number, to: number): void {
    const values = this.#values
    const first = Math.max(from, this.#tested)
    let at = to - 1
    while (at >= first && (Number.isNaN(values[at]) || mostPlacesOf(values[at]) !== LONG)) at--
    if (at >= first) this.#lastLong = at
    this.#tested = to
  }
}

function slide(trail: Trail, values: Float64Array, from: number, to: number): void {
  const { sum } = trail
  if (from >= trail.to || from - trail.renewedAt > RENEWED_AFTER + to - from) {
    clearSum(sum).places = trail.places
    trail.from = trail.to = trail.renewedAt = from
  }
  for (let at = trail.from; at < from; at++) addValue(sum, -values[at])
  for (let at = trail.to; at < to; at++) addValue(sum, values[at])
  trail.from = from
  trail.to = to
}
