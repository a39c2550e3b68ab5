import { copyRun, viewOf, viewsOf } from './text-bytes.ts'
import { TOUCHED_TEXTS, touchTexts } from './touch-texts.ts'
import { NO_SEGMENT } from './vector.ts'

/** Lays the texts with these span numbers end to end. Those that lie so already are copied in one piece. */
export function joinTexts(
  spans: Int32Array,
  segments: readonly Uint8Array[],
  numbers: Int32Array,
  out: Buffer,
): void {
  const views = viewsOf(segments)
  const view = viewOf(out)
  for (let i = 0, at = 0, touched = 0; i < numbers.length;) {
    if (i >= touched) {
      touched = Math.min(numbers.length, i + TOUCHED_TEXTS)
      touchTexts(spans, segments, numbers, i, touched)
    }
    const first = 3 * numbers[i++]
    const segment = spans[first]
    if (segment === NO_SEGMENT) continue
    const start = spans[first + 1]
    let end = spans[first + 2]
    for (; i < numbers.length; i++) {
      const span = 3 * numbers[i]
      if (spans[span] !== segment || spans[span + 1] !== end) break
      end = spans[span + 2]
    }
    copyRun(segments[segment], views[segment], start, end, out, view, at)
    at += end - start
  }
}
