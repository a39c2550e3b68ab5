import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'

/** Rows to spread over buckets by the top bits of a word: `(word - least) >>> shift`. */
export interface Bucketing {
  readonly words: Int32Array
  readonly least: number
  readonly shift: number
  readonly buckets: number
}

export interface Partitioning extends Bucketing {
  /** What to carry along with each word; its index if absent. */
  readonly positions?: Int32Array
  /** Left out when the words are not needed afterwards. */
  readonly targetWords?: Int32Array
  readonly targetPositions: Int32Array
}

export interface BucketCounts {
  /** Where each bucket starts, and then the length. */
  readonly starts: Int32Array
  /** For each slice of rows, where its share of each bucket starts. */
  readonly cursors: Int32Array[]
  /** The execution whose morsels are those slices. */
  readonly sliced: Execution
}

/** Enough to even out the threads, and few enough that each writes long runs to every bucket. */
const SLICES_PER_THREAD = 8

/** One stable, parallel counting pass. Returns where each bucket starts, and then the length. */
export function partition(input: Partitioning, execution: Execution): Int32Array {
  const { starts, cursors, sliced } = countBuckets(input, execution)
  runRows(scatterKernel, { ...input, cursors }, input.words.length, sliced)
  return starts
}

export function countBuckets(input: Bucketing, execution: Execution): BucketCounts {
  const { length } = input.words
  const even = Math.ceil(length / (SLICES_PER_THREAD * execution.threads))
  // Cancelling is noticed only between slices.
  const morselRows = Math.min(Math.max(execution.morselRows, even), 16 * execution.morselRows)
  const sliced = { ...execution, morselRows }
  const cursors = runRows(countBucketsKernel, input, length, sliced)
  const starts = new Int32Array(input.buckets + 1)
  let next = 0
  for (let bucket = 0; bucket < input.buckets; bucket++) {
    for (const slice of cursors) {
      const count = slice[bucket]
      slice[bucket] = next
      next += count
    }
    starts[bucket + 1] = next
  }
  return { starts, cursors, sliced }
}

export const countBucketsKernel = defineRowKernel(
  'count-buckets',
  (input: Bucketing) => (from, to) => countSlice(input, from, to),
)

export const scatterKernel = defineRowKernel(
  'scatter',
  (input: Partitioning & { readonly cursors: Int32Array[] }) => (from, to, slice) =>
    scatter(input, input.cursors[slice], from, to),
)

function countSlice(input: Bucketing, from: number, to: number): Int32Array {
  const { words, least, shift } = input
  const counts = new Int32Array(input.buckets)
  for (let i = from; i < to; i++) counts[(words[i] - least) >>> shift]++
  return counts
}

function scatter(input: Partitioning, cursors: Int32Array, from: number, to: number): void {
  const { words, positions, least, shift, targetWords, targetPositions } = input
  for (let i = from; i < to; i++) {
    const word = words[i]
    const at = cursors[(word - least) >>> shift]++
    targetPositions[at] = positions ? positions[i] : i
    if (targetWords) targetWords[at] = word
  }
}
