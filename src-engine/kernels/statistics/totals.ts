import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { forEachBatch, inFixedBlocks } from './blocks.ts'

/** Of the values that are present. Without any, the sum is 0 and the rest are NaN. */
export interface Totals {
  readonly count: number
  readonly sum: number
  readonly mean: number
  readonly min: number
  readonly max: number
}

interface Running {
  count: number
  sum: number
  /** What rounding has dropped from `sum` so far. */
  lost: number
  min: number
  max: number
}

/** One pass over a number, date or boolean vector, with a compensated sum. */
export function totalsOf(vector: Vector, execution: Execution): Totals {
  const all = noValues()
  for (const block of runRows(totalsKernel, vector, vector.length, inFixedBlocks(execution))) {
    all.count += block.count
    all.lost += block.lost + roundingError(all.sum, block.sum)
    all.sum += block.sum
    all.min = Math.min(all.min, block.min)
    all.max = Math.max(all.max, block.max)
  }
  const { count, min, max } = all
  if (count === 0) return { count, sum: 0, mean: NaN, min: NaN, max: NaN }
  const sum = Number.isFinite(all.sum) ? all.sum + all.lost : all.sum
  return { count, sum, mean: Math.min(max, Math.max(min, sum / count)), min, max }
}

/** Exactly what `a + b` loses to rounding (Knuth's two-sum). */
export function roundingError(a: number, b: number): number {
  const sum = a + b
  const fromB = sum - a
  return a - (sum - fromB) + (b - fromB)
}

export const totalsKernel = defineRowKernel('totals', (vector: Vector) => {
  const batch = new Float64Array(BATCH_ROWS)
  return (from, to) => {
    const running = noValues()
    forEachBatch(vector, from, to, batch, (count) => addBatch(running, batch, count))
    return running
  }
})

function noValues(): Running {
  return { count: 0, sum: 0, lost: 0, min: Infinity, max: -Infinity }
}

function addBatch(running: Running, batch: Float64Array, size: number): void {
  let { count, sum, lost, min, max } = running
  for (let i = 0; i < size; i++) {
    const value = batch[i]
    if (Number.isNaN(value)) continue
    count++
    lost += roundingError(sum, value)
    sum += value
    if (value < min) min = value
    if (value > max) max = value
  }
  Object.assign(running, { count, sum, lost, min, max })
}
