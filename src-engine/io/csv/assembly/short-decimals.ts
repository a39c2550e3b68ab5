// Plain decimal numbers of up to 8 characters, two cells at a time. Each cell is one 64-bit lane that
// holds its last 8 bytes, so its first character lies lower than its last.
import { TELLING } from './decimal'
import { eightsOf } from './digits'
import { gap } from './dialect'

/** By length, ones in the bytes before the cell. A cell that is empty or too long is all ones. */
const OUTSIDE = memory.data(10 * 8)
for (let length: u64 = 0; length < 10; length++) {
  const outside: i64 = length === 8 ? 0 : length === 9 ? -1 : (-1 as u64) >> (8 * length)
  store<i64>(OUTSIDE + 8 * (length as usize), outside)
}

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const BYTES = memory.data<u8>([0xff, 0x2d, 0x30, 0x09, 0x01])
const LEAST = memory.data<i32>([0, 0, 1, 1])
const BOUNDS = memory.data<f64>([1000, 1_000_000])

/** The shapes of the numbers that were read: see `decimalShape`. */
export let shortShapes: u32 = 0

/**
 * From row `first` on, writes each cell's number to `out`, and lists in `left` the rows that it
 * could not read, which include the empty ones. Returns their count. May write one value and one row
 * more than there are rows.
 */
export function readShortDecimals(
  column: usize,
  stride: usize,
  first: i32,
  rows: i32,
  out: usize,
  left: usize,
  mark: u32,
): i32 {
  const marks = i8x16.splat(mark as i8)
  const allOnes = v128.load8_splat(BYTES)
  const minuses = v128.load8_splat(BYTES, 1)
  const zeros = v128.load8_splat(BYTES, 2)
  const nines = v128.load8_splat(BYTES, 3)
  const none = v128.xor(allOnes, allOnes)
  const delimiterBytes = gap
  let marksSeen = none
  let tellingMarks = none
  let next = left
  /** One bit for each row from `from` on. */
  let unread: u64 = 0
  let from = first

  column += first * stride
  for (let row = first; row < rows; row += 2, column += stride << 1) {
    const other = row + 1 < rows ? column + stride : column
    const end = load<usize>(column, 4)
    const otherEnd = load<usize>(other, 4)
    const length = min<usize>(end - load<usize>(column) - delimiterBytes, 9)
    const otherLength = min<usize>(otherEnd - load<usize>(other) - delimiterBytes, 9)
    const before = v128.load64_lane(
      OUTSIDE + (otherLength << 3),
      v128.load64_zero(OUTSIDE + (length << 3)),
      1,
    )
    const text = v128.load64_lane(otherEnd - 8, v128.load64_zero(end - 8), 1)

    const minus = v128.and(i8x16.eq(text, minuses), inline.always(firstAfter(before, allOnes)))
    const outside = v128.or(before, minus)
    const markByte = v128.andnot(i8x16.eq(text, marks), outside)
    const notDigits = v128.or(outside, markByte)
    const spread = v128.andnot(i8x16.sub(text, zeros), notDigits)
    const markBit = v128.and(markByte, v128.load8_splat(BYTES, 4))
    const belowMark = v128.andnot(i64x2.add(markBit, allOnes), i64x2.eq(markBit, none))
    const digits = v128.or(
      i64x2.shl(v128.and(spread, belowMark), 8),
      v128.andnot(spread, belowMark),
    )

    // Read as a number itself, the mark's bit is the power of ten to divide by.
    const eights = i32x4.max_s(inline.always(eightsOf(digits, markBit)), v128.load(LEAST))
    const whole = f64x2.convert_low_i32x4_s(eights)
    const size = f64x2.div(
      whole,
      f64x2.convert_low_i32x4_s(v128.shuffle<i64>(eights, eights, 1, 1)),
    )
    v128.store(out + (row << 3), v128.or(size, i64x2.shl(v128.not(i64x2.eq(minus, none)), 63)))

    const firstZero = v128.and(i8x16.eq(text, zeros), inline.always(firstAfter(outside, allOnes)))
    let faults = i8x16.sub_sat_u(spread, nines)
    faults = v128.or(faults, i64x2.shr_u(notDigits, 56))
    faults = v128.or(faults, v128.and(markBit, belowMark))
    faults = v128.or(faults, v128.andnot(i64x2.shl(firstZero, 8), markByte))
    faults = v128.or(faults, v128.and(minus, i64x2.eq(digits, none)))
    const good = i64x2.eq(faults, none)
    const goodMarks = v128.and(markByte, good)
    const telling = v128.or(
      f64x2.lt(whole, v128.load64_splat(BOUNDS)),
      f64x2.ge(whole, v128.load64_splat(BOUNDS, 8)),
    )
    marksSeen = v128.or(marksSeen, goodMarks)
    tellingMarks = v128.or(tellingMarks, v128.and(goodMarks, telling))

    // A branch for each pair would often be guessed wrong in a column with gaps.
    unread |= ((i64x2.bitmask(good) ^ 3) as u64) << (row - from)
    if (row - from < 62 && row + 2 < rows) continue
    for (; unread !== 0; unread &= unread - 1, next += 4)
      store<i32>(next, from + (ctz(unread) as i32))
    from += 64
  }
  if (next > left && load<i32>(next - 4) === rows) next -= 4
  shortShapes = (byLane(marksSeen) << 8) | (byLane(tellingMarks) !== 0 ? TELLING : 0)
  return ((next - left) >> 2) as i32
}

/** Ones in the first byte that `outside` does not cover. */
function firstAfter(outside: v128, allOnes: v128): v128 {
  return v128.andnot(v128.or(i64x2.shl(outside, 8), i64x2.shr_u(allOnes, 56)), outside)
}

function byLane(bytes: v128): u32 {
  const bits = i8x16.bitmask(bytes) as u32
  return (bits | (bits >> 8)) & 0xff
}
