// A whole number times a power of ten, correctly rounded, after Eisel and Lemire.
import { multiplyHigh } from '../../../columns/assembly/multiply'

/** No product with such a power comes near the ends of a double's range. */
export const MAX_POWER = 100
/** By power: its first 64 bits, and what it adds to the exponent field of a double. */
const POWERS = memory.data(201 * 16, 8)
const ONE = POWERS + 16 * MAX_POWER

// Each power follows from the one before it, in 96 bits, so that the first 64 are at most 1 too low.
for (let step = -1; step <= 1; step += 2) {
  let high: u64 = 1 << 47
  let low: u64 = 0
  let exponent = 1085
  for (let power = 0; abs(power) <= MAX_POWER; power += step) {
    store<u64>(ONE + 16 * power, (high << 16) | (low >> 32))
    store<u64>(ONE + 16 * power, exponent, 8)
    if (step > 0) {
      high = 10 * high + ((10 * low) >> 48)
      low = (10 * low) & 0xffff_ffff_ffff
    } else {
      low = ((((16 * high) % 10) << 48) + 16 * low) / 10
      high = (16 * high) / 10 + (low >> 48)
      low &= 0xffff_ffff_ffff
      exponent -= 4
    }
    for (; high >> 48 !== 0; exponent++) {
      low = (low >> 1) | ((high & 1) << 47)
      high >>= 1
    }
  }
}

/** NaN if the result is too near the middle between two doubles. */
export function scale(whole: u64, power: i32): f64 {
  if (whole === 0) return 0
  const entry = ONE + (power << 4)
  const zeros = clz(whole)
  const product = inline.always(multiplyHigh(whole << zeros, load<u64>(entry)))
  const top = product >> 63
  // This is below the true value by less than 6, and its last 11 bits are rounded away.
  const bits = product << (top ^ 1)
  if (((bits + 6 - 0x400) & 0x7ff) <= 6) return NaN
  const exponent = load<u64>(entry, 8) + top - zeros
  return reinterpret<f64>((exponent << 52) + (((bits >> 10) + 1) >> 1))
}
