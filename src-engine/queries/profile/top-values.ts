import { valueReader } from '../../columns/read-value.ts'
import { isCoded, type Value, type Vector } from '../../columns/vector.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import { groupIds } from '../../kernels/group/group-ids.ts'
import { keyEquality } from '../../kernels/group/key-equality.ts'
import { countMissing } from '../../kernels/missing.ts'
import { scatteredPositions } from '../../kernels/select-rows.ts'
import { sortPositions } from '../../kernels/sort/sort.ts'
import { forEachBatch } from '../../kernels/statistics/blocks.ts'
import { countValues, type ValueCounts } from '../../kernels/statistics/count-values.ts'
import { takeVector } from '../../kernels/take.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { cutText } from '../cut-text.ts'

export interface TopValue {
  readonly value: NonNullable<Value>
  readonly count: number
  /** The text is too long to carry around, and `value` is only its start. */
  readonly cut?: boolean
}

export interface TopValues {
  /** The commonest first. Equally common texts are in natural order, and other values as they come. */
  readonly top: readonly TopValue[]
  readonly missing: number
  /** Absent if the values were picked from a sample. Their counts are exact even then. */
  readonly distinct?: number
}

export interface Frequencies extends Required<TopValues> {
  /** Each value once, a missing one included. */
  readonly values: Vector
}

const LONGEST_TEXT = 2000
/** Up to this many rows, or dictionary entries, every value is counted at little cost. */
const FEW_ROWS = 1 << 17
const FEW_ENTRIES = 1 << 20
const SAMPLE_ROWS = 1 << 14

/** Counts every value. Its memory grows with the rows, unless the vector has few codes. */
export function frequenciesOf(
  vector: Vector,
  most: number,
  execution: Execution,
  pick = commonest,
): Frequencies {
  const counts = countValues(vector, execution)
  const { values } = counts
  const read = valueReader(values)
  // One more than is wanted, since the missing value may be among them.
  const top = (most > 0 ? pick(counts, most + 1, execution) : []).flatMap(({ position, count }) => {
    const value = read(position)
    return value === null ? [] : [{ ...shortened(value), count }]
  })
  const missing = countMissing(vector, execution)
  const distinct = values.length - Math.min(1, missing)
  return { top: top.slice(0, most), missing, distinct, values }
}

/** In bounded memory: among very many values, only those that repeat in a sample are counted. */
export function topValuesOf(vector: Vector, most: number, execution: Execution): TopValues {
  if (vector.length <= FEW_ROWS || (isCoded(vector) && vector.storage.size <= FEW_ENTRIES)) {
    const { top, missing, distinct } = frequenciesOf(vector, most, execution, commonestOrAny)
    return { top, missing, distinct }
  }
  const read = valueReader(vector)
  const candidates = repeatedInSample(vector, 2 * most + 1, execution).filter(
    (position) => read(position) !== null,
  )
  const rows = candidates.length > 0 ? vector.length : 0
  const parts = runRows(countEqualKernel, { vector, candidates }, rows, execution)
  const sizes = candidates.map((_, index) => parts.reduce((sum, part) => sum + part[index], 0))
  const positions = allocate(Int32Array, candidates.length)
  positions.set(candidates)
  const counts = {
    values: takeVector(vector, positions, execution),
    sizes: vectorFromValues('number', sizes),
  }
  const top = commonest(counts, most, execution).map(({ position, count }) => ({
    ...shortened(read(candidates[position])!),
    count,
  }))
  return { top, missing: countMissing(vector, execution) }
}

export function shortened(value: NonNullable<Value>): Omit<TopValue, 'count'> {
  if (typeof value !== 'string' || value.length <= LONGEST_TEXT) return { value }
  return { value: cutText(value, LONGEST_TEXT), cut: true }
}

/** A position of each of the values that are commonest in a sample, and in it more than once. */
function repeatedInSample(vector: Vector, most: number, execution: Execution): number[] {
  const positions = scatteredPositions(vector.length, SAMPLE_ROWS)
  const { ids, count, firsts } = groupIds([takeVector(vector, positions, execution)], execution)
  const sizes = new Float64Array(count)
  for (const id of ids) sizes[id]++
  return largest(
    { type: 'number', length: count, storage: { form: 'floats', values: sizes } },
    most,
    execution,
  )
    .filter((group) => group.count > 1)
    .map((group) => positions[firsts[group.position]])
}

interface Ranked {
  readonly position: number
  readonly count: number
}

function commonest({ values, sizes }: ValueCounts, most: number, execution: Execution): Ranked[] {
  const best = largest(sizes, most, execution)
  if (values.type !== 'text' || best.length < 2) return best
  const least = best.at(-1)!.count
  const positions = allocate(Int32Array, sizes.length)
  const batch = new Float64Array(BATCH_ROWS)
  let found = 0
  forEachBatch(sizes, 0, sizes.length, batch, (size, at) => {
    for (let i = 0; i < size; i++) if (batch[i] >= least) positions[found++] = at + i
  })
  const contenders = positions.subarray(0, found)
  const keys = [
    { vector: takeVector(sizes, contenders, execution), descending: true },
    { vector: takeVector(values, contenders, execution) },
  ]
  const order = sortPositions(keys, execution, 'natural')
  return best.map(({ count }, rank) => ({ position: contenders[order[rank]], count }))
}

/** Where no value repeats a header gives only their number, so sorting them all would be wasted. */
function commonestOrAny(counts: ValueCounts, most: number, execution: Execution): Ranked[] {
  // The missing value may be the one that repeats.
  const best = largest(counts.sizes, most, execution)
  const read = valueReader(counts.values)
  const repeats = best.some(({ position, count }) => count > 1 && read(position) !== null)
  return repeats || counts.values.length <= most ? commonest(counts, most, execution) : best
}

function largest(counts: Vector, most: number, { cancel }: Execution): Ranked[] {
  const best: Ranked[] = []
  const batch = new Float64Array(BATCH_ROWS)
  let least = 0
  forEachBatch(counts, 0, counts.length, batch, (size, at) => {
    cancel?.throwIfCancelled()
    for (let i = 0; i < size; i++) {
      if (batch[i] <= least) continue
      best.push({ position: at + i, count: batch[i] })
      best.sort((a, b) => b.count - a.count).splice(most)
      if (best.length === most) least = best[most - 1].count
    }
  })
  return best
}

export const countEqualKernel = defineRowKernel(
  'count-equal',
  ({ vector, candidates }: { readonly vector: Vector; readonly candidates: readonly number[] }) => {
    const equal = keyEquality(vector)
    return (from, to) => {
      const counts = new Int32Array(candidates.length)
      for (let position = from; position < to; position++) {
        let index = 0
        while (index < counts.length && !equal(position, candidates[index])) index++
        if (index < counts.length) counts[index]++
      }
      return counts
    }
  },
)
