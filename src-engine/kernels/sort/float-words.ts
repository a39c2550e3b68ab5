// A double is sorted by two words. The first holds the rank of its sign and exponent among those in
// the column, and as much of its fraction as then fits, so few rows need the second: its low half.
import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'

export interface FloatScale {
  /** By the top 12 bits of a double, its rank. */
  readonly ranks: Int32Array
  readonly fractionBits: number
}

/** The word of a missing value, which no other first word reaches. */
export const MISSING = 0x7fffffff
const SIGN = 1 << 31
const EXPONENTS = 4096

const floats = new Float64Array(BATCH_ROWS)
const halves = new Int32Array(floats.buffer)

export function planFloatScale(
  vector: Vector,
  descending: boolean,
  execution: Execution,
): FloatScale {
  const sliced = { ...execution, morselRows: 4 * execution.morselRows, onProgress: undefined }
  const slices = runRows(findExponentsKernel, { vector, descending }, vector.length, sliced)
  const ranks = new Int32Array(EXPONENTS)
  let count = 0
  for (let place = 0; place < EXPONENTS; place++) {
    // Negative numbers come first, from the greatest exponent down.
    const top = place < EXPONENTS / 2 ? EXPONENTS - 1 - place : place - EXPONENTS / 2
    if (slices.some((seen) => seen[top])) ranks[top] = count++
  }
  return { ranks, fractionBits: Math.max(20, Math.clz32(count || 1)) }
}

export const findExponentsKernel = defineRowKernel(
  'find-exponents',
  ({ vector, descending }: { vector: Vector; descending: boolean }) =>
    (from, to) => {
      const seen = new Uint8Array(EXPONENTS)
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readKeys(vector, descending, at, count)
        for (let i = 0; i < count; i++) seen[halves[2 * i + 1] >>> 20] = 1
      }
      return seen
    },
)

/** Loads the batch that `fillFloatWords` works on. */
export function readKeys(vector: Vector, descending: boolean, from: number, count: number): void {
  readNumbers(vector, from, count, floats)
  const sign = descending ? -1 : 1
  // Adding zero makes -0 and 0 the same key.
  for (let i = 0; i < count; i++) floats[i] = floats[i] * sign + 0
}

export function fillFloatWords(
  { ranks, fractionBits }: FloatScale,
  depth: number,
  words: Int32Array,
  at: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const high = halves[2 * i + 1]
    const flip = high >> 31
    const low = halves[2 * i] ^ flip
    const fraction = (((high ^ flip) << 12) | (low >>> 20)) >>> (32 - fractionBits)
    if (Number.isNaN(floats[i])) words[at + i] = MISSING
    else
      words[at + i] = (depth === 0 ? (ranks[high >>> 20] << fractionBits) | fraction : low) ^ SIGN
  }
}
