// What floats hold exactly, and exactly what their arithmetic loses.

const SPLITTER = 2 ** 27 + 1

/** Correctly rounded, which `10 ** exponent` is not in every version of V8. */
export function tenTo(exponent: number): number {
  return Number(`1e${exponent}`)
}

/** Those that a float holds exactly. */
export const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, n) => tenTo(n))

/** Exactly what `left + right` loses to rounding (Knuth's two-sum). */
export function roundingError(left: number, right: number): number {
  const sum = left + right
  const added = sum - left
  return left - (sum - added) + (right - added)
}

/** Exactly what `left * right` loses to rounding (Dekker's product). */
export function productError(left: number, right: number): number {
  const a = SPLITTER * left - (SPLITTER * left - left)
  const b = SPLITTER * right - (SPLITTER * right - right)
  return a * b - left * right + a * (right - b) + (left - a) * b + (left - a) * (right - b)
}
