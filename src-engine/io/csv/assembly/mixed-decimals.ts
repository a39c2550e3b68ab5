// Plain numbers of up to 15 digits with their mark anywhere, two cells at a time.
import { CLOSE_GAP, DIVISORS, TELLING } from './decimal'
import { gap } from './dialect'
import { eightsOf, isPadded, lanesBefore, nonDigits } from './digits'

const MINUS = 0x2d
/** A bit for the lane after the last, which stands for the mark of a whole number. */
const NO_MARK: u32 = 0x10000
/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const CONSTANTS = memory.data<f64>([100_000_000, 1000, 1_000_000, 1])

/** The shapes of the numbers that were read: see `decimalShape`. */
export let mixedShapes: u32 = 0

/**
 * From row `row` on, writes each cell's number to `out`, and lists in `left` both rows of a pair that it
 * could not read. Returns their count. Stops trying if that is most of them.
 */
export function readMixedDecimals(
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
  let telling = i32x4.splat(0)
  for (column += row * stride; row + 2 <= rows; row += 2, column += stride << 1) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    const negative = u32(load<u8>(start) === MINUS)
    const length = end - start - negative
    const lanes = inline.always(lanesBefore(end, min<usize>(length, 16)))
    const marks = inline.always(nonDigits(lanes))
    let faults = inline.always(faultsOf(end, length, marks, mark))

    const otherStart = load<usize>(column + stride) + delimiterBytes
    const otherEnd = load<usize>(column + stride, 4)
    const otherNegative = u32(load<u8>(otherStart) === MINUS)
    const otherLength = otherEnd - otherStart - otherNegative
    const otherLanes = inline.always(lanesBefore(otherEnd, min<usize>(otherLength, 16)))
    const otherMarks = inline.always(nonDigits(otherLanes))
    faults |= inline.always(faultsOf(otherEnd, otherLength, otherMarks, mark))

    const lane = ctz(marks | NO_MARK)
    const otherLane = ctz(otherMarks | NO_MARK)
    const digits = i8x16.swizzle(lanes, v128.load(lane << 4, CLOSE_GAP))
    const otherDigits = i8x16.swizzle(otherLanes, v128.load(otherLane << 4, CLOSE_GAP))
    const eights = inline.always(eightsOf(digits, otherDigits))
    const high = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 0, 2, 0, 2))
    const low = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 1, 3, 1, 3))
    const whole = f64x2.add(f64x2.mul(high, v128.load64_splat(CONSTANTS)), low)
    const signs = i64x2.shl(i32x4.replace_lane(i32x4.splat(negative), 2, otherNegative), 63)
    // A negative zero needs a closer look.
    if (faults || v128.any_true(v128.and(i64x2.eq(v128.or(whole, signs), signs), signs))) {
      if (((next - left) as i32) > 32 + 3 * row) break
      store<i32>(next, row)
      store<i32>(next, row + 1, 4)
      next += 8
      continue
    }
    const divisors = v128.load64_lane(
      DIVISORS + (otherLane << 3),
      v128.load64_zero(DIVISORS + (lane << 3)),
      1,
    )
    v128.store(out + (row << 3), v128.or(f64x2.div(whole, divisors), signs))
    shapes |= marks | otherMarks
    const extreme = v128.or(
      f64x2.lt(whole, v128.load64_splat(CONSTANTS, 8)),
      f64x2.ge(whole, v128.load64_splat(CONSTANTS, 16)),
    )
    telling = v128.or(
      telling,
      v128.and(extreme, f64x2.gt(divisors, v128.load64_splat(CONSTANTS, 24))),
    )
  }
  for (; row < rows; row++, next += 4) store<i32>(next, row)
  mixedShapes = shapes | (v128.any_true(telling) ? TELLING : 0)
  return ((next - left) >> 2) as i32
}

/** Not 0 unless the `length` bytes before `end`, whose non-digits are `marks`, are a plain number. */
function faultsOf(end: usize, length: usize, marks: u32, mark: u32): u32 {
  const isMarked = u32(marks !== 0)
  const found: u32 = load<u8>(end - 16 + ctz(marks | NO_MARK))
  return (
    (marks & ((marks - 1) | 0x8000)) |
    ((found ^ mark) & -isMarked) |
    (isPadded(end - length) & u32(length > 1)) |
    u32(length - isMarked - 1 > 14)
  )
}
