// Plain decimal numbers. Up to 16 characters, no branch depends on their length.
import { isPadded, lanesBefore, nonDigits, wholeOf } from './digits'
import { mayGroup, parseLongDecimal } from './long-decimal'

/** By the lane of the decimal mark (16 for none): the shuffle that closes its gap, and the divisor. */
export const CLOSE_GAP = memory.data(17 * 16)
export const DIVISORS = memory.data(17 * 8)
for (let lane = 16, divisor = 1.0; lane >= 0; lane--) {
  for (let to = 0; to < 16; to++) {
    store<u8>(CLOSE_GAP + 16 * lane + to, lane < 16 && to <= lane ? to - 1 : to)
  }
  store<f64>(DIVISORS + 8 * lane, divisor)
  if (lane < 16) divisor *= 10
}

/** The number has a mark that cannot lie between thousands, however many digits follow it. */
export const TELLING: u32 = 1 << 16
/** The number of decimals is not known. */
const LONG: u32 = 1 << 17
const THREE_DECIMALS: u32 = 1 << 12
/** Of the last number: bit `15 - n` if it had `n` decimals, and perhaps `TELLING` or `LONG`. */
export let decimalShape: u32 = 0

/** NaN for anything but `-?digits(mark digits exponent?)?`, and for what needs a closer look, like `007`. */
export function parseDecimal(start: usize, end: usize, mark: u32): f64 {
  const negative = u32(load<u8>(start) === 0x2d)
  const first = start + negative
  const length = end - first
  if (length - 1 > 15) return length === 0 ? NaN : parseLong(first, end, mark, negative)

  const lanes = inline.always(lanesBefore(end, length))
  const others = inline.always(nonDigits(lanes))
  if (others & (others - 1)) return parseLong(first, end, mark, negative)
  const lane = ctz(others | 0x10000)
  const whole = inline.always(wholeOf(i8x16.swizzle(lanes, v128.load(CLOSE_GAP + (lane << 4)))))

  const wrongMark = u32((load<u8>(end - 16 + lane) as u32) !== mark) & u32(others !== 0)
  const padded = isPadded(first) & u32(length > 1)
  // Negative zero wraps around, and so counts as too large.
  const inexact = u32(whole - negative >= 0x20_0000_0000_0000 - 1)
  if ((others & 0x8000) | wrongMark | padded | inexact) return NaN
  decimalShape = others | ((u32(whole - 1000 >= 999_000) & u32(others !== 0)) * TELLING)
  const signed = ((whole as i64) ^ -(negative as i64)) + negative
  return (signed as f64) / load<f64>(DIVISORS + (lane << 3))
}

function parseLong(first: usize, end: usize, mark: u32, negative: u32): f64 {
  const size = inline.always(parseLongDecimal(first, end, mark))
  decimalShape = LONG | (mayGroup ? THREE_DECIMALS : TELLING)
  return reinterpret<f64>(reinterpret<u64>(size) | ((negative as u64) << 63))
}
