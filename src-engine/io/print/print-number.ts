import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { formatFixed } from '../../columns/format-value.ts'
import { printAscii } from './byte-buffer.ts'
import { machine } from './machine.ts'

/** V8 folds a module's own constant into a loop, but not an imported one. */
const POWERS = POWERS_OF_TEN
/** The longest number, of a sign, 16 digits, a point and 20 decimals, is longer than any date. */
export const NUMBER_BYTES = 40

const ZERO = 0x30
const PLUS = 0x2b
const MINUS = 0x2d
const POINT = 0x2e
const COLON = 0x3a

/** The four digits of each number below 10,000, as one little-endian word. */
const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, n) => {
  const digit = (unit: number): number => ZERO + (Math.floor(n / unit) % 10)
  return digit(1000) | (digit(100) << 8) | (digit(10) << 16) | (digit(1) << 24)
})

/**
 * A finite number as `String` gives it, with two exceptions that keep it a number when read back:
 * negative zero keeps its sign, and whole numbers beyond 2^53 get an exponent. `view` must be that
 * of the current batch.
 */
export function printNumber(_view: DataView, at: number, value: number): number {
  return machine.printNumber(at, value)
}

/** A finite number as `formatFixed` gives it, but a whole one without decimals. */
export function printRounded(view: DataView, at: number, value: number, decimals: number): number {
  if (Math.floor(value) === value) return printNumber(view, at, value + 0)
  const scaled = Math.abs(value) * POWERS[decimals]
  const half = Math.floor(scaled) + 0.5
  const isTie = half / POWERS[decimals] === Math.abs(value)
  const rounded = Math.round(isTie ? half : scaled)
  // Below 1e12 the product is off by less than 1e-4, which matters only next to a tie.
  if (decimals > 12 || scaled > 1e12 || (!isTie && Math.abs(scaled - half) < 0.001)) {
    return printAscii(view, at, formatFixed(value, decimals))
  }
  if (value < 0 && rounded > 0) view.setUint8(at++, MINUS)
  return printDecimals(view, at, rounded, POWERS[decimals])
}

/** `+HH:MM` for minutes ahead of UTC. */
export function printOffset(view: DataView, at: number, minutes: number): number {
  const size = Math.abs(minutes)
  const digits = FOUR_DIGITS[100 * Math.floor(size / 60) + (size % 60)]
  view.setInt32(at, (minutes < 0 ? MINUS : PLUS) | ((digits & 0xffff) << 8) | (COLON << 24), true)
  view.setUint16(at + 4, digits >> 16, true)
  return at + 6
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
