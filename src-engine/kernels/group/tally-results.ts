import { isCoded, labelsOf, type PackedStorage, type Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import {
  addPart,
  addProduct,
  clearParts,
  divideParts,
  noParts,
  quotientOf,
} from '../exact/parts.ts'
import { HUGE } from '../exact/sum.ts'
import { resultVector, type Measure } from './aggregate.ts'
import { settleSums } from './settle-sums.ts'
import type { Field } from './tally-plan.ts'
import { wordsOf, type Tally } from './tally.ts'

/** Merging a group costs as much as reading this many rows. */
const ROWS_PER_GROUP = 4

interface Output {
  readonly op: Measure['op']
  readonly field: Field | undefined
  /** Codes for the least or greatest of a coded column, and otherwise values. */
  readonly target: Float64Array | Int32Array
  /** For a sum or mean of floats: 1 for each group whose record does not tell it. */
  readonly unsettled: Uint8Array | undefined
}

/** Merges the slices' records into one vector for each measure. */
export function tallyResults(
  tally: Tally,
  measures: readonly Measure[],
  execution: Execution,
): Vector[] {
  const { plan, slots } = tally
  const outputs = measures.map(({ op }, index): Output => {
    const field = plan.fields[plan.fieldOfMeasure[index]] as Field | undefined
    const Type = field?.kind === 'spanCodes' ? Int32Array : Float64Array
    const mayDoubt = field?.kind === 'sumFloats' && op !== 'count'
    const unsettled = mayDoubt ? allocate(Uint8Array, slots.length) : undefined
    return { op, field, target: allocate<Output['target']>(Type, slots.length), unsettled }
  })
  const morselRows = Math.ceil(execution.morselRows / ROWS_PER_GROUP)
  runRows(mergeTalliesKernel, { tally, outputs }, slots.length, { ...execution, morselRows })
  return outputs.map(({ field, target, unsettled }, index) => {
    if (target instanceof Float64Array) {
      const quiet = { ...execution, onProgress: undefined }
      if (unsettled) settleSums(tally, measures[index], unsettled, target, quiet)
      return resultVector(measures[index], target)
    }
    const { vector } = field!
    const storage = isCoded(vector) ? { ...vector.storage, codes: target } : vector.storage
    return { type: vector.type, length: target.length, storage, ...labelsOf(vector) }
  })
}

export const mergeTalliesKernel = defineRowKernel(
  'merge-tallies',
  ({ tally, outputs }: { tally: Tally; outputs: Output[] }) => {
    const records = new Records(tally)
    return (from, to) => {
      for (let group = from; group < to; group++) {
        const record = tally.slots[group] * tally.plan.recordBytes
        const size = records.total(record)
        for (const { op, field, target, unsettled } of outputs) {
          target[group] = field ? records[field.kind](op, field, record + field.offset, size) : size
          if (
            unsettled &&
            Number.isNaN(target[group]) &&
            records.count(record + field!.offset, size) > 0
          )
            unsettled[group] = 1
        }
      }
    }
  },
)

/** Reads one field, at byte `at`, across all slices. */
class Records {
  readonly #words: Uint32Array[]
  readonly #floats: Float64Array[]
  readonly #cold: number
  readonly #parts = noParts()

  constructor({ states, plan }: Tally) {
    this.#cold = plan.slotCount * plan.recordBytes
    this.#words = states.map(wordsOf)
    this.#floats = states.map(
      ({ buffer, byteOffset, length }) => new Float64Array(buffer, byteOffset, length / 8),
    )
  }

  total(at: number): number {
    let total = 0
    for (const words of this.#words) total += words[at >>> 2]
    return total
  }

  count(at: number, size: number): number {
    return size - this.total(at + this.#cold)
  }

  sumSmallCodes(op: Output['op'], field: Field, at: number, size: number): number {
    return this.sumCodes(op, field, at, size)
  }

  sumCodes(op: Output['op'], { kind, vector }: Field, at: number, size: number): number {
    const count = this.count(at, size)
    if (op === 'count') return count
    if (count === 0) return NaN
    const { base, multiplier, divisor } = vector.storage as PackedStorage
    const high = kind === 'sumCodes' ? this.total(at + 4) * 2 ** 32 : 0
    const low = this.total(at)
    const over = op === 'mean' ? count : 1
    if (Math.max((high + low + Math.abs(base) * count) * multiplier, divisor * over) < 2 ** 53) {
      return ((high + low + base * count) * multiplier) / (divisor * over)
    }
    const parts = this.#parts
    clearParts(parts)
    addProduct(parts, high, multiplier)
    addProduct(parts, low, multiplier)
    addProduct(parts, base, count * multiplier)
    return divideParts(parts, divisor, over)
  }

  /** NaN also where the record does not tell. */
  sumFloats(op: Output['op'], { divisor }: Field, at: number, size: number): number {
    const count = this.count(at, size)
    if (op === 'count') return count
    if (count === 0) return NaN
    const parts = this.#parts
    clearParts(parts)
    let doubt = 0
    let isRightWay = divisor > 0 || count === 1
    for (const floats of this.#floats) {
      const index = at >>> 3
      if (!(Math.abs(floats[index]) + Math.abs(floats[index + 1]) < HUGE)) return NaN
      addPart(parts, floats[index])
      addPart(parts, floats[index + 1], 1)
      doubt += Math.abs(floats[index + 2])
      isRightWay ||= floats[index + 2] < 0 || Object.is(floats[index + 2], -0)
    }
    if (!isRightWay || doubt === Infinity) return NaN
    const over = op === 'mean' ? count : 1
    if (doubt === 0) return divideParts(parts, divisor || 1, over)
    for (let level = 2; level < parts.length; level++) doubt += Math.abs(parts[level])
    return quotientOf(parts[0], parts[1], doubt, divisor || 1, over)
  }

  spanCodes(op: Output['op'], _field: Field, at: number): number {
    let greatest = 0
    for (const words of this.#words) {
      greatest = Math.max(greatest, words[(at >>> 2) + (op === 'min' ? 1 : 0)])
    }
    return op === 'min' ? -greatest | 0 : greatest
  }

  spanFloats(op: Output['op'], _field: Field, at: number): number {
    let best = NaN
    for (let slice = 0; slice < this.#words.length; slice++) {
      if (this.#words[slice][(at + 16) >>> 2] === 0) continue
      const value = this.#floats[slice][(at >>> 3) + (op === 'min' ? 1 : 0)]
      if (!(op === 'min' ? best <= value : best >= value)) best = value
    }
    return best
  }
}
