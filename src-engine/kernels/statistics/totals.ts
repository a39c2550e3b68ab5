import { readCodes } from '../../columns/codes.ts'
import { POWERS_OF_TEN } from '../../columns/floats.ts'
import { unpack, type PackedStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { nearest } from '../exact/fraction.ts'
import { addValues, emptySum, mergeSum, totalOf, type Sum } from '../exact/sum.ts'
import { forEachBatch, inFixedBlocks } from './blocks.ts'

/** Of the values that are present. Without any, the sum is 0 and the rest are NaN. */
export interface Totals {
  readonly count: number
  readonly sum: number
  readonly mean: number
  readonly min: number
  readonly max: number
  /** Enough decimal places for every value, or `LONG`. */
  readonly places: number
}

const NO_VALUES: Totals = { count: 0, sum: 0, mean: NaN, min: NaN, max: NaN, places: 0 }

/** One pass over a number, date or boolean vector. */
export function totalsOf(vector: Vector, execution: Execution): Totals {
  if (vector.storage.form !== 'packed') return totalsOfAll([vector], execution)
  const packed = vector as Vector<PackedStorage>
  const blocks = runRows(codeTotalsKernel, packed, vector.length, inFixedBlocks(execution))
  const count = blocks.reduce((all, block) => all + block.count, 0)
  if (count === 0) return NO_VALUES
  const { base, multiplier, divisor } = packed.storage
  const codes = blocks.reduce((all, block) => all + BigInt(block.sum), 0n)
  const units = (codes + BigInt(base) * BigInt(count)) * BigInt(multiplier)
  const { min, max } = extentOf(blocks)
  return {
    count,
    sum: nearest([units, BigInt(divisor)]),
    mean: nearest([units, BigInt(divisor) * BigInt(count)]),
    min: unpack(packed.storage, min),
    max: unpack(packed.storage, max),
    places: POWERS_OF_TEN.indexOf(divisor),
  }
}

/** Of the values of equally long vectors, taken together. */
export function totalsOfAll(vectors: readonly Vector[], execution: Execution): Totals {
  const blocks = runRows(totalsKernel, vectors, vectors[0]?.length ?? 0, inFixedBlocks(execution))
  const sum = blocks.reduce((all, block) => mergeSum(all, block.sum), emptySum())
  const { count, places } = sum
  if (count === 0) return NO_VALUES
  return { count, sum: totalOf(sum), mean: totalOf(sum, count), ...extentOf(blocks), places }
}

type Extent = { min: number; max: number }

function extentOf(blocks: readonly Extent[]): Extent {
  return {
    min: blocks.reduce((least, { min }) => Math.min(least, min), Infinity),
    max: blocks.reduce((most, { max }) => Math.max(most, max), -Infinity),
  }
}

export const totalsKernel = defineRowKernel('totals', (vectors: readonly Vector[]) => {
  const batch = new Float64Array(BATCH_ROWS)
  return (from, to): Extent & { sum: Sum } => {
    const block = { sum: emptySum(), min: Infinity, max: -Infinity }
    for (const vector of vectors) {
      forEachBatch(vector, from, to, batch, (count) => {
        addValues(block.sum, batch, 0, count)
        widen(block, batch, count)
      })
    }
    return block
  }
})

function widen(extent: Extent, batch: Float64Array, size: number): void {
  let { min, max } = extent
  for (let i = 0; i < size; i++) {
    if (batch[i] < min) min = batch[i]
    if (batch[i] > max) max = batch[i]
  }
  extent.min = min
  extent.max = max
}

/** A block's codes add up to less than 2^47. */
export const codeTotalsKernel = defineRowKernel('code-totals', (vector: Vector<PackedStorage>) => {
  const codes = new Int32Array(BATCH_ROWS)
  return (from, to) => {
    const block = { count: 0, sum: 0, min: Infinity, max: -Infinity }
    for (let at = from; at < to; at += BATCH_ROWS) {
      const size = Math.min(BATCH_ROWS, to - at)
      readCodes(vector, at, size, codes)
      addCodes(block, codes, size)
    }
    return block
  }
})

function addCodes(
  block: Extent & { count: number; sum: number },
  codes: Int32Array,
  size: number,
): void {
  let { count, sum, min, max } = block
  for (let i = 0; i < size; i++) {
    const code = codes[i]
    if (code === 0) continue
    count++
    sum += code
    if (code < min) min = code
    if (code > max) max = code
  }
  Object.assign(block, { count, sum, min, max })
}
