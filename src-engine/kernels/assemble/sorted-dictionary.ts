import { copyBytes, equalBytes, viewOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { sortPositions } from '../sort/sort.ts'

export interface SortedDictionary {
  /** As a `DictionaryStorage` wants them, in a compact buffer of their own. */
  readonly entries: SpanStorage
  readonly size: number
  /** The code of each of the given texts. */
  readonly mapping: Int32Array
}

/** Sorts texts, which may repeat or be missing, into the entries of a dictionary. */
export function sortedDictionary(texts: SpanStorage, execution: Execution): SortedDictionary {
  const { spans } = texts
  const length = spans.length / 3
  const views = texts.segments.map(viewOf)
  const order = sortPositions([{ vector: { type: 'text', length, storage: texts } }], execution)
  const mapping = allocate(Int32Array, length)

  // The front of `order` is reused for the first text of each code.
  let count = 0
  let byteLength = 0
  for (let i = 0, previous = -1; i < length && spans[3 * order[i]] !== NO_SEGMENT; i++) {
    const text = order[i]
    const span = 3 * text
    const width = spans[span + 2] - spans[span + 1]
    const repeats =
      previous >= 0 &&
      spans[previous + 2] - spans[previous + 1] === width &&
      equalBytes(
        views[spans[previous]],
        spans[previous + 1],
        views[spans[span]],
        spans[span + 1],
        width,
      )
    if (!repeats) {
      order[count++] = text
      byteLength += width
      previous = span
    }
    mapping[text] = count
  }

  const bytes = allocate(Uint8Array, byteLength)
  const view = viewOf(bytes)
  const entrySpans = allocate(Int32Array, 3 * (count + 1))
  entrySpans[0] = NO_SEGMENT
  for (let code = 1, at = 0; code <= count; code++) {
    const span = 3 * order[code - 1]
    const width = spans[span + 2] - spans[span + 1]
    copyBytes(views[spans[span]], spans[span + 1], view, at, width)
    entrySpans[3 * code + 1] = at
    entrySpans[3 * code + 2] = at += width
  }
  return {
    entries: { form: 'spans', segments: [bytes], spans: entrySpans },
    size: count + 1,
    mapping,
  }
}
