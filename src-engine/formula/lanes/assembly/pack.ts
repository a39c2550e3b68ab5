import { endOf } from './register'

// These read whole pairs, so a register with an odd count must end in an extra missing value.

/** Whether every value that is present is a whole number of units of `multiplier / divisor`. */
export function fitsScale(at: usize, count: i32, multiplier: f64, divisor: f64): bool {
  const factors = f64x2.splat(divisor / multiplier)
  let fits = i64x2.splat(-1)
  for (const end = endOf(at, count); at < end; at += 16) {
    const value = v128.load(at)
    let back = f64x2.mul(f64x2.nearest(f64x2.mul(value, factors)), f64x2.splat(multiplier))
    if (divisor !== 1) back = f64x2.div(back, f64x2.splat(divisor))
    fits = v128.and(fits, v128.or(f64x2.eq(back, value), f64x2.ne(value, value)))
  }
  return i64x2.all_true(fits)
}

/** The greatest of the values times `sign`, or minus infinity if none is present. */
export function greatestOf(at: usize, count: i32, sign: f64): f64 {
  let greatest = f64x2.splat(-Infinity)
  for (const end = endOf(at, count); at < end; at += 16) {
    greatest = f64x2.pmax(greatest, f64x2.mul(v128.load(at), f64x2.splat(sign)))
  }
  return max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1))
}

/** Writes `value * factor - base` as codes of `width` bytes, and 0 for a missing value. */
export function encode(
  at: usize,
  count: i32,
  codes: usize,
  width: i32,
  factor: f64,
  base: f64,
): void {
  for (const end = endOf(at, count); at < end; at += 32, codes += width << 2) {
    const low = codesOf(v128.load(at), factor, base)
    const high = codesOf(v128.load(at, 16), factor, base)
    let four = i32x4.shuffle(low, high, 0, 2, 4, 6)
    if (width < 4) four = i16x8.narrow_i32x4_u(four, four)
    if (width < 2) four = i8x16.narrow_i16x8_u(four, four)
    v128.store(codes, four)
  }
}

/** Adding 2^52 leaves a whole number in the low bits of a float. */
function codesOf(values: v128, factor: f64, base: f64): v128 {
  const units = f64x2.nearest(f64x2.mul(values, f64x2.splat(factor)))
  const shifted = f64x2.add(f64x2.sub(units, f64x2.splat(base)), f64x2.splat(4503599627370496))
  return v128.and(shifted, f64x2.eq(values, values))
}
