// The one rule for adding up. Numbers that are all short decimals are added as those decimals, and any
// others by their binary values. Either way the sum is exact and is rounded once, at the end, so neither
// storage, order nor the split between threads can show in it.
import { POWERS_OF_TEN, roundingError } from '../../columns/floats.ts'
import { fractionOf, nearest, plus, times, type Fraction } from './fraction.ts'
import {
  addPart,
  addProduct,
  clearParts,
  divideParts,
  fractionOfParts,
  noParts,
  type Parts,
} from './parts.ts'
import { fractionsOf, LONG, mostPlacesOf, placesOf, unitsOf } from './short-decimal.ts'

/** Plain data, so that a thread can hand it back. It can be read at any time, and then added to. */
export interface Sum {
  /** Of the values that were present. */
  count: number
  /** The most that any value needs, or `LONG`. */
  places: number
  /** The decimals' sum in units of the last place, until a value is `LONG`. */
  readonly units: Parts
  /** The binary values' sum, in three: ordinary values, huge ones over `SHRINK`, and infinities. */
  readonly binary: Parts
  readonly huge: Parts
  infinite: number
}

/** No number of smaller values overflows. */
export const HUGE = 1e290
const SHRINK = Number(1n << 64n)

export function emptySum(): Sum {
  return { count: 0, places: 0, units: noParts(), binary: noParts(), huge: noParts(), infinite: 0 }
}

export function clearSum(sum: Sum): Sum {
  sum.count = sum.places = sum.infinite = 0
  clearParts(sum.units)
  clearParts(sum.binary)
  clearParts(sum.huge)
  return sum
}

/** Skips a missing value. */
export function addValue(sum: Sum, value: number): void {
  if (Number.isNaN(value)) return
  sum.count++
  if (Math.abs(value) < HUGE) addPart(sum.binary, value)
  else if (Number.isFinite(value)) addPart(sum.huge, value / SHRINK)
  else sum.infinite += value
  if (sum.places !== LONG) addDecimal(sum, value)
}

/** `addValue` for each of `values[from..to]`, but faster. */
export function addValues(sum: Sum, values: Float64Array, from: number, to: number): Sum {
  let at = from
  while (at < to) {
    at = addOrdinary(sum, values, at, to)
    if (at < to) addValue(sum, values[at++])
  }
  return sum
}

/** Adds values until one is huge, or is no whole number of the present units. Returns where that is. */
function addOrdinary(sum: Sum, values: Float64Array, from: number, to: number): number {
  const { binary, units, places } = sum
  const divisor = places === LONG ? 0 : POWERS_OF_TEN[places]
  let high = binary[0]
  let low = binary[1]
  let count = 0
  let at = from
  for (; at < to; at++) {
    const value = values[at]
    if (Number.isNaN(value)) continue
    if (divisor > 0) {
      const whole = unitsOf(value, divisor)
      if (Number.isNaN(whole)) break
      addPart(units, whole)
    } else if (Math.abs(value) >= HUGE) break
    count++
    const lost = roundingError(high, value)
    high += value
    const rest = roundingError(low, lost)
    low += lost
    if (rest !== 0) addPart(binary, rest, 2)
  }
  binary[0] = high
  binary[1] = low
  sum.count += count
  return at
}

function addDecimal(sum: Sum, value: number): void {
  let places = mostPlacesOf(value, sum.places)
  if (places === LONG) refine(sum, (places = placesOf(value)))
  if (places === LONG) return
  const units = places === 0 ? value : unitsOf(value, POWERS_OF_TEN[places])
  if (places === sum.places) addPart(sum.units, units)
  else addProduct(sum.units, units, POWERS_OF_TEN[sum.places - places])
}

/** Goes over to more places, or to `LONG`. */
function refine(sum: Sum, places: number): void {
  if (places !== LONG && (sum.units[0] !== 0 || sum.units[1] !== 0 || sum.units.length > 2)) {
    const before = sum.units.slice()
    clearParts(sum.units)
    for (const part of before) addProduct(sum.units, part, POWERS_OF_TEN[places - sum.places])
  }
  sum.places = places
}

/** Adds all that was added to `other`. */
export function mergeSum(sum: Sum, other: Sum): Sum {
  sum.count += other.count
  sum.infinite += other.infinite
  for (const part of other.binary) addPart(sum.binary, part)
  for (const part of other.huge) addPart(sum.huge, part)
  if (sum.places === LONG) return sum
  if (other.places === LONG || other.places > sum.places) refine(sum, other.places)
  if (other.places === LONG) return sum
  const factor = POWERS_OF_TEN[sum.places - other.places]
  for (const part of other.units) addProduct(sum.units, part, factor)
  return sum
}

/** The total, or that over a count: `sum.count` gives the mean. Infinities of both signs give NaN. */
export function totalOf(sum: Sum, over = 1): number {
  const { places, binary, huge, infinite } = sum
  if (places !== LONG) return divideParts(sum.units, POWERS_OF_TEN[places], over)
  if (infinite !== 0) return infinite
  if (huge[0] === 0 && huge[1] === 0 && huge.length === 2) return divideParts(binary, 1, over)
  const total = plus(fractionOfParts(binary), times(fractionOfParts(huge), fractionOf(SHRINK)))
  return nearest(times(total, [1n, BigInt(over)]))
}

/** `high - low` by the same rule. */
export function differenceOf(high: number, low: number): number {
  return Number.isFinite(high - low)
    ? totalOf(addValues(emptySum(), Float64Array.of(high, -low), 0, 2))
    : high - low
}

/** The number that lies `share` of the way from `low` to `high`, or beyond, by the same rule. */
export function interpolate(low: number, high: number, [part, whole]: Fraction): number {
  if (low === high || part === 0n) return low
  if (!Number.isFinite(low) || !Number.isFinite(high)) {
    const share = nearest([part, whole])
    return low * (1 - share) + high * share
  }
  const [from, to] = fractionsOf(low, high)
  return nearest(plus(times(from, [whole - part, whole]), times(to, [part, whole])))
}
