// Decides which range of a column its histogram shows.
import { mixHash } from '../../columns/text-bytes.ts'
import { DAY } from '../../columns/time-units.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { copyNumbers } from '../copy.ts'
import { takeVector } from '../take.ts'
import { forEachBatch, inFixedBlocks } from './blocks.ts'
import type { Span } from './neat-edges.ts'

/** Of the finite values. */
export interface Survey {
  min: number
  max: number
  whole: boolean
  readonly sample: number[]
}

/** The distinct values that are present, rising, and how often each occurs. */
export type Tally = readonly (readonly [value: number, count: number])[]

const SAMPLE_SIZE = 8192
/** If random rows give fewer values than this, the sample is drawn from the present ones. */
const FEWEST_DRAWN = 2048
/** In interquartile ranges: Tukey's fence for values that are far out. */
const FENCE = 3
/** The fences never leave out more than this share on one side. */
const LONGEST_TAIL = 0.1

/** The range that bars should cover: all of a few whole numbers, or else the bulk of the values. */
export function spanOf(survey: Survey, vector: Vector, mostBars: number): Span {
  const { min, max, whole, sample } = survey
  const fits = whole && (max - min) / unitOf(vector) < mostBars
  const [low, high] = sample.length === 0 ? [0, 0] : fits ? [min, max] : bulkOf(survey)
  return { low, high, whole }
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

/** A tally saves a pass over the rows, and changes nothing. */
export function surveyOf(vector: Vector, tally: Tally | undefined, execution: Execution): Survey {
  const drawn = drawFrom(vector, execution)
  const isEnough = vector.length <= SAMPLE_SIZE || drawn.length >= FEWEST_DRAWN
  if (tally && isEnough) {
    return {
      min: tally.at(0)?.[0] ?? Infinity,
      max: tally.at(-1)?.[0] ?? -Infinity,
      whole: tally.every(([value]) => value % unitOf(vector) === 0),
      sample: drawn,
    }
  }
  const blocks = runRows(surveyKernel, vector, vector.length, inFixedBlocks(execution))
  return {
    min: blocks.reduce((least, { min }) => Math.min(least, min), Infinity),
    max: blocks.reduce((most, { max }) => Math.max(most, max), -Infinity),
    whole: blocks.every(({ whole }) => whole),
    sample: isEnough ? drawn : blocks.flatMap(({ sample }) => sample),
  }
}

/** The finite values among those of one row from each of many equal stretches. */
function drawFrom(vector: Vector, execution: Execution): number[] {
  const positions = allocate(Int32Array, Math.min(vector.length, SAMPLE_SIZE))
  const stretch = vector.length / positions.length
  for (let i = 0; i < positions.length; i++) {
    positions[i] = Math.floor((i + (mixHash(1, i) >>> 8) / 2 ** 24) * stretch)
  }
  const quiet = { ...execution, onProgress: undefined }
  return [...copyNumbers(takeVector(vector, positions, quiet), quiet)].filter(Number.isFinite)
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
