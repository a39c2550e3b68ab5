// Plain decimal numbers of up to 16 characters, without a branch that depends on their length.

/** Sixteen zeros and sixteen ones: from offset `n`, a mask for the last `n` lanes. */
const LAST_LANES = memory.data<i64>([0, 0, -1, -1])
/** By the lane of the decimal mark (16 for none): the shuffle that closes its gap, and the divisor. */
const CLOSE_GAP = memory.data(17 * 16)
const DIVISORS = memory.data(17 * 8)
for (let lane = 16, divisor = 1.0; lane >= 0; lane--) {
  for (let to = 0; to < 16; to++) {
    store<u8>(CLOSE_GAP + 16 * lane + to, lane < 16 && to <= lane ? to - 1 : to)
  }
  store<f64>(DIVISORS + 8 * lane, divisor)
  if (lane < 16) divisor *= 10
}

/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const CONSTANTS = memory.data<i32>([0x30303030, 0x76767676, 0x0a010a01, 0x00010064, 0x00012710])

/** The number has a mark that cannot lie between thousands, however many digits follow it. */
export const TELLING: u32 = 1 << 16
/** Of the last number: bit `15 - n` if it had `n` decimals, and perhaps `TELLING`. */
export let decimalShape: u32 = 0

/** NaN for anything but `-?digits(mark digits)?`, and for what needs a closer look, like `007`. */
export function parseDecimal(start: usize, end: usize, mark: u32): f64 {
  const negative = u32(load<u8>(start) === 0x2d)
  const first = start + negative
  const length = end - first
  if (length - 1 > 15) return NaN

  const text = i8x16.sub(v128.load(end - 16), v128.load32_splat(CONSTANTS))
  const lanes = v128.and(text, v128.load(LAST_LANES + length))
  const others = i8x16.bitmask(i8x16.add_sat_u(lanes, v128.load32_splat(CONSTANTS, 4))) as u32
  const lane = ctz(others | 0x10000)
  const digits = i8x16.swizzle(lanes, v128.load(CLOSE_GAP + (lane << 4)))
  const twos = i16x8.shr_u(i16x8.mul(digits, v128.load32_splat(CONSTANTS, 8)), 8)
  const fours = i32x4.dot_i16x8_s(twos, v128.load32_splat(CONSTANTS, 12))
  const eights = i32x4.dot_i16x8_s(
    i16x8.narrow_i32x4_s(fours, fours),
    v128.load32_splat(CONSTANTS, 16),
  )
  const halves = i64x2.extract_lane(eights, 0) as u64
  const whole = (halves & 0xffffffff) * 100_000_000 + (halves >> 32)

  const wrongMark = u32((load<u8>(end - 16 + lane) as u32) !== mark) & u32(others !== 0)
  const padded = u32((load<u16>(first) & 0xf0ff) === 0x3030) & u32(length > 1)
  // Negative zero wraps around, and so counts as too large.
  const inexact = u32(whole - negative >= 0x20_0000_0000_0000 - 1)
  if ((others & ((others - 1) | 0x8000)) | wrongMark | padded | inexact) return NaN
  decimalShape = others | ((u32(whole - 1000 >= 999_000) & u32(others !== 0)) * TELLING)
  const signed = ((whole as i64) ^ -(negative as i64)) + negative
  return (signed as f64) / load<f64>(DIVISORS + (lane << 3))
}
