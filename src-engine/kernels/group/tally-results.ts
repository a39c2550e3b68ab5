import { isCoded, labelsOf, type PackedStorage, type Vector } from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { resultVector, type Measure } from './aggregate.ts'
import { finishSum, roundingError } from './sums.ts'
import type { Field } from './tally-plan.ts'
import { wordsOf, type Tally } from './tally.ts'

/** Merging a group costs as much as reading this many rows. */
const ROWS_PER_GROUP = 4

interface Output {
  readonly op: Measure['op']
  readonly field: Field | undefined
  /** Codes for the least or greatest of a coded column, and otherwise values. */
  readonly target: Float64Array | Int32Array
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
    return { op, field, target: allocate<Output['target']>(Type, slots.length) }
  })
  const morselRows = Math.ceil(execution.morselRows / ROWS_PER_GROUP)
  runRows(mergeTalliesKernel, { tally, outputs }, slots.length, { ...execution, morselRows })
  return outputs.map(({ field, target }, index) => {
    if (target instanceof Float64Array) return resultVector(measures[index], target)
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
        for (const { op, field, target } of outputs) {
          target[group] = field ? records[field.kind](op, field, record + field.offset, size) : size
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

  sumSmallCodes(op: Output['op'], field: Field, at: number, size: number): number {
    return this.sumCodes(op, field, at, size)
  }

  sumCodes(op: Output['op'], { kind, vector }: Field, at: number, size: number): number {
    const count = size - this.total(at + this.#cold)
    if (op === 'count') return count
    const storage = vector.storage as PackedStorage
    const codes = (kind === 'sumCodes' ? this.total(at + 4) * 2 ** 32 : 0) + this.total(at)
    return finishSum(codes + storage.base * count, count, op === 'mean', storage)
  }

  sumFloats(op: Output['op'], _field: Field, at: number, size: number): number {
    const count = size - this.total(at + this.#cold)
    if (op === 'count') return count
    let sum = 0
    let lost = 0
    for (const floats of this.#floats) {
      const part = floats[at >>> 3]
      lost += floats[(at >>> 3) + 1] + roundingError(sum, part)
      sum += part
    }
    return finishSum(Number.isFinite(sum) ? sum + lost : sum, count, op === 'mean')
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
