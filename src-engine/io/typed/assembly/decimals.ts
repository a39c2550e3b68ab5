import { scale as nearestTo } from '../../csv/assembly/powers'

const MOST_UNITS: f64 = 1e15
/** Its power of ten is below 2^63, so the low word tells whether a near multiple of it is exact. */
const MOST_ZEROS = 18
const POWERS = memory.data(23 * 8)
for (let at: usize = 0, power: f64 = 1; at < 23 * 8; at += 8, power *= 10) {
  store<f64>(POWERS + at, power)
}

/**
 * Whole numbers of `10 ** -scale`, of 8 to 16 bytes, as doubles. False unless each is at most 15 digits
 * and then zeros, as in a column that has far more decimals than its values use. `scale` is up to 22.
 */
export function readPaddedDecimals(
  at: usize,
  count: u32,
  width: u32,
  isBigEndian: bool,
  scale: i32,
  out: usize,
): bool {
  const mostZeros = min(scale, MOST_ZEROS)
  let zeros = 0
  for (const stop = out + (count << 3); out < stop; out += 8, at += width) {
    const low = inline.always(lowOf(at, width, isBigEndian))
    const high = inline.always(highOf(at, width, isBigEndian))
    const near = (<f64>high - <f64>(low >> 63)) * 4294967296.0 * 4294967296.0 + <f64>low
    while (zeros > 0 && abs(near) < MOST_UNITS * powerOf(zeros - 1)) zeros--
    while (zeros < mostZeros && abs(near) >= MOST_UNITS * powerOf(zeros)) zeros++
    const units = nearest(near / powerOf(zeros))
    if (abs(units) >= MOST_UNITS || <i64>units * <i64>powerOf(zeros) !== low) return false
    store<f64>(out, units / powerOf(scale - zeros))
  }
  return true
}

/**
 * The same for any number of digits. Counts the values that lose some, and writes NaN for those that
 * it cannot judge: of 16 or 17 digits, too large, or too near the middle between two doubles.
 */
export function readLongDecimals(
  at: usize,
  count: u32,
  width: u32,
  isBigEndian: bool,
  scale: i32,
  out: usize,
): u32 {
  let rounded: u32 = 0
  for (const stop = out + (count << 3); out < stop; out += 8, at += width) {
    const sign = <u64>(highOf(at, width, isBigEndian) >> 63)
    let low = (<u64>lowOf(at, width, isBigEndian) ^ sign) - sign
    let high = (<u64>highOf(at, width, isBigEndian) ^ sign) + (sign & <u64>(low === 0))
    let power = -scale
    let rest: u64 = 0
    while (high !== 0) {
      // Each digit is more than 3 bits and less than 4, so 18 digits or more are left.
      const digits = min(9, max(1, (64 - <i32>clz(high)) >> 2))
      const unit = <u64>powerOf(digits)
      const middle = ((high % unit) << 32) | (low >> 32)
      const last = ((middle % unit) << 32) | (low & 0xffffffff)
      high /= unit
      low = ((middle / unit) << 32) | (last / unit)
      rest |= last % unit
      power += digits
    }
    if (rest === 0) for (; low >= <u64>MOST_UNITS && low % 10 === 0; power++) low /= 10
    const size = nearestTo(low, power)
    const isLong = low >= 100 * <u64>MOST_UNITS
    const isSure = rest === 0 ? isLong || low < <u64>MOST_UNITS : size === nearestTo(low + 1, power)
    const isRead = isSure && size < MOST_UNITS
    store<f64>(out, isRead ? select<f64>(-size, size, sign !== 0) : NaN)
    rounded += <u32>(isRead && isLong)
  }
  return rounded
}

function lowOf(at: usize, width: u32, isBigEndian: bool): i64 {
  return isBigEndian ? bswap<i64>(load<i64>(at + width - 8)) : load<i64>(at)
}

function highOf(at: usize, width: u32, isBigEndian: bool): i64 {
  if (width === 8) return lowOf(at, width, isBigEndian) >> 63
  return isBigEndian ? bswap<i64>(load<i64>(at)) >> (128 - 8 * width) : load<i64>(at, 8)
}

function powerOf(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * exponent)
}
