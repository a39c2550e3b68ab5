// Decimals as programs print doubles: with more than 16 characters, or with an exponent.
import { isPadded, lanesBefore, nonDigits, wholeOf } from './digits'
import { MAX_POWER, scale } from './powers'

const MAX_DECIMALS: usize = 22
/** So many digits always fit into 64 bits. */
const MAX_DIGITS: usize = 19
/** By exponent, the power of ten, which may have wrapped around. */
const TENS = memory.data(23 * 8, 8)
for (let exponent = 0, power: u64 = 1; exponent <= 22; exponent++, power *= 10) {
  store<u64>(TENS + 8 * exponent, power)
}
const FIVES = memory.data(23 * 8, 8)
for (let exponent = 0, power: u64 = 1; exponent <= 22; exponent++, power *= 5) {
  store<u64>(FIVES + 8 * exponent, power)
}
let rounded: bool = false

/** Whether the last number's mark could as well lie between thousands, as in `1.234e5`. */
export let mayGroup: bool = false

/** `digits mark digits`, with up to 19 that count, and perhaps an exponent. NaN for anything else. */
export function parseLongDecimal(start: usize, end: usize, mark: u32): f64 {
  const units = ctz(inline.always(nonDigits(inline.always(lanesBefore(start + 16, 16))))) as usize
  if (units - 1 > 14 || start + units + 1 >= end) return NaN
  const tail = inline.always(lanesBefore(end, min<usize>(end - start - units - 1, 5)))
  const letters = inline.always(nonDigits(tail))
  let exponent = 0
  if (letters !== 0) {
    const letter = end - 16 + ctz(letters)
    exponent = inline.always(readExponent(letter, end))
    end = letter
  }

  const decimals = end - start - units - 1
  const power = exponent - (decimals as i32)
  if (decimals - 1 >= MAX_DECIMALS || abs(power) > MAX_POWER) return NaN
  const lastLength = min<usize>(decimals, 16)
  const last = inline.always(lanesBefore(end, lastLength))
  let others = inline.always(nonDigits(last))
  let between: u64 = 0
  // Fewer decimals are the rule before an exponent, and a matter of chance without one.
  if (letters === 0 || decimals > 16) {
    const middle = inline.always(lanesBefore(end - 16, decimals - lastLength))
    others |= inline.always(nonDigits(middle))
    between = inline.always(wholeOf(middle))
  }
  if (others | isPadded(start) | u32((load<u8>(start + units) as u32) !== mark)) return NaN

  const before = inline.always(wholeOf(inline.always(lanesBefore(start + units, units))))
  if ((u32(units + decimals > MAX_DIGITS) & u32(before !== 0)) | u32(between >= 1000)) return NaN
  mayGroup = decimals === 3 && before - 1 < 999
  const whole =
    before * load<u64>(TENS + (decimals << 3)) +
    between * load<u64>(TENS + 8 * 16) +
    inline.always(wholeOf(last))
  const value = inline.always(scale(whole, power))
  if (letters === 0 && !rounded && inline.always(misses(value, whole, decimals as i32))) {
    rounded = losesDigits(value, whole, decimals as i32)
  }
  return value
}

/** Whether a number since the last call had digits that its double does not give back. */
export function takeRounded(): bool {
  const was = rounded
  rounded = false
  return was
}

/** Zeros at the end are no digits to lose. */
function losesDigits(value: f64, whole: u64, decimals: i32): bool {
  for (; decimals > 0 && whole % 10 === 0; decimals--) whole /= 10
  return value > 0 && misses(value, whole, decimals)
}

/**
 * Whether `value` is more than half a unit of the last decimal away from `whole` such units. The
 * products wrap around, but their difference is small, and so is exact.
 */
function misses(value: f64, whole: u64, decimals: i32): bool {
  const bits = reinterpret<u64>(value)
  const shift = 1075 - ((bits >> 52) as i32) - decimals
  const scaled = ((bits & 0xf_ffff_ffff_ffff) | (1 << 52)) * load<u64>(FIVES + (decimals << 3))
  if (shift <= 0) return scaled << (-shift as u64) !== whole
  const error = abs((scaled - (whole << (shift as u64))) as i64)
  return shift < 60 && error > (1 as i64) << ((shift - 1) as i64)
}

/** Reads `e-12`. Anything else gives a number that is out of range. */
function readExponent(letter: usize, end: usize): i32 {
  const sign: u32 = load<u8>(letter, 1)
  const negative = i32(sign === 0x2d)
  const first = letter + 1 + (negative | i32(sign === 0x2b))
  const length = end - first
  if (((load<u8>(letter) as u32) | 0x20) !== 0x65 || length - 1 > 3) return 10 * MAX_POWER
  // The last four bytes, of which those before the digits become zeros.
  const digits = (load<u32>(end - 4) ^ 0x30303030) & ((-1 as u32) << (32 - ((length as u32) << 3)))
  if ((digits | (digits + 0x76767676)) & 0x80808080) return 10 * MAX_POWER
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff
  const exponent = ((pairs & 0xff) * 100 + (pairs >> 16)) as i32
  return (exponent ^ -negative) + negative
}
