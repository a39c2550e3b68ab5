import { BATCH_ROWS } from '../runtime/execution.ts'
import { readCodes } from './codes.ts'
import type { PackedStorage, SpanStorage, TextStorage, Vector } from './vector.ts'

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
    if (rows) for (let i = 0; i < count; i++) out[i] = values[rows[from + i]]
    else out.set(values.subarray(from, from + count))
  } else {
    throw new TypeError('A text vector has no numbers to read.')
  }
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
    for (let i = 0; i < size; i++) {
      const code = codes[i]
      out[done + i] = code === 0 ? NaN : ((code + base) * multiplier) / divisor
    }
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
  else for (let i = 0; i < count; i++) out[i] = from + i
}
