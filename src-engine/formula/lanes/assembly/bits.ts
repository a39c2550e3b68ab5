// A set of the rows of one batch: row `n` is bit `n & 7` of byte `n >> 3`. Bits past `count` are 0.

/** For each value of a byte, the numbers of its set bits, a byte each. */
const BIT_NUMBERS = memory.data(256 * 8, 8)

for (let byte = 0; byte < 256; byte++) {
  for (let bit = 0, at = BIT_NUMBERS + (byte << 3); bit < 8; bit++) {
    if ((byte >> bit) & 1) store<u8>(at++, bit)
  }
}

export function countBits(bits: usize, count: i32): i32 {
  let total: i64 = 0
  for (let row = 0; row < count; row += 64) total += popcnt(load<u64>(bits + (row >> 3)))
  return total as i32
}

/** Writes `first` plus each row of the set to `out`, and gives their number. It may write 8 more. */
export function listBits(bits: usize, count: i32, first: i32, out: usize): i32 {
  let at = out
  let rows = i32x4.splat(first)
  for (let row = 0; row < count; row += 8) {
    const byte = load<u8>(bits + (row >> 3)) as u32
    const numbers = v128.load8x8_u(BIT_NUMBERS + (byte << 3))
    v128.store(at, i32x4.add(rows, i32x4.extend_low_i16x8_u(numbers)))
    v128.store(at, i32x4.add(rows, i32x4.extend_high_i16x8_u(numbers)), 16)
    rows = i32x4.add(rows, i32x4.splat(8))
    at += popcnt(byte) << 2
  }
  return ((at - out) >> 2) as i32
}

/** Keeps the rows whose code, of `width` bytes, is from `low` to `low + span`. */
export function keepRange(
  bits: usize,
  count: i32,
  codes: usize,
  width: i32,
  low: i32,
  span: i32,
): void {
  const end = bits + (((count + 15) >> 4) << 1)
  if (width === 1) {
    const lows = i8x16.splat(low as i8)
    const spans = i8x16.splat(span as i8)
    for (; bits < end; bits += 2, codes += 16) {
      keep(bits, i8x16.le_u(i8x16.sub(v128.load(codes), lows), spans))
    }
  } else if (width === 2) {
    const lows = i16x8.splat(low as i16)
    const spans = i16x8.splat(span as i16)
    for (; bits < end; bits += 2, codes += 32) {
      const a = i16x8.le_u(i16x8.sub(v128.load(codes), lows), spans)
      const b = i16x8.le_u(i16x8.sub(v128.load(codes, 16), lows), spans)
      keep(bits, i8x16.narrow_i16x8_s(a, b))
    }
  } else {
    const lows = i32x4.splat(low)
    const spans = i32x4.splat(span)
    for (; bits < end; bits += 2, codes += 64) {
      const a = i32x4.le_u(i32x4.sub(v128.load(codes), lows), spans)
      const b = i32x4.le_u(i32x4.sub(v128.load(codes, 16), lows), spans)
      const c = i32x4.le_u(i32x4.sub(v128.load(codes, 32), lows), spans)
      const d = i32x4.le_u(i32x4.sub(v128.load(codes, 48), lows), spans)
      keep(bits, i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)))
    }
  }
}

function keep(bits: usize, passes: v128): void {
  store<u16>(bits, load<u16>(bits) & (i8x16.bitmask(passes) as u16))
}

/** Keeps the rows whose value in the register is `wanted`. */
export function keepEqual(bits: usize, count: i32, at: usize, wanted: f64): void {
  const sought = f64x2.splat(wanted)
  for (const end = bits + ((count + 7) >> 3); bits < end; bits++, at += 64) {
    const passes =
      i64x2.bitmask(f64x2.eq(v128.load(at), sought)) |
      (i64x2.bitmask(f64x2.eq(v128.load(at, 16), sought)) << 2) |
      (i64x2.bitmask(f64x2.eq(v128.load(at, 32), sought)) << 4) |
      (i64x2.bitmask(f64x2.eq(v128.load(at, 48), sought)) << 6)
    store<u8>(bits, load<u8>(bits) & (passes as u8))
  }
}

/** The same, for a register that holds one value for each row of the set and none for the rest. */
export function keepEqualListed(bits: usize, count: i32, at: usize, wanted: f64): void {
  for (let row = 0; row < count; row += 64, bits += 8) {
    let kept: u64 = 0
    for (let word = load<u64>(bits); word !== 0; word &= word - 1, at += 8) {
      kept |= ((load<f64>(at) === wanted) as u64) << ctz(word)
    }
    store<u64>(bits, kept)
  }
}

/** Takes the rows of `other` out of the set. */
export function removeBits(bits: usize, count: i32, other: usize): void {
  for (let row = 0; row < count; row += 128, bits += 16, other += 16) {
    v128.store(bits, v128.andnot(v128.load(bits), v128.load(other)))
  }
}
