// Running and moving sums by the rule of exact/sum.ts. Where the packing of a column bounds them,
// they are added in whole units, such as cents.
import { roundingError } from '../../columns/floats.ts'
import type { Vector } from '../../columns/vector.ts'
import {
  BATCH_ROWS,
  defineRowKernel,
  during,
  runRows,
  type Execution,
} from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { quotientOf } from '../exact/parts.ts'
import { LONG, mostPlacesOf } from '../exact/short-decimal.ts'
import { SlidingSum } from '../exact/sliding-sum.ts'
import { addValue, addValues, clearSum, emptySum, mergeSum, totalOf } from '../exact/sum.ts'
import type { Sum } from '../exact/sum.ts'
import { groupAt, positionsAt, readPlaces, scatterFloats, type Arrangement } from './arrangement.ts'

interface SumsInput {
  /** With a divisor, its values are read as whole units. */
  readonly vector: Vector
  readonly divisor: number | undefined
  readonly arrangement: Arrangement
  readonly results: Float64Array
}

interface MovingInput extends SumsInput {
  readonly size: number
  readonly isMean: boolean
}

/** The sum of the group's values so far. It is missing until one of them is present. */
export function runningSums(
  vector: Vector,
  arrangement: Arrangement,
  execution: Execution,
): Float64Array {
  const { length, largest, starts } = arrangement
  const input = inputOf(vector, arrangement, largest)
  const carried = runRows(sumTailsKernel, input, length, during(execution, 0, 0.3))
  for (let morsel = 1; morsel < carried.length; morsel++) {
    const from = morsel * execution.morselRows
    const next = Math.min(length - 1, from + execution.morselRows)
    if (starts[groupAt(starts, next)] < from) mergeSum(carried[morsel], carried[morsel - 1])
  }
  runRows(runningSumKernel, { ...input, carried }, length, during(execution, 0.3, 1))
  return input.results
}

/** Over each row and the `size - 1` before it in its group. Missing if all of those are. */
export function movingSums(
  vector: Vector,
  arrangement: Arrangement,
  { size: wanted, isMean }: Pick<MovingInput, 'size' | 'isMean'>,
  execution: Execution,
): Float64Array {
  const size = Math.min(wanted, arrangement.largest)
  const input = { ...inputOf(vector, arrangement, size), size, isMean }
  // A morsel also reads the rows before it, which must not be most of its work.
  const morselRows = Math.max(execution.morselRows, size)
  runRows(movingSumKernel, input, arrangement.length, { ...execution, morselRows })
  return input.results
}

function inputOf(vector: Vector, arrangement: Arrangement, terms: number): SumsInput {
  const { storage, length } = vector
  const common = { arrangement, results: allocate(Float64Array, length) }
  if (storage.form !== 'packed') return { ...common, vector, divisor: undefined }
  const { base, size, divisor } = storage
  return Math.max(Math.abs(base) + size, divisor) * (terms + 1) <= Number.MAX_SAFE_INTEGER
    ? { ...common, vector: { ...vector, storage: { ...storage, divisor: 1 } }, divisor }
    : { ...common, vector, divisor: undefined }
}

/** Gives the values at some places, in an array that the next call overwrites. */
function placeReader(input: SumsInput): (from: number, to: number) => Float64Array {
  let values = new Float64Array(0)
  return (from, to) => {
    if (values.length < to - from) values = new Float64Array(to - from)
    readPlaces(input.vector, input.arrangement, from, to, values)
    return values
  }
}

function store({ arrangement, results }: SumsInput, sums: Float64Array, from: number, to: number) {
  for (let at = from; at < to; at += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - at)
    scatterFloats(sums.subarray(at - from), count, positionsAt(arrangement, at, count), results)
  }
}

/** Sums the morsel's part of the group that the next morsel starts in. */
export const sumTailsKernel = defineRowKernel('sum-tails', (input: SumsInput) => {
  const { starts, length } = input.arrangement
  const read = placeReader(input)
  return (from, to) => {
    const first = to < length ? Math.max(from, starts[groupAt(starts, to)]) : to
    return addValues(emptySum(), read(first, to), 0, to - first)
  }
})

export const runningSumKernel = defineRowKernel(
  'running-sum',
  (input: SumsInput & { readonly carried: readonly Sum[] }) => {
    const { divisor, carried } = input
    const { starts } = input.arrangement
    const read = placeReader(input)
    return (from, to, morsel) => {
      const values = read(from, to)
      const sum = morsel > 0 ? mergeSum(emptySum(), carried[morsel - 1]) : emptySum()
      let units = sum.count > 0 ? totalOf(sum) : NaN
      for (let group = groupAt(starts, from), at = from; at < to; group++, units = NaN) {
        const end = Math.min(to, starts[group + 1])
        if (divisor) runUnits(values, at - from, end - from, units, divisor)
        else runValues(values, at - from, end - from, sum)
        at = end
      }
      store(input, values, from, to)
    }
  },
)

function runUnits(values: Float64Array, from: number, to: number, units: number, divisor: number) {
  for (let i = from; i < to; i++) {
    if (!Number.isNaN(values[i])) units = Number.isNaN(units) ? values[i] : units + values[i]
    values[i] = units / divisor
  }
}

/** Leaves the sum empty. */
function runValues(values: Float64Array, from: number, to: number, sum: Sum): void {
  for (let i = from; i < to; i++) {
    addValue(sum, values[i])
    if (sum.count > 0) values[i] = totalOf(sum)
  }
  clearSum(sum)
}

export const movingSumKernel = defineRowKernel('moving-sum', (input: MovingInput) => {
  const { starts } = input.arrangement
  const read = placeReader(input)
  let sums = new Float64Array(0)
  return (from, to) => {
    let group = groupAt(starts, from)
    const first = Math.max(starts[group], from - input.size + 1)
    const values = read(first, to)
    if (sums.length < values.length) sums = new Float64Array(values.length)
    const sliding = new SlidingSum(values)
    for (let at = first; at < to; group++) {
      const end = Math.min(to, starts[group + 1])
      if (input.divisor) moveUnits(input, values, at - first, end - first, sums)
      else moveValues(input, values, at - first, end - first, sums, sliding)
      at = end
    }
    store(input, sums.subarray(from - first), from, to)
  }
})

function moveUnits(
  { size, isMean, divisor }: MovingInput,
  values: Float64Array,
  from: number,
  to: number,
  sums: Float64Array,
): void {
  let units = 0
  let count = 0
  for (let i = from; i < to; i++) {
    if (!Number.isNaN(values[i])) {
      units += values[i]
      count++
    }
    if (i - size >= from && !Number.isNaN(values[i - size])) {
      units -= values[i - size]
      count--
    }
    sums[i] = count === 0 ? NaN : units / (divisor! * (isMean ? count : 1))
  }
}

/** Two floats mostly hold a sum of long values exactly. `sliding` answers wherever they may not. */
function moveValues(
  { size, isMean }: MovingInput,
  values: Float64Array,
  from: number,
  to: number,
  sums: Float64Array,
  sliding: SlidingSum,
): void {
  let high = 0
  let low = 0
  let isExact = true
  let lastLong = -1
  let count = 0
  for (let i = from; i < to; i++) {
    const first = Math.max(from, i - size + 1)
    const isPresent = !Number.isNaN(values[i])
    const leaves = first > from && !Number.isNaN(values[first - 1])
    const entering = isPresent ? values[i] : 0
    const leaving = leaves ? -values[first - 1] : 0
    count += (isPresent ? 1 : 0) - (leaves ? 1 : 0)
    // The change is added as two exact parts, which keeps it off the chain of dependent additions.
    const change = entering + leaving
    const lostInChange = roundingError(entering, leaving)
    const lostInHigh = roundingError(high, change)
    const lost = lostInChange + lostInHigh
    if (roundingError(lostInChange, lostInHigh) !== 0 || roundingError(low, lost) !== 0) {
      isExact = false
    }
    high += change
    low += lost
    if (lastLong < first && isPresent && isExact && mostPlacesOf(entering) === LONG) lastLong = i
    const over = isMean ? count : 1
    const quick = isExact && lastLong >= first ? quotientOf(high, low, 0, 1, over) : NaN
    sums[i] = count > 0 && Number.isNaN(quick) ? sliding.total(first, i + 1, over) : quick
  }
}
