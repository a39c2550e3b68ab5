import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { viewOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { FIELD_BYTES, type CellBatch } from './cell-batch.ts'

export interface Staged {
  /** From 1 to the number asked for. */
  readonly count: number
  readonly bytes: number
  /** How far the texts lie beyond the batch's `spans`. */
  readonly shift: number
}

/** One copy of all that lies between the texts beats a copy of each, up to this many times the bytes. */
const MOST_SPREAD = 4

const spanNumbers = new Int32Array(BATCH_ROWS)
const segmentNumbers = new Int32Array(BATCH_ROWS)
/** Keeps the compiler from dropping reads that only fetch memory. */
const fetched = new Uint8Array(1)

/** Copies texts into a batch, where WebAssembly can reach them, and fills in its `spans`. */
export function textStager(
  batch: CellBatch,
  vector: Vector<TextStorage>,
): (from: number, count: number) => Staged {
  const { spans, segments } = textsOf(vector.storage)
  const views = segments.map(viewOf)
  return (from, most) => {
    readSpanNumbers(vector, from, most, spanNumbers)
    const places = batch.spans
    let segment = NO_SEGMENT
    let mixed = false
    let first = 0x3fffffff
    let last = 0
    let bytes = 0
    let count = 0
    for (; count < most && bytes < FIELD_BYTES; count++) {
      const span = 3 * spanNumbers[count]
      const own = (segmentNumbers[count] = spans[span])
      if (own === NO_SEGMENT) {
        places[2 * count] = -1
        continue
      }
      const start = (places[2 * count] = spans[span + 1])
      const end = (places[2 * count + 1] = spans[span + 2])
      mixed ||= segment !== own && segment !== NO_SEGMENT
      segment = own
      first = Math.min(first, start)
      last = Math.max(last, end)
      bytes += end - start
    }
    if (segment === NO_SEGMENT) return { count, bytes, shift: 0 }
    if (!mixed && last - first <= MOST_SPREAD * bytes + 16 * count) {
      return { count, bytes, shift: batch.copyIn(segments[segment].subarray(first, last)) - first }
    }
    batch.reserve(bytes)
    fetchTexts(views, batch.spans, count)
    batch.length = copyEach(views, batch.spans, count, batch.view, batch.length)
    return { count, bytes, shift: 0 }
  }
}

/** In a loop this short, the processor waits for many scattered texts at once. */
function fetchTexts(views: readonly DataView[], places: Int32Array, count: number): void {
  let seen = 0
  for (let i = 0; i < count; i++) {
    const start = places[2 * i]
    const end = places[2 * i + 1]
    if (start < 0 || start === end) continue
    const view = views[segmentNumbers[i]]
    seen ^= view.getUint8(start) ^ view.getUint8(end - 1)
  }
  fetched[0] = seen
}

function copyEach(
  views: readonly DataView[],
  places: Int32Array,
  count: number,
  target: DataView,
  at: number,
): number {
  for (let i = 0; i < count; i++) {
    const start = places[2 * i]
    if (start < 0) continue
    const length = places[2 * i + 1] - start
    const source = views[segmentNumbers[i]]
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
    places[2 * i] = at
    places[2 * i + 1] = at += length
  }
  return at
}
