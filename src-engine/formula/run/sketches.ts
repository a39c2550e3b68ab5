// A *sketch* is a code that equal texts share. A column of distinct texts gets its sketches when a
// filter first looks for a text in it, and from then on hardly any of its texts need be read.
import { mixHash, viewOf, viewsOf } from '../../columns/text-bytes.ts'
import {
  NO_SEGMENT,
  type PackedStorage,
  type SpanStorage,
  type Vector,
} from '../../columns/vector.ts'
import { defineRowKernel, runRows, type Execution } from '../../runtime/execution.ts'
import { allocate, hasRoomFor } from '../../runtime/memory.ts'

/** Every sketch is below this. 0 is for a missing value. */
export const SKETCHES: number = 1 << 16
/** A filter on fewer of the stored rows does not pay for sketching them all. */
const LEAST_SHARE = 1 / 4

const known = new WeakMap<SpanStorage, PackedStorage>()

/** Made of the length and four words, since ids often share their start or their end. */
export function sketchOf(view: DataView, start: number, end: number): number {
  let hash = end - start
  if (hash < 4) for (let at = start; at < end; at++) hash = (hash << 8) | view.getUint8(at)
  else {
    const third = ((end - start - 4) / 3) | 0
    hash = Math.imul(hash ^ view.getInt32(start, true), 0xcc9e2d51)
    hash = Math.imul(hash ^ view.getInt32(start + third, true), 0x1b873593)
    hash = mixHash(hash, view.getInt32(end - 4 - third, true)) ^ view.getInt32(end - 4, true)
  }
  return mixHash(0, hash) >>> 16 || 1
}

/** For each sketch, 1 if one of the texts has it. */
export function markSketches(texts: readonly string[]): Uint8Array {
  const marks = new Uint8Array(SKETCHES)
  for (const text of texts) {
    const bytes = Buffer.from(text)
    marks[sketchOf(viewOf(bytes), 0, bytes.length)] = 1
  }
  return marks
}

/** The sketch of each stored row, unless they are not worth making. */
export function sketchesOf(
  { storage, length }: Vector<SpanStorage>,
  execution: Execution,
): PackedStorage | undefined {
  const count = storage.spans.length / 3
  const pays = length > Math.max(execution.morselRows, LEAST_SHARE * count)
  if (!known.has(storage) && pays && hasRoomFor(2 * count)) {
    const codes = allocate(Uint16Array, count)
    runRows(sketchKernel, { storage, codes }, count, { ...execution, onProgress: undefined })
    const scale = { size: SKETCHES, base: 0, multiplier: 1, divisor: 1 }
    known.set(storage, { form: 'packed', codes, ...scale })
  }
  return known.get(storage)
}

export const sketchKernel = defineRowKernel(
  'sketch-texts',
  ({ storage, codes }: { storage: SpanStorage; codes: Uint16Array }) =>
    (from, to) =>
      sketchAll(storage.spans, viewsOf(storage.segments), codes, from, to),
)

function sketchAll(
  spans: Int32Array,
  views: readonly DataView[],
  codes: Uint16Array,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const segment = spans[3 * row]
    if (segment !== NO_SEGMENT)
      codes[row] = sketchOf(views[segment], spans[3 * row + 1], spans[3 * row + 2])
  }
}
