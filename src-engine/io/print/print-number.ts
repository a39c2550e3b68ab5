import { printAscii } from './byte-buffer.ts'

/** The longest number: a sign, 16 digits, a point and 20 decimals. */
export const NUMBER_BYTES = 40

const ZERO = 0x30
const MINUS = 0x2d
const POINT = 0x2e

/** The four digits of each number below 10,000, as one little-endian word. */
export const FOUR_DIGITS: Int32Array = Int32Array.from({ length: 10_000 }, (_, n) => {
  const digit = (unit: number): number => ZERO + (Math.floor(n / unit) % 10)
  return digit(1000) | (digit(100) << 8) | (digit(10) << 16) | (digit(1) << 24)
})

/** All of these are exact. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))

/** Multiplying by this splits a double into halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1
/** A comparison closer than this is left to the runtime's exact algorithm. */
const MARGIN = 1e-6

const bits = new DataView(new ArrayBuffer(8))
const digits = new DataView(new ArrayBuffer(28))
digits.setInt32(0, FOUR_DIGITS[0], true)

/**
 * A finite number as `String` gives it, with two exceptions that keep it a number when read back:
 * negative zero keeps its sign, and whole numbers beyond 2^53 get an exponent.
 */
export function printNumber(view: DataView, at: number, value: number): number {
  if (value < 0 || (value === 0 && 1 / value < 0)) view.setUint8(at++, MINUS)
  const size = Math.abs(value)
  if (size > Number.MAX_SAFE_INTEGER) return printAscii(view, at, size.toExponential())
  if (Math.floor(size) === size) return printWhole(view, at, size)
  const end = size >= 1e-5 ? printShortest(view, at, size) : -1
  return end >= 0 ? end : printAscii(view, at, String(size))
}

/** `scaled / divisor` as `printNumber` gives it. Needs under 16 digits, and 6 decimals at most. */
export function printScaled(view: DataView, at: number, scaled: number, divisor: number): number {
  if (scaled < 0) view.setUint8(at++, MINUS)
  const end = printDecimals(view, at, Math.abs(scaled), divisor)
  return divisor > 1 ? trimZeros(view, end) : end
}

/** A finite number as `toFixed` gives it, but a whole one without decimals. */
export function printRounded(view: DataView, at: number, value: number, decimals: number): number {
  if (Math.floor(value) === value) return printNumber(view, at, value)
  const scaled = Math.abs(value) * POWERS[decimals]
  const rounded = Math.round(scaled)
  // Below 1e12 the product is off by less than 1e-4, which matters only next to a tie.
  if (decimals > 12 || scaled > 1e12 || Math.abs(scaled - rounded) > 0.499) {
    return printAscii(view, at, value.toFixed(decimals))
  }
  if (value < 0) view.setUint8(at++, MINUS)
  return printDecimals(view, at, rounded, POWERS[decimals])
}

function printDecimals(view: DataView, at: number, scaled: number, divisor: number): number {
  const whole = Math.floor(scaled / divisor)
  const point = printWhole(view, at, whole)
  if (divisor === 1) return point
  // Adding the divisor gives the fraction its leading zeros, after a 1 that becomes the point.
  const end = printWhole(view, point, scaled - whole * divisor + divisor)
  view.setUint8(point, POINT)
  return end
}

function trimZeros(view: DataView, end: number): number {
  while (view.getUint8(end - 1) === ZERO) end--
  return view.getUint8(end - 1) === POINT ? end - 1 : end
}

/** A whole number from 0 to 2^53. */
function printWhole(view: DataView, at: number, value: number): number {
  if (value < 1e8) return printUpToEight(view, at, value | 0)
  const upper = Math.floor(value / 1e8)
  return printEight(view, printUpToEight(view, at, upper | 0), (value - upper * 1e8) | 0)
}

function printUpToEight(view: DataView, at: number, value: number): number {
  const upper = (value / 10_000) | 0
  const first = upper === 0 ? value : upper
  const count = first < 100 ? (first < 10 ? 1 : 2) : first < 1000 ? 3 : 4
  view.setInt32(at, FOUR_DIGITS[first] >> (32 - 8 * count), true)
  if (upper === 0) return at + count
  view.setInt32(at + count, FOUR_DIGITS[value - upper * 10_000], true)
  return at + count + 4
}

function printEight(view: DataView, at: number, value: number): number {
  const upper = (value / 10_000) | 0
  view.setInt32(at, FOUR_DIGITS[upper], true)
  view.setInt32(at + 4, FOUR_DIGITS[value - upper * 10_000], true)
  return at + 8
}

/**
 * The fewest digits that read back as `value` (not whole, at least 1e-5), or -1 in the rare case
 * that is too close to call.
 *
 * The value is scaled to 17 digits as the exact sum `high + low`. Whatever lies within `reach`
 * of it reads back as the same double. Since `reach` is between 0.55 and 11.2, the answer is the
 * nearest multiple of 100, else of 10, else of 1.
 */
function printShortest(view: DataView, at: number, value: number): number {
  bits.setFloat64(0, value, true)
  const exponent = bits.getInt32(4, true) >>> 20
  const powerOfTwo = (bits.getInt32(0, true) | (bits.getInt32(4, true) << 12)) === 0
  let decimals = 16 - (((exponent - 1023) * 78_913) >> 18)
  if (value * POWERS[decimals] >= 1e17) decimals--
  const power = POWERS[decimals]
  const high = value * power
  const low = productError(value, power, high)
  bits.setInt32(0, 0, true)
  bits.setInt32(4, (exponent - 53) << 20, true)
  const reach = bits.getFloat64(0, true) * power

  let upper = Math.floor(high / 1e8)
  const lower = high - upper * 1e8 + low
  let unit = 100
  let rounded = Math.floor(lower * 0.01 + 0.5) * 100
  // The gap below a power of two is half the gap above it.
  if (powerOfTwo && rounded !== lower) return -1
  while (Math.abs(rounded - lower) > reach - MARGIN) {
    if (Math.abs(rounded - lower) < reach + MARGIN) return -1
    unit = unit === 100 ? 10 : 1
    rounded = Math.floor(lower / unit + 0.5) * unit
  }
  if (Math.abs(rounded - lower) > unit / 2 - MARGIN) return -1
  const carry = rounded < 0 ? -1 : rounded >= 1e8 ? 1 : 0
  upper = (upper + carry) | 0

  const first = (upper / 1e8) | 0
  digits.setInt32(4, FOUR_DIGITS[first], true)
  printEight(digits, 8, (upper - first * 1e8) | 0)
  printEight(digits, 16, (rounded - carry * 1e8) | 0)
  at = printWhole(view, at, Math.floor(value))
  view.setUint8(at++, POINT)
  for (let i = 0; i < decimals; i += 4) {
    view.setInt32(at + i, digits.getInt32(24 - decimals + i, true), true)
  }
  return trimZeros(view, at + decimals)
}

/** What rounding took from `a * b` to give `product`, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a)
  const bHigh = b * SPLITTER - (b * SPLITTER - b)
  const aLow = a - aHigh
  const bLow = b - bHigh
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow
}
