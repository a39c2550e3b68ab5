import { Arena } from '../../columns/arena.ts'
import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import {
  NO_SEGMENT,
  type SpanStorage,
  type TextStorage,
  type Vector,
} from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { NaturalKeyWriter } from './natural-key.ts'

/** A morsel's keys are one segment, so long texts get shorter morsels. */
const MORSEL_BYTES = 8 * 2 ** 20

/** The natural key of each text. They are not UTF-8, so the vector is only good for sorting. */
export function naturalKeys(
  vector: Vector<TextStorage>,
  execution: Execution,
): Vector<SpanStorage> {
  const { length } = vector
  const texts = textsOf(vector.storage)
  const bytes = texts.segments.reduce((sum, segment) => sum + segment.length, 1)
  const fitting = Math.ceil((MORSEL_BYTES * (texts.spans.length / 3 + 1)) / bytes)
  const sliced = { ...execution, morselRows: Math.min(execution.morselRows, fitting) }
  const spans = allocate(Int32Array, 3 * length)
  const segments = runRows(naturalKeysKernel, { vector, keySpans: spans }, length, sliced)
  return { type: 'text', length, storage: { form: 'spans', segments, spans } }
}

interface KeysInput {
  readonly vector: Vector<TextStorage>
  readonly keySpans: Int32Array
}

export const naturalKeysKernel = defineRowKernel(
  'natural-keys',
  ({ vector, keySpans }: KeysInput) => {
    const { segments, spans } = textsOf(vector.storage)
    const arena = new Arena()
    const keys = new NaturalKeyWriter()
    const numbers = new Int32Array(BATCH_ROWS)
    return (from, to, morsel) => {
      keys.length = 0
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readSpanNumbers(vector, at, count, numbers)
        for (let i = 0, target = 3 * at; i < count; i++, target += 3) {
          const span = 3 * numbers[i]
          const isMissing = spans[span] === NO_SEGMENT
          keySpans[target] = isMissing ? NO_SEGMENT : morsel
          keySpans[target + 1] = keys.length
          if (!isMissing) keys.add(segments[spans[span]], spans[span + 1], spans[span + 2])
          keySpans[target + 2] = keys.length
        }
      }
      const segment = arena.texts.allocate(Uint8Array, keys.length)
      copyMemory(keys.bytes, 0, keys.length, bufferOf(segment), 0)
      return segment
    }
  },
)
