import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { addPart, noParts } from '../exact/parts.ts'
import { addSquares, centreOf, safeFactor, spreadOf, type Centre } from '../exact/squares.ts'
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

const UNDEFINED = {
  variance: NaN,
  deviation: NaN,
  skewness: NaN,
  kurtosis: NaN,
  meanDeviation: NaN,
}

/** Two passes: the mean first, then powers of the distances from it, so nothing large cancels. */
export function momentsOf(vector: Vector, execution: Execution): Moments {
  const totals = totalsOf(vector, execution)
  const { count, mean, min, max, places } = totals
  const largest = Math.max(-min, max)
  if (!Number.isFinite(largest)) return { ...totals, ...UNDEFINED }
  const factor = safeFactor(largest)
  const centre = centreOf(mean, places, largest)
  const input = { vector, mean, factor, centre }
  const blocks = runRows(powerSumsKernel, input, vector.length, inFixedBlocks(execution))
  const average = (index: number): number =>
    blocks.reduce((sum, block) => sum + block.powers[index], 0) / count
  // The mean is itself rounded; `shift` is by how much, and the terms in it take that back out.
  const [shift, raw2, raw3, raw4, distance] = [0, 1, 2, 3, 4].map(average)
  const second = Math.max(0, raw2 - shift ** 2)
  const third = raw3 - 3 * shift * raw2 + 2 * shift ** 3
  const fourth = raw4 - 4 * shift * raw3 + 6 * shift ** 2 * raw2 - 3 * shift ** 4

  const sums = { distances: noParts(), squares: noParts() }
  for (const block of blocks) {
    for (const part of block.distances) addPart(sums.distances, part)
    for (const part of block.squares) addPart(sums.squares, part)
  }
  const [variance, deviation] = [false, true].map((root) =>
    count < 2 ? NaN : spreadOf(sums, centre, count, root),
  )
  const skewness =
    count < 3 ? NaN : ((third / second ** 1.5) * Math.sqrt(count * (count - 1))) / (count - 2)
  const excess = ((count + 1) * fourth) / second ** 2 - 3 * (count - 1)
  const kurtosis = count < 4 ? NaN : (excess * (count - 1)) / ((count - 2) * (count - 3))
  return { ...totals, variance, deviation, skewness, kurtosis, meanDeviation: distance / factor }
}

interface PowersInput {
  readonly vector: Vector
  readonly mean: number
  /** Distances are multiplied by this, so that their powers stay in range. */
  readonly factor: number
  readonly centre: Centre
}

export const powerSumsKernel = defineRowKernel('power-sums', (input: PowersInput) => {
  const batch = new Float64Array(BATCH_ROWS)
  return (from, to) => {
    const powers: PowerSums = [0, 0, 0, 0, 0]
    const sums = { distances: noParts(), squares: noParts() }
    forEachBatch(input.vector, from, to, batch, (count) => {
      addPowers(powers, batch, count, input)
      addSquares(sums, input.centre, batch, 0, count)
    })
    return { powers, ...sums }
  }
})

function addPowers(
  sums: PowerSums,
  batch: Float64Array,
  count: number,
  { mean, factor }: PowersInput,
): void {
  let first = 0
  let second = 0
  let third = 0
  let fourth = 0
  let sizes = 0
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(batch[i])) continue
    const distance = batch[i] * factor - mean * factor
    const square = distance * distance
    first += distance
    second += square
    third += square * distance
    fourth += square * square
    sizes += Math.abs(distance)
  }
  for (const [index, sum] of [first, second, third, fourth, sizes].entries()) sums[index] += sum
}
