// The one rule for a variance. That of short decimals is exact and rounded once. For other numbers each
// squared distance from the mean is rounded, and their sum is exact.
import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { MAX_UNITS } from '../../columns/pack-numbers.ts'
import { nearest, powerOfTwo } from './fraction.ts'
import { addPart, addProduct, divideParts, fractionOfParts, type Parts } from './parts.ts'
import { LONG } from './short-decimal.ts'

/** A value's distance is `value * factor - origin`. */
export interface Centre {
  readonly factor: number
  readonly origin: number
  /** The factor is a power of ten that makes every value whole. */
  readonly whole: boolean
}

/** The sums of the distances and of their squares. */
export interface Squares {
  readonly distances: Parts
  readonly squares: Parts
}

/** A whole number below this has an exact square. */
const SMALL = 2 ** 26

/** For finite values with this mean and these places, of which `largest` is furthest from zero. */
export function centreOf(mean: number, places: number, largest: number): Centre {
  if (places !== LONG && largest * POWERS_OF_TEN[places] < MAX_UNITS - 0.5) {
    const factor = POWERS_OF_TEN[places]
    return { factor, origin: Math.round(mean * factor), whole: true }
  }
  const factor = safeFactor(largest)
  return { factor, origin: mean * factor, whole: false }
}

/** A power of two that brings numbers up to this size to where their fourth powers are safe. */
export function safeFactor(largest: number): number {
  const isSafe = largest === 0 || (largest > 1e-40 && largest < 1e40)
  return isSafe ? 1 : powerOfTwo(-Math.round(Math.log2(largest)))
}

/** Skips missing values. */
export function addSquares(
  { distances, squares }: Squares,
  { factor, origin, whole }: Centre,
  values: Float64Array,
  from: number,
  to: number,
): void {
  for (let at = from; at < to; at++) {
    if (Number.isNaN(values[at])) continue
    const scaled = values[at] * factor
    const distance = (whole ? Math.floor(scaled + 0.5) : scaled) - origin
    addPart(distances, distance)
    if (whole && Math.abs(distance) >= SMALL) addProduct(squares, distance, distance)
    else addPart(squares, distance * distance)
  }
}

/** Of a sample of two or more: the variance, or with `root` the deviation, which may fit where that does not. */
export function spreadOf(sums: Squares, centre: Centre, count: number, root: boolean): number {
  const { factor, whole } = centre
  const drift = divideParts(sums.distances, 1, 1)
  const squares = divideParts(sums.squares, 1, 1)
  if (!whole) {
    // The mean is itself rounded; the drift takes that back out.
    const scaled = Math.max(0, squares - (drift * drift) / count) / (count - 1)
    return root ? Math.sqrt(scaled) / factor : scaled / factor / factor
  }
  const divisor = count * (count - 1) * factor * factor
  const variance =
    Math.max(count * squares, divisor) <= Number.MAX_SAFE_INTEGER
      ? (count * squares - drift * drift) / divisor
      : wideVariance(sums, BigInt(count), BigInt(factor))
  return root ? Math.sqrt(variance) : variance
}

function wideVariance(sums: Squares, count: bigint, factor: bigint): number {
  const [drift] = fractionOfParts(sums.distances)
  const [squares] = fractionOfParts(sums.squares)
  return nearest([count * squares - drift * drift, count * (count - 1n) * factor * factor])
}
