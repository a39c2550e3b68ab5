// Reading and writing by place. Kernels split the places into morsels wherever the groups' borders
// are, so one large group is as parallel as many small ones.
import { readNumbers } from '../../columns/read-batch.ts'
import type { Codes, Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'

/** The rows laid out group after group, each group in its order. A *place* counts along that. */
export interface Arrangement {
  readonly length: number
  /** The position at each place. Without it they are the same. */
  readonly positions: Int32Array | undefined
  /** The first place of each group, and then the length. A group may be empty. */
  readonly starts: Int32Array
  /** The rows in the largest group. */
  readonly largest: number
}

export type Places = Pick<Arrangement, 'positions'>

/** A batch and the place before it. */
const positionBatch = new Int32Array(BATCH_ROWS + 1)
const rowBatch = new Int32Array(BATCH_ROWS + 1)

/** Valid until the next call. */
export function positionsAt({ positions }: Places, from: number, count: number): Int32Array {
  if (positions) return positions.subarray(from, from + count)
  for (let i = 0; i < count; i++) positionBatch[i] = from + i
  return positionBatch
}

/** A batch of places as a vector of its own, valid until the next call. */
export function batchAt<V extends Vector>(
  vector: V,
  places: Places,
  from: number,
  count: number,
): V {
  const positions = positionsAt(places, from, count)
  const { rows } = vector
  if (!rows) return { ...vector, length: count, rows: positions }
  for (let i = 0; i < count; i++) rowBatch[i] = rows[positions[i]]
  return { ...vector, length: count, rows: rowBatch }
}

/** Writes the numbers at places `from`..`to` to the start of `out`. */
export function readPlaces(
  vector: Vector,
  places: Places,
  from: number,
  to: number,
  out: Float64Array,
): void {
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    readNumbers(batchAt(vector, places, at, count), 0, count, out.subarray(at - from))
  }
}

/** The number of the group that a place is in. */
export function groupAt(starts: Int32Array, place: number): number {
  let low = 0
  for (let high = starts.length - 1; high - low > 1;) {
    const middle = (low + high) >>> 1
    if (starts[middle] <= place) low = middle
    else high = middle
  }
  return low
}

/** Writes the first place of the group of each of `count` places to the start of `out`. */
export function readStarts(starts: Int32Array, from: number, count: number, out: Int32Array): void {
  for (let group = groupAt(starts, from), i = 0; i < count; group++) {
    const start = starts[group]
    for (const end = Math.min(count, starts[group + 1] - from); i < end; i++) out[i] = start
  }
}

export function scatterCodes(batch: Int32Array, count: number, to: Int32Array, codes: Codes): void {
  // Each width has its own loop, because V8 compiles a loop for the one array type it has seen.
  if (codes instanceof Uint8Array) for (let i = 0; i < count; i++) codes[to[i]] = batch[i]
  else if (codes instanceof Uint16Array) for (let i = 0; i < count; i++) codes[to[i]] = batch[i]
  else for (let i = 0; i < count; i++) codes[to[i]] = batch[i]
}

export function scatterFloats(
  batch: Float64Array,
  count: number,
  to: Int32Array,
  values: Float64Array,
): void {
  for (let i = 0; i < count; i++) values[to[i]] = batch[i]
}
