// Turns runs of doubles into codes. A run has room for 8 more values after its end.

/** Widens the least and greatest value at `extent` to those that are not NaN. */
export function measure(values: usize, count: i32, extent: usize): void {
  const end = values + (count << 3)
  v128.store(end, f64x2.splat(NaN))
  v128.store(end, f64x2.splat(NaN), 16)
  let low = v128.load64_splat(extent)
  let high = v128.load64_splat(extent, 8)
  let otherLow = low
  let otherHigh = high
  for (let at = values; at < end; at += 32) {
    const first = v128.load(at)
    const second = v128.load(at, 16)
    low = f64x2.pmin(low, first)
    high = f64x2.pmax(high, first)
    otherLow = f64x2.pmin(otherLow, second)
    otherHigh = f64x2.pmax(otherHigh, second)
  }
  low = f64x2.pmin(low, otherLow)
  high = f64x2.pmax(high, otherHigh)
  store<f64>(extent, min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1)))
  store<f64>(extent, max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1)), 8)
}

/**
 * The address of the first pair from `at` on with a value that is not a whole number of units, or
 * `end` or beyond. NaN fits, and -0 does not. The run must have been measured, which pads it.
 */
export function findMisfit(at: usize, end: usize, multiplier: f64, divisor: f64): usize {
  const factors = f64x2.splat(divisor / multiplier)
  const multipliers = f64x2.splat(multiplier)
  const divisors = f64x2.splat(divisor)
  const halves = f64x2.splat(0.5)
  for (; at < end; at += 16) {
    const values = v128.load(at)
    const units = f64x2.floor(f64x2.add(f64x2.mul(values, factors), halves))
    const back = f64x2.div(f64x2.mul(units, multipliers), divisors)
    if (!i64x2.all_true(v128.or(i64x2.eq(back, values), f64x2.ne(values, values)))) break
  }
  return at
}

/** Writes `value * factor - base`, rounded, in `width` bytes each, and 0 for NaN. May write 16 more. */
export function encode(
  values: usize,
  count: i32,
  factor: f64,
  base: f64,
  width: i32,
  out: usize,
): void {
  const factors = f64x2.splat(factor)
  const bases = f64x2.splat(base)
  // Adding 2^52 leaves a whole number in the low bits of a double.
  const shifts = f64x2.splat(4503599627370496)
  const end = values + (count << 3)
  for (let at = values; at < end; at += 32, out += width << 2) {
    const first = f64x2.add(f64x2.sub(f64x2.mul(v128.load(at), factors), bases), shifts)
    const second = f64x2.add(f64x2.sub(f64x2.mul(v128.load(at, 16), factors), bases), shifts)
    let codes = v128.shuffle<i32>(f64x2.pmax(shifts, first), f64x2.pmax(shifts, second), 0, 2, 4, 6)
    if (width < 4) codes = i16x8.narrow_i32x4_u(codes, codes)
    if (width < 2) codes = i8x16.narrow_i16x8_u(codes, codes)
    v128.store(out, codes)
  }
}
