// Arithmetic on values of which nothing is known ahead. Where the operands and the true result are
// short decimals it gives that result, and elsewhere the one of binary floating point.
import { endOf, missingWhere, NEXT } from './register'
import {
  exactProduct,
  exactQuotient,
  exactSum,
  hasPlaces,
  isShort,
  MAX_PLACES,
  MAX_UNITS,
  NOISE,
  scalesOf,
  shortened,
  tenTo,
} from './short-decimal'

/** Adds the second register times `sign`. */
export function addDecimals(at: usize, count: i32, sign: f64): void {
  const signs = f64x2.splat(sign)
  // The most places so far. While they serve the next pair too, it is added as whole numbers.
  let places = 0
  for (const end = endOf(at, count); at < end; at += 16) {
    const scales = f64x2.splat(tenTo(places))
    for (; at < end; at += 16) {
      const a = v128.load(at)
      const b = f64x2.mul(v128.load(at, NEXT), signs)
      const units = f64x2.add(toUnits(a, scales), toUnits(b, scales))
      if (
        v128.any_true(
          v128.or(
            v128.or(inline.always(misfits(a, scales)), inline.always(misfits(b, scales))),
            isLong(units),
          ),
        )
      )
        break
      v128.store(at, f64x2.div(units, scales))
    }
    for (; at < end; at += 16) {
      const a = v128.load(at)
      const b = f64x2.mul(v128.load(at, NEXT), signs)
      v128.store(at, f64x2.add(a, b))
      const lanes = i64x2.bitmask(inline.always(areShort(a, b)))
      if (lanes === 0) continue
      for (let lane = 0; lane < 2; lane++) {
        if (!((lanes >> lane) & 1)) continue
        if (mend(at, lane, exactSum(laneOf(a, lane), laneOf(b, lane))))
          places = widened(widened(places, laneOf(a, lane)), laneOf(b, lane))
      }
      if (lanes === 3) break
    }
  }
}

export function multiplyDecimals(at: usize, count: i32): void {
  let placesA = 0
  let placesB = 0
  for (const end = endOf(at, count); at < end; at += 16) {
    const scalesA = f64x2.splat(tenTo(placesA))
    const scalesB = f64x2.splat(tenTo(placesB))
    for (; at < end && placesA + placesB <= MAX_PLACES; at += 16) {
      const a = v128.load(at)
      const b = v128.load(at, NEXT)
      const units = f64x2.mul(toUnits(a, scalesA), toUnits(b, scalesB))
      if (
        v128.any_true(
          v128.or(
            v128.or(inline.always(misfits(a, scalesA)), inline.always(misfits(b, scalesB))),
            isLong(units),
          ),
        )
      )
        break
      v128.store(at, f64x2.div(units, f64x2.mul(scalesA, scalesB)))
    }
    for (; at < end; at += 16) {
      const a = v128.load(at)
      const b = v128.load(at, NEXT)
      v128.store(at, f64x2.mul(a, b))
      const lanes = i64x2.bitmask(inline.always(areShort(a, b)))
      if (lanes === 0) continue
      for (let lane = 0; lane < 2; lane++) {
        if (!((lanes >> lane) & 1)) continue
        if (!mend(at, lane, exactProduct(laneOf(a, lane), laneOf(b, lane)))) continue
        placesA = widened(placesA, laneOf(a, lane))
        placesB = widened(placesB, laneOf(b, lane))
      }
      if (lanes === 3) break
    }
  }
}

export function divideDecimals(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    const quotients = missingWhere(f64x2.eq(b, f64x2.splat(0)), f64x2.div(a, b))
    v128.store(at, quotients)
    const short = inline.always(areShort(a, b))
    if (!v128.any_true(short)) continue
    // Whole numbers divide with one rounding, so theirs is a short quotient if the true one is.
    const ratios = f64x2.div(inline.always(digitsOf(a)), inline.always(digitsOf(b)))
    const isOff = f64x2.ne(inline.always(shortened(quotients)), quotients)
    const mayEnd = f64x2.eq(inline.always(shortened(ratios)), ratios)
    const lanes = i64x2.bitmask(v128.and(short, v128.and(isOff, mayEnd)))
    if (lanes === 0) continue
    if (lanes & 1) mend(at, 0, exactQuotient(laneOf(a, 0), laneOf(b, 0)))
    if (lanes & 2) mend(at, 1, exactQuotient(laneOf(a, 1), laneOf(b, 1)))
  }
}

/**
 * The same for operands that are whole numbers of units, of which `scale` make one. The dividend's
 * units have at most 14 digits with `places` more zeros, and the divisor's are below 5 ^ (places + 1).
 */
export function divideUnits(at: usize, count: i32, scale: f64, places: i32): void {
  const scales = f64x2.splat(scale)
  const finer = f64x2.splat(tenTo(places))
  // So a quotient that ends, but only after more places, needs a divisor with more twos.
  const perTwos = f64x2.splat(1 / f64(2 << places))
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    const quotients = missingWhere(f64x2.eq(b, f64x2.splat(0)), f64x2.div(a, b))
    const units = toUnits(quotients, finer)
    const divisors = toUnits(b, scales)
    const ends = f64x2.eq(f64x2.mul(units, divisors), f64x2.mul(toUnits(a, scales), finer))
    v128.store(at, v128.bitselect(f64x2.div(units, finer), quotients, ends))
    const halved = f64x2.mul(divisors, perTwos)
    const mayEnd = f64x2.eq(f64x2.trunc(halved), halved)
    const lanes = i64x2.bitmask(v128.and(mayEnd, f64x2.eq(quotients, quotients)))
    if (lanes === 0) continue
    if (lanes & 1) mend(at, 0, exactQuotient(laneOf(a, 0), laneOf(b, 0)))
    if (lanes & 2) mend(at, 1, exactQuotient(laneOf(a, 1), laneOf(b, 1)))
  }
}

// These three are for a result that is only compared with `target`. Noise cannot change the answer
// unless the result lies next to it, so the others are left as they come.

export function addNear(at: usize, count: i32, target: f64, sign: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = f64x2.mul(v128.load(at, NEXT), f64x2.splat(sign))
    const sizes = f64x2.add(f64x2.abs(a), f64x2.abs(b))
    if (!inline.always(storeIsNear(at, f64x2.add(a, b), target, sizes))) continue
    for (let lane = 0; lane < 2; lane++) mend(at, lane, exactSum(laneOf(a, lane), laneOf(b, lane)))
  }
}

export function multiplyNear(at: usize, count: i32, target: f64): void {
  const sizes = f64x2.splat(abs(target))
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    if (!inline.always(storeIsNear(at, f64x2.mul(a, b), target, sizes))) continue
    for (let lane = 0; lane < 2; lane++)
      mend(at, lane, exactProduct(laneOf(a, lane), laneOf(b, lane)))
  }
}

export function divideNear(at: usize, count: i32, target: f64): void {
  const sizes = f64x2.splat(abs(target))
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    const quotients = missingWhere(f64x2.eq(b, f64x2.splat(0)), f64x2.div(a, b))
    if (!inline.always(storeIsNear(at, quotients, target, sizes))) continue
    for (let lane = 0; lane < 2; lane++)
      mend(at, lane, exactQuotient(laneOf(a, lane), laneOf(b, lane)))
  }
}

/** Stores the results. True if either is off the target by less than the noise of its size. */
function storeIsNear(at: usize, results: v128, target: f64, sizes: v128): bool {
  v128.store(at, results)
  const gaps = f64x2.abs(f64x2.sub(results, f64x2.splat(target)))
  return v128.any_true(f64x2.lt(gaps, f64x2.mul(sizes, f64x2.splat(2 * NOISE))))
}

/** To multiples of `unit` if coarse, and otherwise of its inverse. Halves go away from zero. */
export function roundTo(at: usize, count: i32, unit: f64, isCoarse: bool): void {
  const units = f64x2.splat(unit)
  const hasDecimals = !isCoarse && unit > 1
  for (const end = endOf(at, count); at < end; at += 16) {
    const value = v128.load(at)
    let scaled = isCoarse ? f64x2.div(value, units) : f64x2.mul(value, units)
    const cut = f64x2.trunc(scaled)
    if (hasDecimals) {
      // 1.005 times 100 falls short of 100.5, but 100.5 over 100 is 1.005.
      const half = f64x2.add(cut, v128.bitselect(value, f64x2.splat(0.5), f64x2.splat(-0.0)))
      const isHalf = f64x2.eq(f64x2.div(half, units), value)
      const hasRoom = f64x2.lt(f64x2.abs(cut), f64x2.splat(MAX_UNITS / 10))
      scaled = v128.bitselect(half, scaled, v128.and(isHalf, hasRoom))
    }
    const fraction = f64x2.sub(scaled, cut)
    const whole = f64x2.add(cut, f64x2.trunc(f64x2.add(fraction, fraction)))
    const rounded = isCoarse ? f64x2.mul(whole, units) : f64x2.div(whole, units)
    const isFinite = f64x2.lt(f64x2.abs(rounded), f64x2.splat(Infinity))
    v128.store(at, v128.bitselect(rounded, value, isFinite))
    // A short decimal has no digit that far to the right, and scaling it was not exact.
    const lanes = i64x2.bitmask(isLong(scaled))
    if (lanes === 0) continue
    if (lanes & 1 && isShort(laneOf(value, 0))) mend(at, 0, laneOf(value, 0))
    if (lanes & 2 && isShort(laneOf(value, 1))) mend(at, 1, laneOf(value, 1))
  }
}

/** Turns decimals into whole numbers of units, of which `scale` make one. */
export function countIn(at: usize, count: i32, scale: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, toUnits(v128.load(at), f64x2.splat(scale)))
  }
}

export function divideBy(at: usize, count: i32, divisor: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    v128.store(at, f64x2.div(v128.load(at), f64x2.splat(divisor)))
  }
}

function toUnits(values: v128, scales: v128): v128 {
  return f64x2.nearest(f64x2.mul(values, scales))
}

function digitsOf(values: v128): v128 {
  return toUnits(values, inline.always(scalesOf(values)))
}

function isLong(units: v128): v128 {
  return f64x2.ge(f64x2.abs(units), f64x2.splat(MAX_UNITS))
}

/** Where a value that is present is not a whole number of units with 15 digits. */
function misfits(values: v128, scales: v128): v128 {
  const units = toUnits(values, scales)
  const gaps = f64x2.abs(f64x2.sub(f64x2.div(units, scales), values))
  return v128.or(f64x2.gt(gaps, f64x2.splat(0)), inline.always(isLong(units)))
}

/** True for two short decimals, and perhaps for larger numbers. */
function areShort(a: v128, b: v128): v128 {
  return v128.and(
    f64x2.eq(inline.always(shortened(a)), a),
    f64x2.eq(inline.always(shortened(b)), b),
  )
}

function laneOf(values: v128, lane: i32): f64 {
  return lane === 0 ? f64x2.extract_lane(values, 0) : f64x2.extract_lane(values, 1)
}

/** Stores an exact result, if there is one. */
function mend(at: usize, lane: i32, exact: f64): bool {
  if (!isNaN(exact)) store<f64>(at + (lane << 3), exact)
  return !isNaN(exact)
}

function widened(places: i32, short: f64): i32 {
  while (places < MAX_PLACES && !hasPlaces(short, places)) places++
  return places
}
