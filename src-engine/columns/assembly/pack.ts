// Turns runs of doubles into codes. A run has room for 8 more values after its end.

/** Loaded from memory, because V8 would build a constant anew in every round. */
const HALVES = memory.data<f64>([0.5, 0.5], 16)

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
 * The address of the first four from `at` on with a value that is not a whole number of units, or
 * `end` or beyond. NaN fits, and -0 does not. The run must have been measured, which pads it.
 */
export function findMisfit(at: usize, end: usize, multiplier: f64, divisor: f64): usize {
  return divisor === 1
    ? inline.always(skipFitting(at, end, 1 / multiplier, multiplier, false))
    : inline.always(skipFitting(at, end, divisor, divisor, true))
}

function skipFitting(at: usize, end: usize, factor: f64, unit: f64, divides: bool): usize {
  const factors = f64x2.splat(factor)
  const units = f64x2.splat(unit)
  for (; at < end; at += 32) {
    const first = inline.always(misfits(v128.load(at), factors, units, divides))
    const second = inline.always(misfits(v128.load(at, 16), factors, units, divides))
    if (v128.any_true(v128.or(first, second))) break
  }
  return at
}

function misfits(values: v128, factors: v128, units: v128, divides: bool): v128 {
  const whole = f64x2.floor(f64x2.add(f64x2.mul(values, factors), v128.load(HALVES)))
  const back = divides ? f64x2.div(whole, units) : f64x2.mul(whole, units)
  return v128.and(v128.xor(back, values), f64x2.eq(values, values))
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
