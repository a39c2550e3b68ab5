import { readValues } from '../../columns/read-value.ts'
import type { Vector } from '../../columns/vector.ts'
import { clockOf } from '../../columns/zones/clock.ts'
import { holdsOnlyDays } from '../../columns/zones/whole-days.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { forEachBatch } from './blocks.ts'
import { countValues, FEW_CODES } from './count-values.ts'
import { spanOf, surveyOf, type Tally } from './histogram-span.ts'
import { dateEdges, numberEdges, type Edges } from './neat-edges.ts'

export interface BarCounts {
  /** One fewer than the edges. */
  readonly counts: readonly number[]
  /** Values under the first edge. */
  readonly below: number
  /** Values at or over the last edge. */
  readonly above: number
  readonly missing: number
}

export interface Histogram extends Edges, BarCounts {
  /** Set if all finite values are this one. Its bar has a width only so that it can be drawn. */
  readonly only?: number
}

/**
 * At most `mostBars` bars with neat edges over the bulk of a number or date vector. Outliers and
 * infinities are counted `below` and `above`. A sample helps to place the edges; counts are exact.
 */
export function histogramOf(vector: Vector, mostBars: number, execution: Execution): Histogram {
  const tally = tallyOf(vector, execution)
  const survey = surveyOf(vector, tally, execution)
  const clock = isLocal(vector.zone) ? clockOf(vector.zone) : undefined
  if (clock) survey.whole = holdsOnlyDays(vector)
  const neatEdges = vector.type === 'date' ? dateEdges : numberEdges
  const { edges, discrete } = neatEdges(spanOf(survey, vector, mostBars), mostBars, clock)
  const counts = tally ? barsOfTally(tally, edges, vector) : countBars(vector, edges, execution)
  return { edges, discrete, ...counts, ...(survey.min === survey.max && { only: survey.min }) }
}

/** Where there are few codes, counting each is several times faster than decoding every row. */
function tallyOf(vector: Vector, execution: Execution): Tally | undefined {
  if (vector.storage.form !== 'packed' || vector.storage.size > FEW_CODES) return undefined
  const { values, sizes } = countValues(vector, execution)
  const counts = readValues(sizes) as number[]
  return readValues(values)
    .flatMap((value, index) => (value === null ? [] : [[Number(value), counts[index]] as const]))
    .sort(([a], [b]) => a - b)
}

function barsOfTally(tally: Tally, edges: readonly number[], vector: Vector): BarCounts {
  const slots = emptySlots(edges)
  let slot = 0
  for (const [value, count] of tally) {
    while (slot < edges.length && value >= edges[slot]) slot++
    slots[slot] += count
  }
  return fromSlots(slots, vector)
}

/** A slot for each bar, and one at either end. */
function emptySlots(edges: readonly number[]): number[] {
  return Array.from({ length: edges.length + 1 }, () => 0)
}

function fromSlots(slots: readonly number[], { length }: Vector): BarCounts {
  const missing = slots.reduce((rest, count) => rest - count, length)
  return { counts: slots.slice(1, -1), below: slots[0], above: slots[slots.length - 1], missing }
}

/** Counts by the same comparisons as a filter makes. Fastest when the edges are evenly spaced. */
export function countBars(
  vector: Vector,
  edges: readonly number[],
  execution: Execution,
): BarCounts {
  const input = { vector, edges: Float64Array.from(edges) }
  const slots = emptySlots(edges)
  for (const part of runRows(countBarsKernel, input, vector.length, execution)) {
    for (const [slot, count] of part.entries()) slots[slot] += count
  }
  return fromSlots(slots, vector)
}

export const countBarsKernel = defineRowKernel(
  'count-bars',
  ({ vector, edges }: { readonly vector: Vector; readonly edges: Float64Array }) => {
    const batch = new Float64Array(BATCH_ROWS)
    return (from, to) => {
      const slots = new Int32Array(edges.length + 1)
      forEachBatch(vector, from, to, batch, (count) => addToBars(slots, edges, batch, count))
      return slots
    }
  },
)

function addToBars(
  slots: Int32Array,
  edges: Float64Array,
  batch: Float64Array,
  size: number,
): void {
  const bars = edges.length - 1
  const low = edges[0]
  const high = edges[bars]
  const scale = bars / (high - low)
  for (let i = 0; i < size; i++) {
    const value = batch[i]
    if (value >= low && value < high) {
      let bar = ((value - low) * scale) | 0
      while (value < edges[bar]) bar--
      while (value >= edges[bar + 1]) bar++
      slots[bar + 1]++
    } else if (value < low) slots[0]++
    else if (value >= high) slots[bars + 1]++
  }
}
