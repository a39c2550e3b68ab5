import { endOf } from './register'

/**
 * Whether every value that is present is a whole number of units of `multiplier / divisor`. The
 * register must have been measured, which pads it.
 */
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
