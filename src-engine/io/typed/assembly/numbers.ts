// Stored numbers as doubles. Where 64-bit numbers go in, `out` may be the same place.

/** False if one is further than `limit` from zero. `width` is up to 8 bytes. */
export function widenIntegers(
  at: usize,
  count: u32,
  width: u32,
  isSigned: bool,
  limit: f64,
  out: usize,
): bool {
  if (isSigned && (width === 4 || width === 8)) {
    const done = widenPairs(at, count, width, <i64>min(limit, 2.0e15), out)
    at += done * width
    out += done << 3
    count -= done
  }
  const shift = <i64>(64 - 8 * width)
  const mask: i64 = isSigned ? -1 : -1 >>> shift
  const least: i64 = isSigned ? -(<i64>limit) : 0
  const range = <u64>(<i64>limit - least)
  for (const stop = out + (count << 3); out < stop; out += 8, at += width) {
    const value = ((load<i64>(at) << shift) >> shift) & mask
    if (<u64>(value - least) > range) return false
    store<f64>(out, <f64>value)
  }
  return true
}

/** Goes on while the numbers are well within `limit`, and returns how many it did. */
function widenPairs(at: usize, count: u32, width: u32, limit: i64, out: usize): u32 {
  const half = (<i64>1) << (63 - clz(limit))
  const halves = i64x2.splat(half)
  const outside = i64x2.splat(-2 * half)
  // The low bits of 2^52 hold a whole number.
  const shifts = f64x2.splat(4503599627370496.0)
  const origins = f64x2.splat(4503599627370496.0 + <f64>half)
  let done: u32 = 0
  for (; done + 4 <= count; done += 4, at += width << 2, out += 32) {
    const first = i64x2.add(width === 8 ? v128.load(at) : v128.load32x2_s(at), halves)
    const second = i64x2.add(width === 8 ? v128.load(at, 16) : v128.load32x2_s(at, 8), halves)
    if (v128.any_true(v128.and(v128.or(first, second), outside))) break
    v128.store(out, f64x2.sub(v128.or(first, shifts), origins))
    v128.store(out, f64x2.sub(v128.or(second, shifts), origins), 16)
  }
  return done
}

export function widenFloats(at: usize, count: u32, out: usize): void {
  for (const stop = out + (count << 3); out < stop; out += 16, at += 8) {
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(at)))
  }
}

export function scale(at: usize, count: u32, multiplier: f64, divisor: f64): void {
  for (const stop = at + (count << 3); at < stop; at += 16) {
    v128.store(
      at,
      f64x2.div(f64x2.mul(v128.load(at), f64x2.splat(multiplier)), f64x2.splat(divisor)),
    )
  }
}

/** Signed numbers of any width as 64-bit ones. False if one does not fit. */
export function narrowWide(at: usize, count: u32, width: u32, isBigEndian: bool, out: usize): bool {
  const extra = width > 8 ? width - 8 : 0
  const shift = <i64>(64 - 8 * (width - extra))
  for (const stop = out + (count << 3); out < stop; out += 8, at += width) {
    const value = isBigEndian ? bswap<i64>(load<i64>(at + extra)) >> shift : load<i64>(at)
    let rest = isBigEndian ? at : at + 8
    const restEnd = rest + extra
    for (; rest + 8 <= restEnd; rest += 8) if (load<i64>(rest) !== value >> 63) return false
    for (; rest < restEnd; rest++) if (<i64>load<i8>(rest) !== value >> 63) return false
    store<i64>(out, value)
  }
  return true
}

/** Divides 64-bit numbers by `unit`, rounding down. Returns how many left a remainder. */
export function cutTimes(at: usize, count: u32, unit: i32, out: usize): u32 {
  const inverse = 1 / <f64>unit
  let cut: u32 = 0
  for (const stop = out + (count << 3); out < stop; out += 8, at += 8) {
    const value = load<i64>(at)
    // Below 2^50 the estimate is less than one off, and quicker than dividing.
    let whole = reinterpret<i64>(<f64>value * inverse + 6755399441055744.0) - 0x4338000000000000
    let rest = value - whole * unit
    if (<u64>(whole + (1 << 50)) >= 1 << 51) {
      whole = value / unit
      rest = value % unit
    }
    whole += rest >> 63
    cut += <u32>(rest !== 0)
    store<i64>(out, whole)
  }
  return cut
}

/**
 * The old timestamps of a Julian day and its nanoseconds, as 64-bit milliseconds. Returns how many
 * were finer. Spark lets its microseconds wrap around, which the same sum undoes.
 */
export function instantsOf96(at: usize, count: u32, out: usize): u32 {
  let cut: u32 = 0
  for (const stop = out + (count << 3); out < stop; out += 8, at += 12) {
    const nanos = load<i64>(at)
    const micros = (<i64>load<i32>(at, 8) - 2440588) * 86400000000 + nanos / 1000
    const whole = micros / 1000
    const rest = (micros - whole * 1000) * 1000 + (nanos % 1000)
    cut += <u32>(rest !== 0)
    store<i64>(out, whole + (rest >> 63))
  }
  return cut
}
