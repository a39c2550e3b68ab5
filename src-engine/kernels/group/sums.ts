// Short decimals are summed as the whole units that they are stored in, which is exact.
import type { Scale } from '../../columns/pack-numbers.ts'

export const UNSCALED: Scale = { multiplier: 1, divisor: 1 }

/** Exactly what `left + right` loses to rounding (Knuth's two-sum). */
export function roundingError(left: number, right: number): number {
  const sum = left + right
  const added = sum - left
  return left - (sum - added) + (right - added)
}

/** The sum or mean of `count` values that add up to `units`. Missing if there are none. */
export function finishSum(units: number, count: number, mean: boolean, scale = UNSCALED): number {
  return count === 0 ? NaN : (units * scale.multiplier) / (scale.divisor * (mean ? count : 1))
}
