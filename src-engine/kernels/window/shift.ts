import { allocateCodes, readCodes } from '../../columns/codes.ts'
import { readNumbers } from '../../columns/read-batch.ts'
import {
  labelsOf,
  NO_SEGMENT,
  type CodedStorage,
  type SpanStorage,
  type Storage,
  type Vector,
} from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import {
  batchAt,
  positionsAt,
  readStarts,
  scatterCodes,
  scatterFloats,
  type Arrangement,
} from './arrangement.ts'

interface ShiftInput {
  readonly vector: Vector
  readonly arrangement: Arrangement
  readonly offset: number
  /** Of the same form as the vector's. */
  readonly storage: Storage
}

/** The value `offset` places further on in the row's group, or back if that is negative. */
export function shifted(
  vector: Vector,
  arrangement: Arrangement,
  wanted: number,
  execution: Execution,
): Vector {
  const { type, length } = vector
  const offset = Math.max(-length, Math.min(length, wanted))
  const storage = storageLike(vector)
  runRows(shiftKernel, { vector, arrangement, offset, storage }, length, execution)
  return { type, length, storage, ...labelsOf(vector) }
}

function storageLike({ storage, length }: Vector): Storage {
  if (storage.form === 'floats') return { ...storage, values: allocate(Float64Array, length) }
  if (storage.form === 'spans') return { ...storage, spans: allocate(Int32Array, 3 * length) }
  return { ...storage, codes: allocateCodes(storage.size, length) }
}

const codes = new Int32Array(BATCH_ROWS)
const floats = new Float64Array(BATCH_ROWS)
/** For each place of a batch: 1 if the place that it reads is in its group. */
const inGroup = new Int32Array(BATCH_ROWS)

export const shiftKernel = defineRowKernel('shift', (input: ShiftInput) => shift.bind(null, input))

function shift(input: ShiftInput, from: number, to: number): void {
  const { arrangement, offset } = input
  const { length, starts } = arrangement
  // The places at one end have none to read. They read themselves, and count as outside the group.
  const [first, end] = [Math.max(0, -offset), Math.min(length, length - offset)]
  for (let at = from, count; at < to; at += count) {
    const reads = at >= first && at < end
    count = Math.min(BATCH_ROWS, to - at, (at < first ? first : reads ? end : length) - at)
    if (reads) {
      const [earlier, later] = offset < 0 ? [at + offset, at] : [at, at + offset]
      readStarts(starts, later, count, inGroup)
      for (let i = 0; i < count; i++) inGroup[i] = inGroup[i] <= earlier + i ? 1 : 0
    } else inGroup.fill(0)
    move(input, reads ? at + offset : at, at, count)
  }
}

function move(input: ShiftInput, source: number, target: number, count: number): void {
  const { vector, arrangement, storage } = input
  const batch = batchAt(vector, arrangement, source, count)
  if (storage.form === 'floats') {
    readNumbers(batch, 0, count, floats)
    for (let i = 0; i < count; i++) if (inGroup[i] === 0) floats[i] = NaN
    scatterFloats(floats, count, positionsAt(arrangement, target, count), storage.values)
  } else if (storage.form === 'spans') {
    codes.set(batch.rows!.subarray(0, count))
    const { spans } = vector.storage as SpanStorage
    moveSpans(spans, count, positionsAt(arrangement, target, count), storage.spans)
  } else {
    readCodes(batch as Vector<CodedStorage>, 0, count, codes)
    for (let i = 0; i < count; i++) codes[i] &= -inGroup[i]
    scatterCodes(codes, count, positionsAt(arrangement, target, count), storage.codes)
  }
}

function moveSpans(spans: Int32Array, count: number, positions: Int32Array, out: Int32Array): void {
  for (let i = 0; i < count; i++) {
    const from = 3 * codes[i]
    const to = 3 * positions[i]
    out[to] = inGroup[i] ? spans[from] : NO_SEGMENT
    out[to + 1] = inGroup[i] ? spans[from + 1] : 0
    out[to + 2] = inGroup[i] ? spans[from + 2] : 0
  }
}
