// Plain decimal numbers. Up to 16 characters, no branch depends on their length.
import { gap } from './dialect'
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
  if (length === 0) return NaN
  const lanes = inline.always(lanesBefore(end, min<usize>(length, 16)))
  const others = inline.always(nonDigits(lanes))
  if (length > 16 || others & (others - 1)) return parseLong(first, end, mark, negative)
  const whole = inline.always(wholeWithout(lanes, others))
  if (inline.always(isFaulty(first, end, mark, others, whole, negative))) return NaN
  decimalShape = inline.always(shapeOf(others, whole))
  return inline.always(valueOf(others, whole, negative))
}

/**
 * The same for numbers of up to 16 characters without an exponent, from row `row` on. A loop that calls
 * nothing keeps its values in registers. Lists in `left` the rows that it could not read, and returns
 * their count. Stops trying if that is most of them. Sets `decimalShape` to the shapes of all.
 */
export function readDecimals(
  column: usize,
  stride: usize,
  row: i32,
  rows: i32,
  out: usize,
  left: usize,
  mark: u32,
): i32 {
  const delimiterBytes = gap
  let next = left
  let shapes: u32 = 0
  for (column += row * stride; row < rows; row++, column += stride) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    const negative = u32(load<u8>(start) === 0x2d)
    const first = start + negative
    const lanes = inline.always(lanesBefore(end, min<usize>(end - first, 16)))
    const others = inline.always(nonDigits(lanes))
    const whole = inline.always(wholeWithout(lanes, others))
    const faults = inline.always(isFaulty(first, end, mark, others, whole, negative))
    if (faults | (others & (others - 1)) | u32(end - first - 1 > 15)) {
      store<i32>(next, row)
      next += 4
      if (((next - left) as i32) > 32 + 3 * row) {
        row++
        break
      }
    } else {
      shapes |= inline.always(shapeOf(others, whole))
      store<f64>(out + (row << 3), inline.always(valueOf(others, whole, negative)))
    }
  }
  for (; row < rows; row++, next += 4) store<i32>(next, row)
  decimalShape = shapes
  return ((next - left) >> 2) as i32
}

/** `others` has a bit for the lane of the mark, if there is one. */
function wholeWithout(lanes: v128, others: u32): u64 {
  const closeGap = v128.load(CLOSE_GAP + (ctz(others | 0x10000) << 4))
  return inline.always(wholeOf(i8x16.swizzle(lanes, closeGap)))
}

function isFaulty(
  first: usize,
  end: usize,
  mark: u32,
  others: u32,
  whole: u64,
  negative: u32,
): u32 {
  const found: u32 = load<u8>(end - 16 + ctz(others | 0x10000))
  const wrongMark = u32(found !== mark) & u32(others !== 0)
  const padded = isPadded(first) & u32(end - first > 1)
  // Negative zero wraps around, and so counts as too large.
  const inexact = u32(whole - negative >= 0x20_0000_0000_0000 - 1)
  return (others & 0x8000) | wrongMark | padded | inexact
}

function shapeOf(others: u32, whole: u64): u32 {
  return others | ((u32(whole - 1000 >= 999_000) & u32(others !== 0)) * TELLING)
}

function valueOf(others: u32, whole: u64, negative: u32): f64 {
  const signed = ((whole as i64) ^ -(negative as i64)) + negative
  return (signed as f64) / load<f64>(DIVISORS + (ctz(others | 0x10000) << 3))
}

function parseLong(first: usize, end: usize, mark: u32, negative: u32): f64 {
  const size = inline.always(parseLongDecimal(first, end, mark))
  decimalShape = LONG | (mayGroup ? THREE_DECIMALS : TELLING)
  return reinterpret<f64>(reinterpret<u64>(size) | ((negative as u64) << 63))
}
