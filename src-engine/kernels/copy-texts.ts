import { joinTexts } from '../columns/join-texts.ts'
import { readSpanNumbers } from '../columns/read-batch.ts'
import { NO_SEGMENT, type SpanStorage, type Vector } from '../columns/vector.ts'
import { bufferOf } from '../runtime/copy-memory.ts'
import { allocate } from '../runtime/memory.ts'

/**
 * The texts in one segment of their own. Unlike `compactVector` it looks for no repeats, and takes little
 * memory but the result's. `byteLength` is their total.
 */
export function copyTexts(vector: Vector<SpanStorage>, byteLength: number): Vector<SpanStorage> {
  const { length, storage } = vector
  const numbers = new Int32Array(length)
  readSpanNumbers(vector, 0, length, numbers)
  const segment = allocate(Uint8Array, byteLength)
  joinTexts(storage.spans, storage.segments, numbers, bufferOf(segment))
  const spans = allocate(Int32Array, 3 * length)
  for (let i = 0, end = 0; i < length; i++) {
    const at = 3 * numbers[i]
    if (storage.spans[at] === NO_SEGMENT) spans[3 * i] = NO_SEGMENT
    else {
      spans[3 * i + 1] = end
      spans[3 * i + 2] = end += storage.spans[at + 2] - storage.spans[at + 1]
    }
  }
  return { ...vector, storage: { form: 'spans', segments: [segment], spans }, rows: undefined }
}
