import { BATCH_ROWS } from '../runtime/execution.ts'
import { readSpanNumbers, textsOf } from './read-batch.ts'
import { NO_SEGMENT, type TextStorage, type Vector } from './vector.ts'

/** Visits the bytes of each text at positions `from`..`to`. A missing one has none. */
export function forEachText(
  vector: Vector<TextStorage>,
  from: number,
  to: number,
  visit: (bytes: Uint8Array | undefined, start: number, end: number, position: number) => void,
): void {
  const { segments, spans } = textsOf(vector.storage)
  const numbers = new Int32Array(Math.min(BATCH_ROWS, to - from))
  for (let first = from; first < to; first += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, to - first)
    readSpanNumbers(vector, first, count, numbers)
    for (let i = 0; i < count; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) visit(undefined, 0, 0, first + i)
      else visit(segments[spans[at]], spans[at + 1], spans[at + 2], first + i)
    }
  }
}
