import { vectorNamed, type Table } from '../columns/table.ts'
import { labelsOf, type Vector } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'
import { fractionsOf, LONG, placesOf } from './exact/short-decimal.ts'
import { interpolate } from './exact/sum.ts'
import { mapNumbers } from './map-numbers.ts'
import { positionsOf } from './select-rows.ts'
import { forEachBatch } from './statistics/blocks.ts'
import { momentsOf } from './statistics/moments.ts'
import { cutsOf, quantilesOf } from './statistics/quantiles.ts'
import { totalsOf } from './statistics/totals.ts'
import { takeRows } from './take.ts'

const MAX_BINS = 100_000

/** Rescales to 0..1 (`range`) or to mean 0 and sample deviation 1 (`standard`). No spread gives 0. */
export function normalizeVector(
  vector: Vector,
  method: 'range' | 'standard',
  execution: Execution,
): Vector {
  const scale = (origin: number, span: number, factor: number): Vector =>
    mapNumbers(vector, { op: 'scale', factor, origin, span: span || 1 }, 'number', execution)
  if (method === 'range') {
    const { min, max } = totalsOf(vector, execution)
    const factor = factorFor(min, max)
    return scale(min * factor, max * factor - min * factor, factor)
  }
  const { mean, deviation, min, max } = momentsOf(vector, execution)
  const factor = factorFor(min, max)
  if (deviation !== Infinity) return scale(mean * factor, deviation * factor, factor)
  return normalizeVector(scale(0, 1, 0.5), method, execution)
}

/** The distance between two numbers may overflow, but not that between their halves. */
function factorFor(min: number, max: number): number {
  return Number.isFinite(max - min) ? 1 : 0.5
}

/** Moves values outside `low` to `high` to the nearer of the two. Either may be infinite. */
export function clipVector(
  vector: Vector,
  low: number,
  high: number,
  execution: Execution,
): Vector {
  if (!(low <= high)) {
    throw new OctopusError(
      'argument',
      `The lower limit ${low} must not be above the upper, ${high}.`,
    )
  }
  const clipped = mapNumbers(vector, { op: 'clip', low, high }, vector.type, execution)
  return { ...clipped, ...labelsOf(vector) }
}

/** The `count - 1` inner edges of bins of equal `width` or of equal `frequency`. */
export function binEdges(
  vector: Vector,
  count: number,
  method: 'width' | 'frequency',
  execution: Execution,
): number[] {
  if (!Number.isInteger(count) || count < 1 || count > MAX_BINS) {
    throw new OctopusError('argument', `The number of bins must be 1 to ${MAX_BINS}, not ${count}.`)
  }
  if (method === 'frequency') return cutsOf(vector, count, execution)
  const { min, max } = totalsOf(vector, execution)
  const areShort = placesOf(min) !== LONG && placesOf(max) !== LONG
  return Array.from({ length: count - 1 }, (_, index) => {
    // Between other numbers there is no decimal to hit, and this is the edge that SQL finds.
    const plain = min + ((max - min) * (index + 1)) / count
    if (!areShort && (Number.isFinite(plain) || ![min, max].every(Number.isFinite))) return plain
    return interpolate(min, max, [BigInt(index + 1), BigInt(count)])
  })
}

/** The number of each value's bin, from 0. A value on an edge goes to the bin above. */
export function binVector(vector: Vector, edges: readonly number[], execution: Execution): Vector {
  return mapNumbers(vector, { op: 'bin', edges }, 'number', execution)
}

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
