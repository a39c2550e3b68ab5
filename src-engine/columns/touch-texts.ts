import { NO_SEGMENT } from './vector.ts'

/** Few enough that the processor still knows their pages when it comes back to them. */
export const TOUCHED_TEXTS = 256

/** So few stay in the cache anyway. */
const CACHED_TEXTS = 8192

const places = new Int32Array(3 * TOUCHED_TEXTS)

/**
 * Brings the texts with the span numbers `from`..`to` into the cache, in loops whose misses do not wait
 * for each other. It takes at most `TOUCHED_TEXTS`, and skips those that lie in order.
 */
export function touchTexts(
  spans: Int32Array,
  segments: readonly Uint8Array[],
  numbers: Int32Array,
  from: number,
  to: number,
): void {
  const count = to - from
  const reach = numbers[to - 1] - numbers[from]
  if ((reach >= 0 && reach < 4 * count) || spans.length < 3 * CACHED_TEXTS) return
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[from + i]
    places[3 * i] = spans[span]
    places[3 * i + 1] = spans[span + 1]
    places[3 * i + 2] = spans[span + 2]
  }
  for (let at = 0; at < 3 * count; at += 3) {
    if (places[at] === NO_SEGMENT || places[at + 1] === places[at + 2]) continue
    const bytes = segments[places[at]]
    places[at] = bytes[places[at + 1]] + bytes[places[at + 2] - 1]
  }
}
