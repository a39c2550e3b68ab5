import { readSpans, textsOf } from '../../columns/read-batch.ts'
import { viewOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { FIELD_BYTES, type CellBatch } from './cell-batch.ts'
import { machine } from './machine.ts'

export interface Staged {
  /** From 1 to the number asked for. */
  readonly count: number
  readonly bytes: number
  /** The stretch of the batch in which they lie. */
  readonly at: number
  readonly size: number
  /** How far the texts lie beyond the batch's `spans`. */
  readonly shift: number
}

/** One copy of all that lies between the texts beats a copy of each, up to this many times the bytes. */
const MOST_SPREAD = 4

/** Keeps the compiler from dropping reads that only fetch memory. */
const fetched = new Uint8Array(1)

/** Copies texts into a batch, where WebAssembly can reach them, and fills in its `spans`. */
export function textStager(
  batch: CellBatch,
  vector: Vector<TextStorage>,
): (from: number, count: number) => Staged {
  const { segments } = textsOf(vector.storage)
  const views = segments.map(viewOf)
  const { spans } = batch
  const facts = new Int32Array(spans.buffer, machine.spanFacts.value, 5)
  return (from, most) => {
    readSpans(vector, from, most, spans)
    machine.measureSpans(spans.byteOffset, most, FIELD_BYTES)
    const [count, bytes, segment, first, last] = facts
    if (segment !== NO_SEGMENT && last - first <= MOST_SPREAD * bytes + 16 * count) {
      const at = batch.copyIn(segments[segment].subarray(first, last))
      return { count, bytes, at, size: last - first, shift: at - first }
    }
    batch.reserve(bytes)
    const at = batch.length
    fetchTexts(views, spans, count)
    batch.length = copyEach(views, spans, count, batch.view, at)
    return { count, bytes, at, size: bytes, shift: 0 }
  }
}

/** In a loop this short, the processor waits for many scattered texts at once. */
function fetchTexts(views: readonly DataView[], spans: Int32Array, count: number): void {
  let seen = 0
  for (let i = 0; i < count; i++) {
    const start = spans[3 * i + 1]
    const end = spans[3 * i + 2]
    if (spans[3 * i] === NO_SEGMENT || start === end) continue
    const view = views[spans[3 * i]]
    seen ^= view.getUint8(start) ^ view.getUint8(end - 1)
  }
  fetched[0] = seen
}

function copyEach(
  views: readonly DataView[],
  spans: Int32Array,
  count: number,
  target: DataView,
  at: number,
): number {
  for (let i = 0; i < count; i++) {
    if (spans[3 * i] === NO_SEGMENT) continue
    const start = spans[3 * i + 1]
    const length = spans[3 * i + 2] - start
    const source = views[spans[3 * i]]
    if (length < 8) {
      for (let done = 0; done < length; done++)
        target.setUint8(at + done, source.getUint8(start + done))
    } else {
      // Eight bytes of valid UTF-8 never spell a NaN, the one double whose bits may change.
      const tail = length - 8
      for (let done = 0; done < tail; done += 8) {
        target.setFloat64(at + done, source.getFloat64(start + done, true), true)
      }
      target.setFloat64(at + tail, source.getFloat64(start + tail, true), true)
    }
    spans[3 * i + 1] = at
    spans[3 * i + 2] = at += length
  }
  return at
}
