// Numbers of up to 15 characters that all have as many decimals as the first, or none. Programs
// mostly write them so, and then no cell has to be searched for its mark.
import { CLOSE_GAP, DIVISORS, TELLING } from './decimal'
import { eightsOf, isPadded, lanesBefore, nonDigits } from './digits'
import { gap } from './dialect'

const MAX_LENGTH: usize = 15
const MINUS = 0x2d
const ZERO = 0x30
/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const CONSTANTS = memory.data<f64>([100_000_000, 1000, 1_000_000])

/** The shapes of the numbers that were read: see `decimalShape`. */
export let fixedShapes: u32 = 0

/** From row `first` on, writes two cells' numbers at a time to `out`. Returns the row it stopped at. */
export function readFixedDecimals(
  column: usize,
  stride: usize,
  first: i32,
  rows: i32,
  out: usize,
  mark: u32,
): i32 {
  fixedShapes = 0
  if (first + 2 > rows) return first
  const delimiterBytes = gap
  column += first * stride
  const lane = findMark(load<usize>(column) + delimiterBytes, load<usize>(column, 4))
  const marked = lane < 16
  const shortest: usize = marked ? 17 - lane : 1
  if (lane === 15 || shortest > MAX_LENGTH) return first
  const closeGap = v128.load(CLOSE_GAP + (lane << 4))
  // What a cell's lanes differ from these by is at most 9, and nothing for the mark.
  const isMark = i8x16.eq(v128.load(CLOSE_GAP + 16 * 16), i8x16.splat(lane as i8))
  const expected = v128.and(isMark, i8x16.splat((mark - ZERO) as i8))
  const allowed = v128.andnot(i8x16.splat(9), isMark)
  const divisors = v128.load64_splat(DIVISORS + (lane << 3))
  let telling = v128.xor(isMark, isMark)

  let row = first
  for (; row + 2 <= rows; row += 2, column += stride << 1) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    const negative = u32(load<u8>(start) === MINUS)
    const length = end - start - negative
    if (length - shortest > MAX_LENGTH - shortest) break
    if (isPadded(start + negative) & u32(length > 1)) break
    const lanes = inline.always(lanesBefore(end, length))

    const otherStart = load<usize>(column + stride) + delimiterBytes
    const otherEnd = load<usize>(column + stride, 4)
    const otherNegative = u32(load<u8>(otherStart) === MINUS)
    const otherLength = otherEnd - otherStart - otherNegative
    if (otherLength - shortest > MAX_LENGTH - shortest) break
    if (isPadded(otherStart + otherNegative) & u32(otherLength > 1)) break
    const otherLanes = inline.always(lanesBefore(otherEnd, otherLength))

    const furthest = i8x16.max_u(v128.xor(lanes, expected), v128.xor(otherLanes, expected))
    if (v128.any_true(i8x16.sub_sat_u(furthest, allowed))) break
    const eights = inline.always(
      eightsOf(i8x16.swizzle(lanes, closeGap), i8x16.swizzle(otherLanes, closeGap)),
    )
    const high = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 0, 2, 0, 2))
    const low = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 1, 3, 1, 3))
    const whole = f64x2.add(f64x2.mul(high, v128.load64_splat(CONSTANTS)), low)
    const signs = i64x2.shl(i32x4.replace_lane(i32x4.splat(negative), 2, otherNegative), 63)
    // A negative zero needs a closer look.
    if (v128.any_true(v128.and(i64x2.eq(v128.or(whole, signs), signs), signs))) break
    v128.store(out + (row << 3), v128.or(f64x2.div(whole, divisors), signs))
    telling = v128.or(telling, f64x2.lt(whole, v128.load64_splat(CONSTANTS, 8)))
    telling = v128.or(telling, f64x2.ge(whole, v128.load64_splat(CONSTANTS, 16)))
  }
  if (marked && row > first) fixedShapes = (1 << lane) | (v128.any_true(telling) ? TELLING : 0)
  return row
}

/** The lane of a cell's last character that is no digit, its sign aside, or 16. */
function findMark(start: usize, end: usize): u32 {
  const length = min(end - start - u32(load<u8>(start) === MINUS && end > start), MAX_LENGTH)
  const others = inline.always(nonDigits(inline.always(lanesBefore(end, length))))
  return others === 0 ? 16 : 31 - clz(others)
}
