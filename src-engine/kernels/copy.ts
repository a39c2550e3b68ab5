import { readCodes, writeCodes } from '../columns/codes.ts'
import { readNumbers, readSpans, textsOf } from '../columns/read-batch.ts'
import { NO_SEGMENT } from '../columns/vector.ts'
import type { CodedStorage, Codes, SpanStorage, TextStorage, Vector } from '../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel, runRows, type Execution } from '../runtime/execution.ts'
import { allocate } from '../runtime/memory.ts'

/** Shared memory that receives a vector's values from its start, and how they are written there. */
export type CopyTarget =
  | { readonly values: Float64Array }
  /** `firstSegment` is added to every segment number. */
  | { readonly spans: Int32Array; readonly firstSegment: number }
  /** `recode` is added to every code but 0, or is a table of the new code for each old one. */
  | { readonly codes: Codes; readonly recode: number | Int32Array }

export function copyInto(vector: Vector, target: CopyTarget, execution: Execution): void {
  runRows(copyKernel, { vector, target }, vector.length, execution)
}

/** A new shared array of the values of a number, date or boolean vector, NaN where missing. */
export function copyNumbers(vector: Vector, execution: Execution): Float64Array {
  const values = allocate(Float64Array, vector.length)
  copyInto(vector, { values }, execution)
  return values
}

/** One span for each position of a text vector. The bytes are not copied. */
export function copySpans(vector: Vector<TextStorage>, execution: Execution): SpanStorage {
  const spans = allocate(Int32Array, 3 * vector.length)
  copyInto(vector, { spans, firstSegment: 0 }, execution)
  return { form: 'spans', segments: textsOf(vector.storage).segments, spans }
}

export const copyKernel = defineRowKernel(
  'copy',
  ({ vector, target }: { readonly vector: Vector; readonly target: CopyTarget }) => {
    const batch = new Int32Array(BATCH_ROWS)
    return (from, to) => {
      if ('values' in target) {
        return readNumbers(vector, from, to - from, target.values.subarray(from))
      }
      if ('spans' in target) {
        const spans = target.spans.subarray(3 * from, 3 * to)
        readSpans(vector as Vector<TextStorage>, from, to - from, spans)
        return moveSegments(spans, target.firstSegment)
      }
      for (let at = from; at < to; at += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, to - at)
        readCodes(vector as Vector<CodedStorage>, at, count, batch)
        recodeBatch(batch, count, target.recode)
        writeCodes(target.codes, at, count, batch)
      }
    }
  },
)

function moveSegments(spans: Int32Array, first: number): void {
  if (first === 0) return
  for (let at = 0; at < spans.length; at += 3) if (spans[at] !== NO_SEGMENT) spans[at] += first
}

export function recodeBatch(batch: Int32Array, count: number, recode: number | Int32Array): void {
  if (typeof recode !== 'number') for (let i = 0; i < count; i++) batch[i] = recode[batch[i]]
  else if (recode !== 0) for (let i = 0; i < count; i++) if (batch[i] !== 0) batch[i] += recode
}
