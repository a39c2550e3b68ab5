import { endOf, missingWhere, NEXT } from './register'

export function fill(at: usize, count: i32, value: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.splat(value))
  }
}

/** Turns codes of `width` bytes into the numbers that they stand for. */
export function unpack(
  at: usize,
  count: i32,
  codes: usize,
  width: i32,
  base: f64,
  multiplier: f64,
  divisor: f64,
): void {
  const bases = f64x2.splat(base)
  const multipliers = f64x2.splat(multiplier)
  const divisors = f64x2.splat(divisor)
  for (const end = endOf(at, count); at < end; at += 32, codes += width << 2) {
    let four = v128.load(codes)
    if (width === 1) four = i16x8.extend_low_i8x16_u(four)
    if (width < 4) four = i32x4.extend_low_i16x8_u(four)
    const missing = i32x4.eq(four, i32x4.splat(0))
    let low = f64x2.convert_low_i32x4_s(four)
    let high = f64x2.convert_low_i32x4_s(i64x2.shuffle(four, four, 1, 1))
    low = f64x2.mul(f64x2.add(low, bases), multipliers)
    high = f64x2.mul(f64x2.add(high, bases), multipliers)
    if (divisor !== 1) {
      low = f64x2.div(low, divisors)
      high = f64x2.div(high, divisors)
    }
    v128.store(at, missingWhere(i64x2.extend_low_i32x4_s(missing), low))
    v128.store(at, missingWhere(i64x2.extend_high_i32x4_s(missing), high), 16)
  }
}

export function add(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.add(v128.load(at), v128.load(at, NEXT)))
  }
}

export function subtract(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.sub(v128.load(at), v128.load(at, NEXT)))
  }
}

export function multiply(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.mul(v128.load(at), v128.load(at, NEXT)))
  }
}

export function divide(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    v128.store(at, missingWhere(f64x2.eq(b, f64x2.splat(0)), f64x2.div(a, b)))
  }
}

/** Of whole numbers. */
export function remainder(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 8) {
    const a = load<f64>(at)
    const b = load<f64>(at, NEXT)
    // Below 2^53 no quotient is rounded up to a whole number.
    const isSmall = max(abs(a), abs(b)) <= F64.MAX_SAFE_INTEGER
    store<f64>(at, isSmall ? a - trunc(a / b) * b : a % b)
  }
}

export function scale(at: usize, count: i32, factor: f64, offset: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.add(f64x2.mul(v128.load(at), f64x2.splat(factor)), f64x2.splat(offset)))
  }
}

export function absOf(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.abs(v128.load(at)))
  }
}

export function floorOf(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.floor(v128.load(at)))
  }
}

export function ceilOf(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.ceil(v128.load(at)))
  }
}

export function truncOf(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.trunc(v128.load(at)))
  }
}

export function sqrtOf(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.sqrt(v128.load(at)))
  }
}

/** The number of the span of `length`, counted from `origin`, in which each value lies. */
export function countUnits(at: usize, count: i32, origin: f64, length: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const since = f64x2.sub(v128.load(at), f64x2.splat(origin))
    v128.store(at, f64x2.floor(f64x2.div(since, f64x2.splat(length))))
  }
}

/** The remainder, which is never negative. */
export function wrap(at: usize, count: i32, period: f64): void {
  const periods = f64x2.splat(period)
  for (const end = endOf(at, count); at < end; at += 16) {
    const value = v128.load(at)
    const turns = f64x2.floor(f64x2.div(value, periods))
    v128.store(at, f64x2.sub(value, f64x2.mul(turns, periods)))
  }
}

export function unitsBetween(at: usize, count: i32, length: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    v128.store(at, f64x2.trunc(f64x2.div(f64x2.sub(b, a), f64x2.splat(length))))
  }
}

/** Makes what is further than `most` from zero missing. */
export function limit(at: usize, count: i32, most: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const value = v128.load(at)
    v128.store(at, missingWhere(f64x2.gt(f64x2.abs(value), f64x2.splat(most)), value))
  }
}
