import { readSpanNumbers } from '../columns/read-batch.ts'
import { copyBytes, viewOf } from '../columns/text-bytes.ts'
import { NO_SEGMENT, type SpanStorage, type Vector } from '../columns/vector.ts'
import { BATCH_ROWS } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

/**
 * The texts in one segment of their own. Unlike `compactVector` it looks for no repeats, and takes no
 * memory but the result's. `byteLength` is their total.
 */
export function copyTexts(vector: Vector<SpanStorage>, byteLength: number): Vector<SpanStorage> {
  const { length, storage } = vector
  const sources = storage.segments.map(viewOf)
  const segment = allocate(Uint8Array, byteLength)
  const target = viewOf(segment)
  const spans = allocate(Int32Array, 3 * length)
  const numbers = new Int32Array(BATCH_ROWS)
  for (let from = 0, end = 0; from < length; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, length - from)
    readSpanNumbers(vector, from, count, numbers)
    for (let i = 0, out = 3 * from; i < count; i++, out += 3) {
      const at = 3 * numbers[i]
      if (storage.spans[at] === NO_SEGMENT) {
        spans[out] = NO_SEGMENT
        continue
      }
      const size = storage.spans[at + 2] - storage.spans[at + 1]
      copyBytes(sources[storage.spans[at]], storage.spans[at + 1], target, end, size)
      spans[out + 1] = end
      spans[out + 2] = end += size
    }
  }
  return { ...vector, storage: { form: 'spans', segments: [segment], spans }, rows: undefined }
}
