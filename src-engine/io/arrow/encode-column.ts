import { joinTexts } from '../../columns/join-texts.ts'
import { readNumbers, readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { takeFrom, type Shelf } from '../../columns/shelf.ts'
import { isText, NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { allocate, type Allocate } from '../../runtime/memory.ts'
import { defineKernel } from '../../threads/kernel.ts'
import { storedNumbers } from '../output/stored-numbers.ts'
import type { StoredType } from '../output/stored-type.ts'

/** One column of a record batch. */
export interface ColumnBuffers {
  readonly nullCount: number
  readonly validity: Uint8Array
  readonly values: Uint8Array
  readonly offsets?: Int32Array
}

interface EncodeJob {
  readonly vectors: readonly Vector[]
  readonly types: readonly StoredType[]
  readonly shelf: Shelf
}

export const encodeArrowKernel = defineKernel(
  'encode-arrow',
  ({ vectors, types, shelf }: EncodeJob) => {
    const take: Allocate = (Type, length) => takeFrom(shelf, Type, length) ?? allocate(Type, length)
    return (column) => encodeColumn(vectors[column], types[column], take)
  },
)

export function encodeColumn(vector: Vector, stored: StoredType, take: Allocate): ColumnBuffers {
  const validity = take(Uint8Array, Math.ceil(vector.length / 8)).fill(0xff)
  if (vector.length % 8 > 0) validity[validity.length - 1] >>= 8 - (vector.length % 8)
  if (isText(vector)) return encodeTexts(vector, validity, take)
  const numbers = new Float64Array(vector.length)
  readNumbers(vector, 0, vector.length, numbers)
  const nullCount = clearMissing(numbers, validity)
  const laidOut = storedNumbers(numbers, stored)
  const values = take(Uint8Array, laidOut.byteLength)
  copyMemory(laidOut, 0, laidOut.length, bufferOf(values), 0)
  return { nullCount, validity, values }
}

function clearMissing(numbers: Float64Array, validity: Uint8Array): number {
  let count = 0
  for (let i = 0; i < numbers.length; i++) {
    if (!Number.isNaN(numbers[i])) continue
    numbers[i] = 0
    validity[i >> 3] ^= 1 << (i & 7)
    count++
  }
  return count
}

function encodeTexts(
  vector: Vector<TextStorage>,
  validity: Uint8Array,
  take: Allocate,
): ColumnBuffers {
  const { spans, segments } = textsOf(vector.storage)
  const numbers = new Int32Array(vector.length)
  readSpanNumbers(vector, 0, vector.length, numbers)
  const offsets = take(Int32Array, vector.length + 1)
  const nullCount = fillOffsets(spans, numbers, offsets, validity)
  const values = take(Uint8Array, offsets[vector.length])
  joinTexts(spans, segments, numbers, bufferOf(values))
  return { nullCount, validity, values, offsets }
}

function fillOffsets(
  spans: Int32Array,
  numbers: Int32Array,
  offsets: Int32Array,
  validity: Uint8Array,
): number {
  let missing = 0
  let end = (offsets[0] = 0)
  for (let i = 0; i < numbers.length; i++) {
    const span = 3 * numbers[i]
    if (spans[span] !== NO_SEGMENT) end += spans[span + 2] - spans[span + 1]
    else {
      validity[i >> 3] ^= 1 << (i & 7)
      missing++
    }
    offsets[i + 1] = end
  }
  return missing
}
