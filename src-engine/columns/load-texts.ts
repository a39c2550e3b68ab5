import { copyRun, viewsOf } from './text-bytes.ts'
import { TOUCHED_TEXTS, touchTexts } from './touch-texts.ts'
import { NO_SEGMENT, type SpanStorage } from './vector.ts'

/** A part of WebAssembly memory, which both views index by address. */
export interface TextTarget {
  readonly bytes: Buffer
  readonly view: DataView
  /** The first free byte. */
  readonly top: number
  advance(top: number): void
}

/** Copying this many bytes that are not needed costs as much as starting another copy. */
export const MAX_GAP_BYTES = 64

/** Copies the texts with these span numbers into the room, neighbours in one piece, and lists them in `out`. */
export function loadTexts(
  { segments, spans }: SpanStorage,
  numbers: Int32Array,
  count: number,
  room: TextTarget,
  out: Int32Array,
): void {
  const views = viewsOf(segments)
  for (let i = 0, touched = 0; i < count;) {
    if (i >= touched)
      touchTexts(spans, segments, numbers, i, (touched = Math.min(count, i + TOUCHED_TEXTS)))
    const segment = spans[3 * numbers[i]]
    if (segment === NO_SEGMENT) {
      out[3 * i++] = NO_SEGMENT
      continue
    }
    const { top } = room
    const start = spans[3 * numbers[i] + 1]
    let end = start
    for (; i < count; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) {
        out[3 * i] = NO_SEGMENT
        continue
      }
      const from = spans[at + 1]
      if (spans[at] !== segment || (from - end) >>> 0 > MAX_GAP_BYTES) break
      end = spans[at + 2]
      out[3 * i] = 0
      out[3 * i + 1] = from - start + top
      out[3 * i + 2] = end - start + top
    }
    room.advance(top + end - start)
    copyRun(segments[segment], views[segment], start, end, room.bytes, room.view, top)
  }
}
