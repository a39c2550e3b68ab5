// Decimals of more than 16 characters, as programs print doubles in full.
import { multiplyHigh } from '../../../columns/assembly/multiply'
import { isPadded, lanesBefore, nonDigits, wholeOf } from './digits'

/** Five to this power is still far below 2^63. */
const MAX_DECIMALS: usize = 22
/** So many digits always fit into 64 bits. */
const MAX_DIGITS: usize = 19
/**
 * By the number of decimals: that power of ten, which may have wrapped around; the first 64 bits of
 * its reciprocal; and what that adds to the exponent field of a double.
 */
const POWERS = memory.data(23 * 32, 8)
for (let decimals = 1, fives: u64 = 5; decimals <= 22; decimals++, fives *= 5) {
  const bits = 64 - (clz(fives) as i32)
  let reciprocal: u64 = 0
  for (let left = 63 + bits, rest: u64 = 2; left > 0; left--, rest <<= 1) {
    reciprocal = (reciprocal << 1) | u64(rest >= fives)
    rest %= fives
  }
  store<u64>(POWERS + 32 * decimals, fives << decimals)
  store<u64>(POWERS + 32 * decimals, reciprocal, 8)
  store<u64>(POWERS + 32 * decimals, 1085 - bits - decimals, 16)
}

/** `digits mark digits` with up to 19 that count, correctly rounded. NaN for anything else. */
export function parseLongDecimal(start: usize, end: usize, mark: u32): f64 {
  const units = ctz(inline.always(nonDigits(inline.always(lanesBefore(start + 16, 16))))) as usize
  const decimals = end - start - units - 1
  if (units - 1 > 14 || decimals - 1 >= MAX_DECIMALS) return NaN
  const lastLength = min<usize>(decimals, 16)
  const last = inline.always(lanesBefore(end, lastLength))
  const middle = inline.always(lanesBefore(end - 16, decimals - lastLength))
  const others = inline.always(nonDigits(last)) | inline.always(nonDigits(middle))
  if (others | isPadded(start) | u32((load<u8>(start + units) as u32) !== mark)) return NaN

  const before = inline.always(wholeOf(inline.always(lanesBefore(start + units, units))))
  const between = inline.always(wholeOf(middle))
  if ((u32(units + decimals > MAX_DIGITS) & u32(before !== 0)) | u32(between >= 1000)) return NaN
  const power = POWERS + (decimals << 5)
  const whole =
    before * load<u64>(power) + between * load<u64>(POWERS + 32 * 16) + inline.always(wholeOf(last))
  return whole === 0 ? NaN : inline.always(divide(whole, power))
}

/** Multiplies by the reciprocal, after Eisel and Lemire. NaN if the result is too near a tie. */
function divide(whole: u64, power: usize): f64 {
  const zeros = clz(whole)
  const product = inline.always(multiplyHigh(whole << zeros, load<u64>(power, 8)))
  const top = product >> 63
  // This is below the true quotient by less than 4, and its last 11 bits are rounded away.
  const bits = product << (top ^ 1)
  if (((bits + 4 - 0x400) & 0x7ff) <= 4) return NaN
  const exponent = load<u64>(power, 16) + top - zeros
  return reinterpret<f64>((exponent << 52) + (((bits >> 10) + 1) >> 1))
}
