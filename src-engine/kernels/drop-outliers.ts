import { vectorNamed, type Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { fractionsOf } from './exact/short-decimal.ts'
import { interpolate } from './exact/sum.ts'
import { positionsOf } from './select-rows.ts'
import { forEachBatch } from './statistics/blocks.ts'
import { quantilesOf } from './statistics/quantiles.ts'
import { takeRows } from './take.ts'

/**
 * Leaves out rows with a value more than `fence` interquartile ranges below the first quartile or
 * above the third (1.5 gives Tukey's fences). Missing values stay.
 */
export function dropOutliers(
  table: Table,
  columns: readonly string[],
  fence: number,
  execution: Execution,
): Table {
  if (!(fence >= 0))
    throw new OctopusError('argument', `The fence must be 0 or more, not ${fence}.`)
  const outside = allocate(Uint8Array, table.rowCount)
  for (const name of columns) {
    const vector = vectorNamed(table, name, ['number', 'date'])
    const [first, third] = quantilesOf(vector, [0.25, 0.75], execution)
    const input = { vector, ...fencesOf(first, third, fence), outside }
    runRows(markOutsideKernel, input, table.rowCount, execution)
  }
  return takeRows(table, positionsOf(outside, execution, 0), execution)
}

function fencesOf(first: number, third: number, fence: number): { low: number; high: number } {
  if (![first, third, fence].every(Number.isFinite)) {
    const margin = fence === 0 ? 0 : fence * (third - first)
    return { low: first - margin, high: third + margin }
  }
  const [[part, whole]] = fractionsOf(fence)
  return {
    low: interpolate(first, third, [-part, whole]),
    high: interpolate(third, first, [-part, whole]),
  }
}

interface OutsideInput {
  readonly vector: Vector
  readonly low: number
  readonly high: number
  readonly outside: Uint8Array
}

export const markOutsideKernel = defineRowKernel(
  'mark-outside',
  ({ vector, low, high, outside }: OutsideInput) => {
    const batch = new Float64Array(BATCH_ROWS)
    return (from, to) =>
      forEachBatch(vector, from, to, batch, (count, at) => {
        for (let i = 0; i < count; i++) if (batch[i] < low || batch[i] > high) outside[at + i] = 1
      })
  },
)
