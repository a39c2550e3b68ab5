// `YYYY-MM-DD HH:MM:SS`, perhaps with a `T` or in quotes, for as long as a column has nothing else.
import { gap, quote } from './dialect'
import { midnightOf } from './timestamp'

const LENGTH: usize = 19
const T = 0x54
/** A cell is read as its first 16 bytes and its last 16, so each list has two vectors. */
const ZEROS = memory.data<u8>([
  48, 48, 48, 48, 45, 48, 48, 45, 48, 48, 32, 48, 48, 58, 48, 48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 58, 48, 48,
])
const GREATEST = memory.data<u8>([
  9, 9, 9, 9, 0, 9, 9, 0, 9, 9, 0, 9, 9, 0, 9, 9, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
  255, 255, 255, 0, 9, 9,
])
const PICKS = memory.data<i8>([
  0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
  -1, -1, 14, 15, -1, -1,
])
/** By pair of digits, from the century to the second. */
const LIMITS = memory.data<u16>([99, 99, 12, 31, 23, 59, 59, 0])
const WEIGHTS = memory.data<u16>([100, 1, 32, 1, 3600, 60, 1, 0])
const TENS = memory.data<u16>([0x0a01])

/** Of the cells that were read: how many were empty, and their shapes as in `timestampShape`. */
export let emptyDates: i32 = 0
export let secondsShapes: u32 = 0

/** Writes the cells' milliseconds to `out`, and returns the row that it stopped at. */
export function readWholeSeconds(column: usize, stride: usize, rows: i32, out: usize): i32 {
  const delimiterBytes = gap
  const quoteByte = quote
  let row = 0
  let first = column
  while (row++ < rows - 1 && load<usize>(first) + gap === load<usize>(first, 4)) first += stride
  const quotes = usize((load<u8>(load<usize>(first) + gap) as u32) === quoteByte)
  const hasT = load<u8>(load<usize>(first) + gap + quotes, 10) === T
  const zeros = i8x16.replace_lane(v128.load(ZEROS), 10, (hasT ? T : 0x20) as i8)
  let empty = 0
  let anySeconds = 0
  for (row = 0; row < rows; row++, column += stride, out += 8) {
    const start = load<usize>(column) + delimiterBytes
    const end = load<usize>(column, 4)
    if (end - start !== LENGTH + 2 * quotes) {
      if (end !== start) break
      store<f64>(out, NaN)
      empty++
      continue
    }
    if (quotes && ((load<u8>(start) as u32) ^ quoteByte) | ((load<u8>(end - 1) as u32) ^ quoteByte))
      break
    const head = v128.xor(v128.load(start + quotes), zeros)
    const tail = v128.xor(v128.load(start + quotes, 3), v128.load(ZEROS, 16))
    const digits = v128.or(
      i8x16.swizzle(head, v128.load(PICKS)),
      i8x16.swizzle(tail, v128.load(PICKS, 16)),
    )
    const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load16_splat(TENS)), 8)
    const misfits = v128.or(
      i8x16.sub_sat_u(head, v128.load(GREATEST)),
      i8x16.sub_sat_u(tail, v128.load(GREATEST, 16)),
    )
    if (v128.any_true(v128.or(misfits, i16x8.sub_sat_u(pairs, v128.load(LIMITS))))) break
    const parts = i32x4.dot_i16x8_s(pairs, v128.load(WEIGHTS))
    const monthAndDay = i32x4.extract_lane(parts, 1)
    const midnight = inline.always(
      midnightOf(i32x4.extract_lane(parts, 0), monthAndDay >> 5, monthAndDay & 31),
    )
    if (isNaN(midnight)) break
    const seconds = i32x4.extract_lane(parts, 2) + i32x4.extract_lane(parts, 3)
    anySeconds |= seconds
    store<f64>(out, midnight + ((1000 * seconds) as f64))
  }
  emptyDates = empty
  secondsShapes = u32(anySeconds !== 0)
  return row
}
