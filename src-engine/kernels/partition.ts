import { defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'

/** Rows to spread over buckets by the top bits of a word: `(word - least) >>> shift`. */
export interface Partitioning {
  readonly words: Int32Array
  /** What to carry along with each word; its index if absent. */
  readonly positions?: Int32Array
  readonly least: number
  readonly shift: number
  readonly buckets: number
  /** Left out when the words are not needed afterwards. */
  readonly targetWords?: Int32Array
  readonly targetPositions: Int32Array
}

/** Enough slices to keep many threads busy, and few enough that their counters stay small. */
const MAX_SLICES = 128

/** One stable, parallel counting pass. Returns where each bucket starts, and then the length. */
export function partition(input: Partitioning, execution: Execution): Int32Array {
  const { length } = input.words
  const morselRows = Math.max(execution.morselRows, Math.ceil(length / MAX_SLICES))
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
  runRows(scatterKernel, { ...input, cursors }, length, sliced)
  return starts
}

export const countBucketsKernel = defineRowKernel(
  'count-buckets',
  (input: Partitioning) => (from, to) => countBuckets(input, from, to),
)

export const scatterKernel = defineRowKernel(
  'scatter',
  (input: Partitioning & { readonly cursors: Int32Array[] }) => (from, to, slice) =>
    scatter(input, input.cursors[slice], from, to),
)

function countBuckets(input: Partitioning, from: number, to: number): Int32Array {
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
