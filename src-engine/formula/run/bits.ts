// A set of rows as bits: row `n` is bit `n & 31` of word `n >> 5`.
import type { Codes } from '../../columns/vector.ts'

export const wordsFor = (rows: number): number => Math.ceil(rows / 32)

/** Makes the set hold just the first `count` rows. */
export function fillBits(bits: Int32Array, count: number): void {
  bits.fill(-1, 0, count >> 5).fill(0, count >> 5)
  if (count & 31) bits[count >> 5] = ~(-1 << (count & 31))
}

export function countBits(bits: Int32Array): number {
  let count = 0
  for (let w = 0; w < bits.length; w++) {
    const pairs = (bits[w] - ((bits[w] >>> 1) & 0x55555555)) | 0
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
  }
  return count
}

/** Writes `first` plus each row of the set to `out`, from `at` on. */
export function listBits(bits: Int32Array, first: number, out: Int32Array, at: number): void {
  for (let w = 0; w < bits.length; w++) {
    const last = (first + (w << 5) + 31) | 0
    for (let word = bits[w]; word !== 0;) {
      const lowest = word & (~word + 1)
      out[at++] = last - Math.clz32(lowest)
      word ^= lowest
    }
  }
}

/**
 * Keeps the rows whose code is from `low` to `high`. Row 0 is at `first` in `codes`, which must
 * reach to the end of the set's last word.
 */
export function keepRange(
  bits: Int32Array,
  codes: Codes,
  first: number,
  low: number,
  high: number,
): void {
  for (let w = 0; w < bits.length; w++) {
    if (bits[w] === 0) continue
    const start = (first + (w << 5)) | 0
    let outside = 0
    for (let at = start + 28; at >= start; at -= 4) {
      const a = codes[at]
      const b = codes[at + 1]
      const c = codes[at + 2]
      const d = codes[at + 3]
      outside =
        (outside << 4) |
        (((a - low) | (high - a)) >>> 31) |
        ((((b - low) | (high - b)) >>> 31) << 1) |
        ((((c - low) | (high - c)) >>> 31) << 2) |
        ((((d - low) | (high - d)) >>> 31) << 3)
    }
    bits[w] &= ~outside
  }
}
