import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { requireMemory } from '../../runtime/memory.ts'
import { inFixedBlocks } from './blocks.ts'

/** Pearson's correlation, sample covariance, the dot product, or Euclidean distance. */
export type PairMeasure = 'corr' | 'cov' | 'dot' | 'distance'

// The state of one pair. Squares and products are about the means, except for `dot` and `distance`.
const COUNT = 0
const MEAN_X = 1
const MEAN_Y = 2
const SQUARES_X = 3
const SQUARES_Y = 4
const PRODUCTS = 5
const FIELDS = 6
/** Smaller squares have lost digits, so they give no correlation rather than a wrong one. */
const LEAST_SQUARES = 1e-300

/**
 * The symmetric matrix of a measure between number, date or boolean vectors of one length. Each
 * pair uses the rows where both are present, and is NaN where the measure is undefined.
 */
export function pairwiseMatrix(
  vectors: readonly Vector[],
  measure: PairMeasure,
  execution: Execution,
): number[][] {
  const rowCount = vectors[0]?.length ?? 0
  const blocked = inFixedBlocks(execution)
  const size = pairAt(vectors.length, 0)
  requireMemory(8 * size * Math.ceil(rowCount / blocked.morselRows))
  const all = new Float64Array(size)
  for (const block of runRows(pairwiseKernel, { vectors, measure }, rowCount, blocked)) {
    for (let at = 0; at < size; at += FIELDS) merge(all, at, block, at)
  }
  return vectors.map((_, x) =>
    vectors.map((_, y) => finish(measure, all, pairAt(Math.max(x, y), Math.min(x, y)))),
  )
}

/** Where the state of a pair with `y <= x` starts. */
function pairAt(x: number, y: number): number {
  return FIELDS * ((x * (x + 1)) / 2 + y)
}

function finish(measure: PairMeasure, state: Float64Array, at: number): number {
  const count = state[at + COUNT]
  const products = state[at + PRODUCTS]
  if (measure === 'dot') return count === 0 ? NaN : products
  if (measure === 'distance') return count === 0 ? NaN : Math.sqrt(products)
  if (measure === 'cov') return count < 2 ? NaN : products / (count - 1)
  const squaresX = state[at + SQUARES_X]
  const squaresY = state[at + SQUARES_Y]
  if (Math.min(squaresX, squaresY) < LEAST_SQUARES || squaresX + squaresY === Infinity) return NaN
  const spread = squaresX === squaresY ? squaresX : Math.sqrt(squaresX) * Math.sqrt(squaresY)
  return Math.max(-1, Math.min(1, products / spread))
}

/** Chan's formula for joining the centred sums of two sets of rows. */
function merge(state: Float64Array, at: number, part: Float64Array, from: number): void {
  const added = part[from + COUNT]
  if (added === 0) return
  const share = added / (state[at + COUNT] + added)
  const weight = state[at + COUNT] * share
  const stepX = part[from + MEAN_X] - state[at + MEAN_X]
  const stepY = part[from + MEAN_Y] - state[at + MEAN_Y]
  state[at + COUNT] += added
  state[at + MEAN_X] += stepX * share
  state[at + MEAN_Y] += stepY * share
  state[at + SQUARES_X] += part[from + SQUARES_X] + weight * stepX * stepX
  state[at + SQUARES_Y] += part[from + SQUARES_Y] + weight * stepY * stepY
  state[at + PRODUCTS] += part[from + PRODUCTS] + weight * stepX * stepY
}

interface PairwiseInput {
  readonly vectors: readonly Vector[]
  readonly measure: PairMeasure
}

export const pairwiseKernel = defineRowKernel('pairwise', ({ vectors, measure }: PairwiseInput) => {
  const batches = vectors.map(() => new Float64Array(BATCH_ROWS))
  const part = new Float64Array(FIELDS)
  const summarise = { corr: centredSums, cov: centredSums, dot: products, distance: gaps }[measure]
  return (from, to) => {
    const state = new Float64Array(pairAt(vectors.length, 0))
    for (let at = from; at < to; at += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, to - at)
      for (const [x, vector] of vectors.entries()) {
        readNumbers(vector, at, count, batches[x])
        for (let y = 0; y <= x; y++) {
          summarise(batches[x], batches[y], count, part)
          merge(state, pairAt(x, y), part, 0)
        }
      }
    }
    return state
  }
})

/**
 * Measures from the first complete pair. That point lies within the data, so at most a factor of
 * the batch's size cancels, and a constant column has exactly no spread.
 */
function centredSums(xs: Float64Array, ys: Float64Array, size: number, part: Float64Array): void {
  let first = 0
  while (first < size - 1 && (Number.isNaN(xs[first]) || Number.isNaN(ys[first]))) first++
  const originX = xs[first]
  const originY = ys[first]
  let count = 0
  let sumX = 0
  let sumY = 0
  let squaresX = 0
  let squaresY = 0
  let sumXY = 0
  for (let i = first; i < size; i++) {
    if (Number.isNaN(xs[i]) || Number.isNaN(ys[i])) continue
    const x = xs[i] - originX
    const y = ys[i] - originY
    count++
    sumX += x
    sumY += y
    squaresX += x * x
    squaresY += y * y
    sumXY += x * y
  }
  part[COUNT] = count
  part[MEAN_X] = originX + sumX / count
  part[MEAN_Y] = originY + sumY / count
  part[SQUARES_X] = squaresX - (sumX * sumX) / count
  part[SQUARES_Y] = squaresY - (sumY * sumY) / count
  part[PRODUCTS] = sumXY - (sumX * sumY) / count
}

function products(xs: Float64Array, ys: Float64Array, size: number, part: Float64Array): void {
  let count = 0
  let sum = 0
  for (let i = 0; i < size; i++) {
    if (Number.isNaN(xs[i]) || Number.isNaN(ys[i])) continue
    count++
    sum += xs[i] * ys[i]
  }
  part[COUNT] = count
  part[PRODUCTS] = sum
}

function gaps(xs: Float64Array, ys: Float64Array, size: number, part: Float64Array): void {
  let count = 0
  let sum = 0
  for (let i = 0; i < size; i++) {
    if (Number.isNaN(xs[i]) || Number.isNaN(ys[i])) continue
    count++
    sum += (xs[i] - ys[i]) * (xs[i] - ys[i])
  }
  part[COUNT] = count
  part[PRODUCTS] = sum
}
