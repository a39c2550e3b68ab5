// Whole numbers of up to four digits, four cells at a time. Each cell is one 32-bit lane that holds
// its last four bytes.
import { gap } from './dialect'

/**
 * Vectors are loaded from memory, because V8 would build a constant anew in every round. By byte:
 * the longest cell that leaves it out, the length with which it is a first digit of several, `0`
 * and 9. Then the weights of digits and of pairs.
 */
const CONSTANTS = memory.data<u32>([
  0x00010203, 0xff020304, 0x30303030, 0x09090909, 0x0a010a01, 0x00010064, 4,
])

/** Among the rows that were read. */
export let emptyCount: i32 = 0

/** Writes the cells' numbers to `out` until one is something else. Returns how many it read. */
export function readSmallIntegers(column: usize, stride: usize, rows: i32, out: usize): i32 {
  const gaps = i32x4.splat(gap as i32)
  const leftOut = v128.load32_splat(CONSTANTS)
  const leading = v128.load32_splat(CONSTANTS, 4)
  const zeros = v128.load32_splat(CONSTANTS, 8)
  const nines = v128.load32_splat(CONSTANTS, 12)
  const fours = v128.load32_splat(CONSTANTS, 24)
  const none = v128.xor(gaps, gaps)
  let empties = 0
  let row = 0
  for (; row + 4 <= rows; row += 4, column += stride << 2, out += 32) {
    const second = column + stride
    const third = second + stride
    const fourth = third + stride
    const front = v128.load64_lane(second, v128.load64_zero(column), 1)
    const back = v128.load64_lane(fourth, v128.load64_zero(third), 1)
    const starts = i32x4.add(v128.shuffle<i32>(front, back, 0, 2, 4, 6), gaps)
    const lengths = i32x4.sub(v128.shuffle<i32>(front, back, 1, 3, 5, 7), starts)
    let text = v128.load32_zero(load<usize>(column, 4) - 4)
    text = v128.load32_lane(load<usize>(second, 4) - 4, text, 1)
    text = v128.load32_lane(load<usize>(third, 4) - 4, text, 2)
    text = v128.load32_lane(load<usize>(fourth, 4) - 4, text, 3)

    const doubled = v128.or(lengths, i32x4.shl(lengths, 8))
    const byByte = v128.or(doubled, i32x4.shl(doubled, 16))
    const digits = v128.and(i8x16.sub(text, zeros), i8x16.gt_s(byByte, leftOut))
    const padded = v128.and(i8x16.eq(byByte, leading), i8x16.eq(text, zeros))
    const misfits = v128.or(i8x16.sub_sat_u(digits, nines), i32x4.gt_s(lengths, fours))
    if (v128.any_true(v128.or(padded, misfits))) break

    const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load32_splat(CONSTANTS, 16)), 8)
    const values = i32x4.dot_i16x8_s(pairs, v128.load32_splat(CONSTANTS, 20))
    // All ones are a NaN.
    const empty = i32x4.eq(lengths, none)
    empties += popcnt(i32x4.bitmask(empty))
    const high = f64x2.convert_low_i32x4_s(v128.shuffle<i64>(values, values, 1, 1))
    v128.store(out, v128.or(f64x2.convert_low_i32x4_s(values), i64x2.extend_low_i32x4_s(empty)))
    v128.store(out, v128.or(high, i64x2.extend_high_i32x4_s(empty)), 16)
  }
  emptyCount = empties
  return row
}
