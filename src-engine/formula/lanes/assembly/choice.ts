import { endOf, missingWhere, NEXT } from './register'

export function compare(at: usize, count: i32, less: f64, equal: f64, greater: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    let answer = v128.bitselect(f64x2.splat(less), f64x2.splat(NaN), f64x2.lt(a, b))
    answer = v128.bitselect(f64x2.splat(equal), answer, f64x2.eq(a, b))
    v128.store(at, v128.bitselect(f64x2.splat(greater), answer, f64x2.gt(a, b)))
  }
}

/** `decisive` settles the answer even beside a missing value: 0 for "and", 1 for "or". */
export function connect(at: usize, count: i32, decisive: f64): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    const keepsFirst = v128.or(
      f64x2.eq(a, f64x2.splat(decisive)),
      f64x2.eq(b, f64x2.splat(1 - decisive)),
    )
    v128.store(at, v128.bitselect(a, b, keepsFirst))
  }
}

export function choose(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const isTrue = f64x2.eq(v128.load(at), f64x2.splat(1))
    v128.store(at, v128.bitselect(v128.load(at, NEXT), v128.load(at, 2 * NEXT), isTrue))
  }
}

export function isMissing(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const value = v128.load(at)
    v128.store(at, v128.and(f64x2.ne(value, value), f64x2.splat(1)))
  }
}

export function dropEqual(at: usize, count: i32): void {
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    v128.store(at, missingWhere(f64x2.eq(a, b), a))
  }
}

/** Of the values that are present: the least for -1, the greatest for 1, and the first for 0. */
export function pick(at: usize, count: i32, direction: f64): void {
  const directions = f64x2.splat(direction)
  for (const end = endOf(at, count); at < end; at += 16) {
    const a = v128.load(at)
    const b = v128.load(at, NEXT)
    const beats = f64x2.gt(f64x2.mul(b, directions), f64x2.mul(a, directions))
    v128.store(at, v128.bitselect(b, a, v128.or(beats, f64x2.ne(a, a))))
  }
}
