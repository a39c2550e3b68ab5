// Up to 16 digits at a time, one in each lane of a vector.

/** Sixteen zeros and sixteen ones: from offset `n`, a mask for the last `n` lanes. */
const LAST_LANES = memory.data<i64>([0, 0, -1, -1])
/** Vectors are loaded from memory, because V8 would build a constant anew in every round. */
const CONSTANTS = memory.data<i32>([0x30303030, 0x76767676, 0x0a010a01, 0x00010064, 0x00012710])

/** The `length` characters before `end` as digits, led by zeros. */
export function lanesBefore(end: usize, length: usize): v128 {
  const text = i8x16.sub(v128.load(end - 16), v128.load32_splat(CONSTANTS))
  return v128.and(text, v128.load(LAST_LANES + length))
}

/** One bit for each lane that is not a digit. */
export function nonDigits(lanes: v128): u32 {
  return i8x16.bitmask(i8x16.add_sat_u(lanes, v128.load32_splat(CONSTANTS, 4))) as u32
}

export function wholeOf(digits: v128): u64 {
  const halves = i64x2.extract_lane(inline.always(eightsOf(digits, digits)), 0) as u64
  return (halves & 0xffffffff) * 100_000_000 + (halves >> 32)
}

/** The numbers that each eight lanes spell, of one vector and then of the other. */
export function eightsOf(digits: v128, others: v128): v128 {
  const fours = i16x8.narrow_i32x4_s(inline.always(foursOf(digits)), inline.always(foursOf(others)))
  return i32x4.dot_i16x8_s(fours, v128.load32_splat(CONSTANTS, 16))
}

function foursOf(digits: v128): v128 {
  const twos = i16x8.shr_u(i16x8.mul(digits, v128.load32_splat(CONSTANTS, 8)), 8)
  return i32x4.dot_i16x8_s(twos, v128.load32_splat(CONSTANTS, 12))
}

/** Whether the two characters at `at` are a zero and a digit, or close to one. */
export function isPadded(at: usize): u32 {
  return u32((load<u16>(at) & 0xf0ff) === 0x3030)
}
