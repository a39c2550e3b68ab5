// Values as texts, laid out as the functions of texts.ts do.

/** At most 20 bytes each. `width` is up to 8 bytes. */
export function spellIntegers(
  at: usize,
  count: u32,
  width: u32,
  isSigned: bool,
  out: usize,
  offsets: usize,
): void {
  const shift = <i64>(64 - 8 * width)
  let end = out
  store<u32>(offsets, 0)
  for (; count > 0; count--, at += width) {
    const high = load<i64>(at) << shift
    let value = <u64>(isSigned ? high >> shift : high >>> shift)
    if (isSigned && high < 0) {
      store<u8>(end++, 45)
      value = 0 - value
    }
    const start = end++
    for (let power: u64 = 10; power <= value && end - start < 20; power *= 10) end++
    for (let digit = end; digit > start; value /= 10) store<u8>(--digit, 48 + <u32>(value % 10))
    store<u32>((offsets += 4), end - out)
  }
}

/** 36 bytes each. */
export function spellUuids(at: usize, count: u32, out: usize, offsets: usize): void {
  const digits = i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102)
  store<u32>(offsets, 0)
  for (let i: u32 = 1; i <= count; i++, at += 16, out += 36) {
    const high = i8x16.swizzle(digits, i8x16.shr_u(v128.load(at), 4))
    const low = i8x16.swizzle(digits, v128.and(v128.load(at), i8x16.splat(15)))
    const first = i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
    const second = i8x16.shuffle(
      high,
      low,
      8,
      24,
      9,
      25,
      10,
      26,
      11,
      27,
      12,
      28,
      13,
      29,
      14,
      30,
      15,
      31,
    )
    v128.store(out, first)
    store<u32>(out, i32x4.extract_lane(first, 2), 9)
    store<u32>(out, i32x4.extract_lane(first, 3), 14)
    v128.store(out, second, 20)
    store<u32>(out, i32x4.extract_lane(second, 0), 19)
    for (let dash = out + 8; dash < out + 24; dash += 5) store<u8>(dash, 45)
    store<u32>(offsets + (i << 2), 36 * i)
  }
}

/**
 * Signed counts of 4 or 8 bytes as `HH:MM:SS`, and as many groups of three decimals as they need. At
 * most 34 bytes each. `perSecond` is a power of a thousand.
 */
export function spellClocks(
  at: usize,
  count: u32,
  width: u32,
  perSecond: u32,
  out: usize,
  offsets: usize,
): void {
  let end = out
  store<u32>(offsets, 0)
  for (; count > 0; count--, at += width) {
    const ticks = width === 8 ? load<i64>(at) : <i64>load<i32>(at)
    if (ticks < 0) store<u8>(end++, 45)
    const size = <u64>(ticks < 0 ? 0 - ticks : ticks)
    const seconds = size / perSecond
    let digits = 2
    for (let hours = seconds / 360_000; hours > 0; hours /= 10) digits++
    end = spellDigits(seconds / 3600, digits, end)
    store<u8>(end, 58)
    store<u8>(end, 58, 3)
    spellDigits((seconds / 60) % 60, 2, end + 1)
    end = spellDigits(seconds % 60, 2, end + 4)
    let rest = <u32>(size - seconds * perSecond)
    if (rest > 0) store<u8>(end++, 46)
    for (let unit = perSecond / 1000; rest > 0; unit /= 1000) {
      end = spellDigits(rest / unit, 3, end)
      rest %= unit
    }
    store<u32>((offsets += 4), end - out)
  }
}

function spellDigits(value: u64, count: i32, at: usize): usize {
  for (let digit = at + count; digit > at; value /= 10) store<u8>(--digit, 48 + <u32>(value % 10))
  return at + count
}
