import { mixHash } from '../../columns/text-bytes.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { forEachBatch, inFixedBlocks } from './blocks.ts'
import { dateEdges, DAY, numberEdges, type Edges } from './neat-edges.ts'

export interface BarCounts {
  /** One fewer than the edges. */
  readonly counts: readonly number[]
  /** Values under the first edge. */
  readonly below: number
  /** Values at or over the last edge. */
  readonly above: number
  readonly missing: number
}

export type Histogram = Edges & BarCounts

/** Of the finite values. */
interface Survey {
  min: number
  max: number
  whole: boolean
  readonly sample: number[]
}

const SAMPLE_SIZE = 8192
/** In interquartile ranges: Tukey's fence for values that are far out. */
const FENCE = 3
/** The fences never leave out more than this share on one side. */
const LONGEST_TAIL = 0.1

/**
 * At most `mostBars` bars with neat edges over the bulk of a number or date vector. Outliers and
 * infinities are counted `below` and `above`. A sample helps to place the edges; counts are exact.
 */
export function histogramOf(vector: Vector, mostBars: number, execution: Execution): Histogram {
  const survey = surveyOf(vector, execution)
  const { min, max, whole, sample } = survey
  const fits = whole && (max - min) / unitOf(vector) < mostBars
  const [low, high] = sample.length === 0 ? [0, 0] : fits ? [min, max] : bulkOf(survey)
  const edges = (vector.type === 'date' ? dateEdges : numberEdges)({ low, high, whole }, mostBars)
  return { ...edges, ...countBars(vector, edges.edges, execution) }
}

/** Counts by the same comparisons as a filter makes. Fastest when the edges are evenly spaced. */
export function countBars(
  vector: Vector,
  edges: readonly number[],
  execution: Execution,
): BarCounts {
  const input = { vector, edges: Float64Array.from(edges) }
  const slots = Array.from({ length: edges.length + 1 }, () => 0)
  for (const part of runRows(countBarsKernel, input, vector.length, execution)) {
    for (const [slot, count] of part.entries()) slots[slot] += count
  }
  const missing = slots.reduce((rest, count) => rest - count, vector.length)
  return { counts: slots.slice(1, -1), below: slots[0], above: slots[edges.length], missing }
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

/** The range without its outliers. An end that would cost little room is kept. */
function bulkOf({ min, max, sample }: Survey): [low: number, high: number] {
  const sorted = Float64Array.from(sample).sort()
  const [first, third] = [0.25, 0.75].map((share) => valueAt(sorted, share))
  // When most values are the same, as with many zeros, it is the others that have a shape.
  const others = first === third ? sorted.filter((value) => value !== first) : sorted
  if (others.length === 0) return [min, max]
  const inside = withinFences(others)
  const low = Math.min(first, inside[0])
  const high = Math.max(third, inside[inside.length - 1])
  const slack = (high - low) / 2
  return [low - min <= slack ? min : low, max - high <= slack ? max : high]
}

function withinFences(sorted: Float64Array): Float64Array {
  const [first, third] = [0.25, 0.75].map((share) => valueAt(sorted, share))
  const reach = FENCE * (third - first)
  const low = Math.min(first - reach, valueAt(sorted, LONGEST_TAIL))
  const high = Math.max(third + reach, valueAt(sorted, 1 - LONGEST_TAIL))
  return sorted.filter((value) => value >= low && value <= high)
}

function valueAt(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))]
}

function unitOf({ type }: Vector): number {
  return type === 'date' ? DAY : 1
}

function surveyOf(vector: Vector, execution: Execution): Survey {
  const blocks = runRows(surveyKernel, vector, vector.length, inFixedBlocks(execution))
  return {
    min: blocks.reduce((least, { min }) => Math.min(least, min), Infinity),
    max: blocks.reduce((most, { max }) => Math.max(most, max), -Infinity),
    whole: blocks.every(({ whole }) => whole),
    sample: blocks.flatMap(({ sample }) => sample),
  }
}

export const surveyKernel = defineRowKernel('survey-for-histogram', (vector: Vector) => {
  const batch = new Float64Array(BATCH_ROWS)
  const drawsPerBatch = Math.ceil((SAMPLE_SIZE * BATCH_ROWS) / vector.length)
  return (from, to) => {
    const survey: Survey = { min: Infinity, max: -Infinity, whole: true, sample: [] }
    forEachBatch(vector, from, to, batch, (count, at) => {
      const finite = keepFinite(survey, batch, count, unitOf(vector))
      const all = finite <= drawsPerBatch
      for (let draw = 0; draw < Math.min(finite, drawsPerBatch); draw++) {
        survey.sample.push(batch[all ? draw : (mixHash(1, at + draw) >>> 0) % finite])
      }
    })
    return survey
  }
})

/** Moves the finite values to the front of the batch, and returns how many they are. */
function keepFinite(survey: Survey, batch: Float64Array, size: number, unit: number): number {
  let { min, max, whole } = survey
  let kept = 0
  for (let i = 0; i < size; i++) {
    const value = batch[i]
    if (!Number.isFinite(value)) continue
    if (value < min) min = value
    if (value > max) max = value
    if (whole && Math.floor(value / unit) * unit !== value) whole = false
    batch[kept++] = value
  }
  Object.assign(survey, { min, max, whole })
  return kept
}
