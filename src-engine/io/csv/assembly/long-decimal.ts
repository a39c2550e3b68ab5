// Decimals of more than 16 characters, as programs print doubles in full.
import { isPadded, lanesBefore, nonDigits, wholeOf } from './digits'

/** Ten to this power is the last that a double holds exactly. */
const MAX_DECIMALS: usize = 22
/** By exponent, the power of ten as a double, and as a whole number that may have wrapped around. */
const POWERS = memory.data(23 * 16)
for (let exponent = 0, power = 1.0, whole: u64 = 1; exponent <= 22; exponent++) {
  store<f64>(POWERS + 16 * exponent, power)
  store<u64>(POWERS + 16 * exponent, whole, 8)
  power *= 10
  whole *= 10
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
  const power = POWERS + (decimals << 4)
  const divisor = load<f64>(power)
  if ((before as i64 as f64) * divisor + (between as i64 as f64) * 1e16 > 9.2e18) return NaN
  const whole =
    before * load<u64>(power, 8) +
    between * load<u64>(POWERS + 16 * 16, 8) +
    inline.always(wholeOf(last))
  return whole === 0 ? NaN : inline.always(divide(whole as i64, divisor))
}

/** A first quotient is mended by its exact remainder. NaN if the result is too near a tie. */
function divide(whole: i64, divisor: f64): f64 {
  const high = whole as f64
  const low = (whole - (high as i64)) as f64
  const quotient = high / divisor
  const product = quotient * divisor
  const lost = inline.always(productError(quotient, divisor, product))
  const correction = (high - product - lost + low) / divisor
  const value = quotient + correction * (1 + 1e-12)
  return value === quotient + correction * (1 - 1e-12) ? value : NaN
}

/** What rounding took from `product = left * right`, by Dekker's splitting into halves. */
function productError(left: f64, right: f64, product: f64): f64 {
  const leftHigh = highHalf(left)
  const rightHigh = highHalf(right)
  const leftLow = left - leftHigh
  const rightLow = right - rightHigh
  return (
    leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow
  )
}

function highHalf(value: f64): f64 {
  const scaled = value * 134_217_729
  return scaled - (scaled - value)
}
