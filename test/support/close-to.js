import { expect } from 'vitest'

/**
 * Expects equal nested arrays, but for the sign of zero and for rounding: numbers may differ by
 * `tolerance` of their size, or of `scale` if that is larger. NaN counts as `null`.
 */
export function expectClose(actual, expected, { tolerance = 1e-9, scale = 1 } = {}) {
  const settle = (value, other) => {
    if (Array.isArray(value)) return value.map((item, index) => settle(item, other?.[index]))
    if (typeof value !== 'number') return value
    if (Number.isNaN(value)) return null
    const near = Math.abs(value - other) <= tolerance * Math.max(scale, Math.abs(value))
    return (typeof other === 'number' && Number.isFinite(value) && near ? other : value) + 0
  }
  expect(settle(actual, expected)).toEqual(settle(expected))
}
