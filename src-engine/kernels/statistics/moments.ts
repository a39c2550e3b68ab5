import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { forEachBatch, inFixedBlocks } from './blocks.ts'
import { totalsOf, type Totals } from './totals.ts'

/** Sample statistics. One that needs more values, or more spread, than there is, is NaN. */
export interface Moments extends Totals {
  readonly variance: number
  readonly deviation: number
  /** Adjusted for the sample's size. */
  readonly skewness: number
  /** In excess of the normal distribution's, adjusted for the sample's size. */
  readonly kurtosis: number
  /** The mean distance from the mean. */
  readonly meanDeviation: number
}

/** Sums of the first four powers of the distances from a centre, then of their sizes. */
type PowerSums = [number, number, number, number, number]

/** Two passes: the mean first, then powers of the distances from it, so nothing large cancels. */
export function momentsOf(vector: Vector, execution: Execution): Moments {
  const totals = totalsOf(vector, execution)
  const { count, mean } = totals
  const blocks = runRows(powerSumsKernel, { vector, mean }, vector.length, inFixedBlocks(execution))
  const average = (index: number): number =>
    blocks.reduce((sum, block) => sum + block[index], 0) / count
  // The mean is itself rounded; `shift` is by how much, and the terms in it take that back out.
  const [shift, raw2, raw3, raw4, meanDeviation] = [0, 1, 2, 3, 4].map(average)
  const second = Math.max(0, raw2 - shift ** 2)
  const third = raw3 - 3 * shift * raw2 + 2 * shift ** 3
  const fourth = raw4 - 4 * shift * raw3 + 6 * shift ** 2 * raw2 - 3 * shift ** 4

  const variance = count < 2 ? NaN : (second * count) / (count - 1)
  const skewness =
    count < 3 ? NaN : ((third / second ** 1.5) * Math.sqrt(count * (count - 1))) / (count - 2)
  const excess = ((count + 1) * fourth) / second ** 2 - 3 * (count - 1)
  const kurtosis = count < 4 ? NaN : (excess * (count - 1)) / ((count - 2) * (count - 3))
  return { ...totals, variance, deviation: Math.sqrt(variance), skewness, kurtosis, meanDeviation }
}

export const powerSumsKernel = defineRowKernel(
  'power-sums',
  ({ vector, mean }: { readonly vector: Vector; readonly mean: number }) => {
    const batch = new Float64Array(BATCH_ROWS)
    return (from, to) => {
      const sums: PowerSums = [0, 0, 0, 0, 0]
      forEachBatch(vector, from, to, batch, (count) => addPowers(sums, batch, count, mean))
      return sums
    }
  },
)

function addPowers(sums: PowerSums, batch: Float64Array, count: number, mean: number): void {
  let first = 0
  let second = 0
  let third = 0
  let fourth = 0
  let sizes = 0
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(batch[i])) continue
    const distance = batch[i] - mean
    const square = distance * distance
    first += distance
    second += square
    third += square * distance
    fourth += square * square
    sizes += Math.abs(distance)
  }
  for (const [index, sum] of [first, second, third, fourth, sizes].entries()) sums[index] += sum
}
