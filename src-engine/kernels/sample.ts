import type { Table } from '../columns/table.ts'
import { OctopusError } from '../runtime/errors.ts'
import type { Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { sequence } from './select-rows.ts'
import { takeRows } from './take.ts'

export interface Sampling {
  /** Rows to draw. Without replacement, more than there are gives them all. */
  readonly count: number
  /** The same seed draws the same rows, on every machine and in every version. */
  readonly seed: number
  readonly replace?: boolean
  /** Gives the rows in the table's order rather than in the order drawn. */
  readonly keepOrder?: boolean
}

/** Half of what a `Map` holds. */
const MOST_MOVED = 2 ** 23

/** Uniformly drawn rows. */
export function sampleRows(table: Table, sampling: Sampling, execution: Execution): Table {
  const { count, seed, replace, keepOrder } = sampling
  if (!Number.isInteger(count) || count < 0) {
    throw new OctopusError('argument', `A sample needs a whole number of rows, not ${count}.`)
  }
  const { rowCount } = table
  const random = seededRandom(seed)
  const positions =
    replace && rowCount > 0
      ? allocate(Int32Array, count)
      : drawDistinct(rowCount, Math.min(count, rowCount), random)
  if (replace) for (let i = 0; i < positions.length; i++) positions[i] = random() * rowCount
  return takeRows(table, keepOrder ? positions.sort() : positions, execution)
}

export function shuffleRows(table: Table, seed: number, execution: Execution): Table {
  return sampleRows(table, { count: table.rowCount, seed }, execution)
}

/** Numbers from 0 up to 1 with 53 random bits, from the xoshiro128** generator. */
export function seededRandom(seed: number): () => number {
  if (!Number.isFinite(seed)) {
    throw new OctopusError('argument', `A seed must be a finite number, not ${seed}.`)
  }
  const bits = new DataView(new ArrayBuffer(8))
  bits.setFloat64(0, seed + 0)
  const state = Int32Array.of(bits.getInt32(0), bits.getInt32(4), 0x9e3779b9, 0x7f4a7c15)
  const next = (): number => {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = rotate(state[3], 11)
    return result
  }
  // Neighbouring seeds differ in a bit or two, which takes some rounds to spread.
  for (let round = 0; round < 64; round++) next()
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

/** The positions that `sampleRows` draws, for any number of rows, in memory that follows `count`. */
export function drawPositions(
  rowCount: number,
  count: number,
  seed: number,
): Int32Array | Float64Array {
  const random = seededRandom(seed)
  if (count > MOST_MOVED || count > rowCount / 16) return drawDistinct(rowCount, count, random)
  const moved = new Map<number, number>()
  const positions = allocate(Float64Array, count)
  for (let i = 0; i < count; i++) {
    const other = i + Math.floor(random() * (rowCount - i))
    positions[i] = moved.get(other) ?? other
    moved.set(other, moved.get(i) ?? i)
  }
  return positions
}

/** The first `count` steps of a Fisher-Yates shuffle. */
function drawDistinct(rowCount: number, count: number, random: () => number): Int32Array {
  const deck = sequence(rowCount)
  for (let i = 0; i < count; i++) {
    const other = i + Math.floor(random() * (rowCount - i))
    const drawn = deck[other]
    deck[other] = deck[i]
    deck[i] = drawn
  }
  if (count === rowCount) return deck
  const positions = allocate(Int32Array, count)
  positions.set(deck.subarray(0, count))
  return positions
}
