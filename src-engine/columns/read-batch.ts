import { copyInto } from '../runtime/copy-memory.ts'
import { BATCH_ROWS } from '../runtime/execution.ts'
import { readCodes } from './codes.ts'
import type { PackedStorage, SpanStorage, TextStorage, Vector } from './vector.ts'

/** From this many on, a memcpy is worth its call. */
const COPIED_FLOATS = 1024

const codes = new Int32Array(BATCH_ROWS)

/**
 * Writes the values at positions `from`..`from + count` of a number, date or boolean vector to
 * the start of `out`, with NaN for a missing one.
 */
export function readNumbers(vector: Vector, from: number, count: number, out: Float64Array): void {
  const { storage, rows } = vector
  if (storage.form === 'packed') {
    unpackInto(vector as Vector<PackedStorage>, from, count, out)
  } else if (storage.form === 'floats') {
    const { values } = storage
    if (rows) gatherFloats(values, rows, from, count, out)
    else if (count < COPIED_FLOATS) out.set(values.subarray(from, from + count))
    else copyInto(out, values.subarray(from, from + count), 0)
  } else {
    throw new TypeError('A text vector has no numbers to read.')
  }
}

function gatherFloats(
  values: Float64Array,
  rows: Int32Array,
  from: number,
  count: number,
  out: Float64Array,
): void {
  for (let i = 0; i < count; i++) out[i] = values[rows[from + i]]
}

function unpackInto(
  vector: Vector<PackedStorage>,
  from: number,
  count: number,
  out: Float64Array,
): void {
  const { base, multiplier, divisor } = vector.storage
  for (let done = 0; done < count; done += BATCH_ROWS) {
    const size = Math.min(BATCH_ROWS, count - done)
    readCodes(vector, from + done, size, codes)
    unpackCodes(size, base, multiplier, divisor, out, done)
  }
}

function unpackCodes(
  count: number,
  base: number,
  multiplier: number,
  divisor: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < count; i++) {
    const code = codes[i]
    out[at + i] = code === 0 ? NaN : ((code + base) * multiplier) / divisor
  }
}

/** Where the bytes of a text vector are: its own spans, or its dictionary's. */
export function textsOf(storage: TextStorage): SpanStorage {
  return storage.form === 'spans' ? storage : storage.entries
}

/**
 * Writes, for positions `from`..`from + count`, the number of the span in `textsOf(storage)` that
 * holds the text. Span `n` is `spans[3 * n]` to `spans[3 * n + 2]`.
 */
export function readSpanNumbers(
  vector: Vector<TextStorage>,
  from: number,
  count: number,
  out: Int32Array,
): void {
  const { storage, rows } = vector
  if (storage.form === 'dictionary') readCodes(vector as Vector<typeof storage>, from, count, out)
  else if (rows) out.set(rows.subarray(from, from + count))
  else countFrom(from, count, out)
}

function countFrom(from: number, count: number, out: Int32Array): void {
  for (let i = 0; i < count; i++) out[i] = from + i
}

/** Writes those spans themselves. */
export function readSpans(
  vector: Vector<TextStorage>,
  from: number,
  count: number,
  out: Int32Array,
): void {
  const { spans } = textsOf(vector.storage)
  if (vector.storage.form === 'spans' && !vector.rows)
    return copyInto(out, spans.subarray(3 * from, 3 * (from + count)), 0)
  for (let done = 0; done < count; done += BATCH_ROWS) {
    const size = Math.min(BATCH_ROWS, count - done)
    readSpanNumbers(vector, from + done, size, codes)
    gatherSpans(spans, size, out, 3 * done)
  }
}

function gatherSpans(spans: Int32Array, count: number, out: Int32Array, at: number): void {
  for (let i = 0; i < count; i++, at += 3) {
    const span = 3 * codes[i]
    out[at] = spans[span]
    out[at + 1] = spans[span + 1]
    out[at + 2] = spans[span + 2]
  }
}
