// A number with more digits than a float holds, as floats that add up to it exactly.
import { productError, roundingError } from '../../columns/floats.ts'
import { fractionOf, nearest, plus, times, type Fraction } from './fraction.ts'

/** At least two. Each takes up what the additions to the one before it rounded away. */
export type Parts = number[]

/** Between its inverse and this, products neither overflow nor lose digits. */
const SAFE_SIZE = 1e250
/** Far more than a few roundings, as a share of the result. */
const MARGIN = 2 ** -45

export function noParts(): Parts {
  // -0 makes V8 store the list as floats from the start.
  return [-0, -0]
}

export function clearParts(parts: Parts): void {
  if (parts.length > 2) parts.length = 2
  parts[0] = parts[1] = 0
}

/** The value is finite, and so is the sum. */
export function addPart(parts: Parts, value: number, level = 0): void {
  for (let rest = value; rest !== 0; level++) {
    if (level === parts.length) return void parts.push(rest)
    const lost = roundingError(parts[level], rest)
    parts[level] += rest
    rest = lost
  }
}

export function addProduct(parts: Parts, left: number, right: number): void {
  addPart(parts, left * right)
  addPart(parts, productError(left, right), 1)
}

/** `addPart` for each of `values[from..to]`. */
export function addParts(parts: Parts, values: Float64Array, from: number, to: number): void {
  let high = parts[0]
  let low = parts[1]
  for (let at = from; at < to; at++) {
    const lost = roundingError(high, values[at])
    high += values[at]
    const rest = roundingError(low, lost)
    low += lost
    if (rest !== 0) addPart(parts, rest, 2)
  }
  parts[0] = high
  parts[1] = low
}

export function fractionOfParts(parts: Parts): Fraction {
  return parts.map(fractionOf).reduce(plus)
}

/** The number nearest to the parts' sum over `divisor * count`. Both are whole and positive. */
export function divideParts(parts: Parts, divisor: number, count: number): number {
  let doubt = 0
  for (let level = 2; level < parts.length; level++) doubt += Math.abs(parts[level])
  const quick = quotientOf(parts[0], parts[1], doubt, divisor, count)
  if (!Number.isNaN(quick)) return quick
  return nearest(times(fractionOfParts(parts), [1n, BigInt(divisor) * BigInt(count)]))
}

/** The same for a sum within `doubt` of `high + low`. NaN where floats cannot tell. */
export function quotientOf(
  high: number,
  low: number,
  doubt: number,
  divisor: number,
  count: number,
): number {
  const whole = divisor * count
  if (whole > Number.MAX_SAFE_INTEGER && productError(divisor, count) !== 0) return NaN
  if (doubt === 0 && (low === 0 || whole === 1)) return (high + low) / whole + 0
  const sum = high + low
  if (!(Math.abs(sum) < SAFE_SIZE && Math.abs(sum) > 1 / SAFE_SIZE)) return NaN
  const lost = roundingError(high, low)
  const first = sum / whole
  const remainder = sum - first * whole - productError(first, whole)
  const rest = remainder + lost
  const second = rest / whole
  const margin = Math.abs(second) * MARGIN + (2 * doubt) / whole
  if (first + (second - margin) === first + (second + margin)) return first + second
  // Small groups often have a mean that lies exactly between two numbers.
  const isExact =
    doubt === 0 &&
    roundingError(remainder, lost) === 0 &&
    second * whole === rest &&
    productError(second, whole) === 0
  return isExact ? first + second : NaN
}
