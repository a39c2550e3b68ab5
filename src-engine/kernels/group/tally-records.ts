import type { PackedStorage } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import {
  addPart,
  addProduct,
  clearParts,
  divideParts,
  noParts,
  quotientOf,
} from '../exact/parts.ts'
import { HUGE } from '../exact/sum.ts'
import type { Measure } from './aggregate.ts'
import type { Field } from './tally-plan.ts'
import { wordsOf, type Tally } from './tally.ts'

type Op = Measure['op']

/** By group of a batch. */
const sizes = new Float64Array(BATCH_ROWS)
const counts = new Float64Array(BATCH_ROWS)
const highs = new Float64Array(BATCH_ROWS)
const results = new Float64Array(BATCH_ROWS)
const parts = noParts()

/** Reads the records of a batch of groups, a field at a time, across all slices. */
export class TallyRecords {
  readonly #words: Uint32Array[]
  readonly #floats: Float64Array[]
  readonly #recordBytes: number
  readonly #cold: number
  #slots: Int32Array = new Int32Array(0)

  constructor({ states, plan }: Tally) {
    this.#recordBytes = plan.recordBytes
    this.#cold = plan.slotCount * plan.recordBytes
    this.#words = states.map(wordsOf)
    this.#floats = states.map(
      ({ buffer, byteOffset, length }) => new Float64Array(buffer, byteOffset, length / 8),
    )
  }

  /** At most `BATCH_ROWS`. */
  choose(slots: Int32Array): void {
    this.#slots = slots
    this.#total(0, sizes)
  }

  /** Valid until the next call. Marks in `unsettled` the sums of floats that the records do not tell. */
  read(op: Op, field: Field | undefined, unsettled: Uint8Array | undefined): Float64Array {
    const { length } = this.#slots
    if (!field) return sizes.subarray(0, length)
    const { kind, offset } = field
    if (kind === 'spanCodes') this.#spanCodes(op, offset)
    else if (kind === 'spanFloats') this.#spanFloats(op, offset)
    else {
      this.#total(offset + this.#cold, counts)
      subtractFromSizes(length)
      if (op === 'count') return counts.subarray(0, length)
      if (kind === 'sumFloats') this.#sumFloats(op, field, unsettled!)
      else {
        const { base, multiplier, divisor } = field.vector.storage as PackedStorage
        this.#total(offset, results)
        if (kind === 'sumCodes') this.#total(offset + 4, highs)
        else highs.fill(0)
        unpackSums(length, op === 'mean', base, multiplier, divisor)
      }
    }
    return results.subarray(0, length)
  }

  #total(offset: number, out: Float64Array): void {
    out.fill(0)
    for (const words of this.#words) {
      addWords(words, this.#slots, this.#recordBytes >> 2, offset >> 2, out)
    }
  }

  #sumFloats(op: Op, { offset, divisor }: Field, unsettled: Uint8Array): void {
    const slots = this.#slots
    for (let i = 0; i < slots.length; i++) {
      const index = (slots[i] * this.#recordBytes + offset) >>> 3
      const count = counts[i]
      results[i] = count > 0 ? sumFloats(this.#floats, index, divisor, count, op === 'mean') : NaN
      if (count > 0 && Number.isNaN(results[i])) unsettled[i] = 1
    }
  }

  #spanCodes(op: Op, offset: number): void {
    const slots = this.#slots
    for (let i = 0; i < slots.length; i++) {
      const index = ((slots[i] * this.#recordBytes + offset) >>> 2) + (op === 'min' ? 1 : 0)
      let greatest = 0
      for (const words of this.#words) greatest = Math.max(greatest, words[index])
      results[i] = op === 'min' ? -greatest | 0 : greatest
    }
  }

  #spanFloats(op: Op, offset: number): void {
    const slots = this.#slots
    for (let i = 0; i < slots.length; i++) {
      const at = slots[i] * this.#recordBytes + offset
      let best = NaN
      for (let slice = 0; slice < this.#words.length; slice++) {
        if (this.#words[slice][(at + 16) >>> 2] === 0) continue
        const value = this.#floats[slice][(at >>> 3) + (op === 'min' ? 1 : 0)]
        if (!(op === 'min' ? best <= value : best >= value)) best = value
      }
      results[i] = best
    }
  }
}

function addWords(
  words: Uint32Array,
  slots: Int32Array,
  stride: number,
  offset: number,
  out: Float64Array,
): void {
  for (let i = 0; i < slots.length; i++) out[i] += words[slots[i] * stride + offset]
}

function subtractFromSizes(length: number): void {
  for (let i = 0; i < length; i++) counts[i] = sizes[i] - counts[i]
}

/** `results` and `highs` hold the two words of each sum of codes. */
function unpackSums(
  length: number,
  isMean: boolean,
  base: number,
  multiplier: number,
  divisor: number,
): void {
  for (let i = 0; i < length; i++) {
    const count = counts[i]
    const high = highs[i] * 2 ** 32
    const low = results[i]
    const over = isMean ? count : 1
    if (Math.max((high + low + Math.abs(base) * count) * multiplier, divisor * over) < 2 ** 53) {
      results[i] = count > 0 ? ((high + low + base * count) * multiplier) / (divisor * over) : NaN
      continue
    }
    clearParts(parts)
    addProduct(parts, high, multiplier)
    addProduct(parts, low, multiplier)
    addProduct(parts, base, count * multiplier)
    results[i] = divideParts(parts, divisor, over)
  }
}

/** NaN where the records do not tell. */
function sumFloats(
  slices: readonly Float64Array[],
  index: number,
  divisor: number,
  count: number,
  isMean: boolean,
): number {
  clearParts(parts)
  let doubt = 0
  let isRightWay = divisor > 0 || count === 1
  for (const floats of slices) {
    if (!(Math.abs(floats[index]) + Math.abs(floats[index + 1]) < HUGE)) return NaN
    addPart(parts, floats[index])
    addPart(parts, floats[index + 1], 1)
    doubt += Math.abs(floats[index + 2])
    isRightWay ||= floats[index + 2] < 0 || Object.is(floats[index + 2], -0)
  }
  if (!isRightWay || doubt === Infinity) return NaN
  const over = isMean ? count : 1
  if (doubt === 0) return divideParts(parts, divisor || 1, over)
  for (let level = 2; level < parts.length; level++) doubt += Math.abs(parts[level])
  return quotientOf(parts[0], parts[1], doubt, divisor || 1, over)
}
