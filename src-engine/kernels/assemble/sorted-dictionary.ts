import { Arena } from '../../columns/arena.ts'
import { gatherCodes } from '../../columns/codes.ts'
import { fillSpans } from '../../columns/fill-spans.ts'
import type { TextBlock } from '../../columns/piece.ts'
import { copyBytes, viewOf } from '../../columns/text-bytes.ts'
import { TextDictionary } from '../../columns/text-dictionary.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { sortPositions } from '../sort/sort.ts'

export interface SortedDictionary {
  /** As a `DictionaryStorage` wants them, in a compact buffer of their own. */
  readonly entries: SpanStorage
  readonly size: number
  /** The code of each of the given texts. */
  readonly mapping: Int32Array
}

const offsets = new Int32Array(BATCH_ROWS + 1)

/** Sorts texts, which may repeat or be missing, into the entries of a dictionary. */
export function sortedDictionary(texts: SpanStorage, execution: Execution): SortedDictionary {
  const mapping = allocate(Int32Array, texts.spans.length / 3)
  const { bytes, ends } = numberTexts(texts, mapping)
  const { length } = ends
  const spans = allocate(Int32Array, 3 * length)
  fillSpans(ends, 0, 0, spans)
  const storage = { form: 'spans', segments: [bytes], spans } as const
  const order = sortPositions([{ vector: { type: 'text', length, storage } }], execution)
  const codes = new Int32Array(length + 1)
  for (let rank = 0; rank < length; rank++) codes[order[rank] + 1] = rank + 1
  gatherCodes(codes, mapping, 0, mapping.length, mapping)
  return { entries: layInOrder(storage, order), size: length + 1, mapping }
}

/** The distinct texts. Writes each text's number among them, from 1, or 0 if it is missing. */
function numberTexts({ segments, spans }: SpanStorage, numbers: Int32Array): TextBlock {
  const dictionary = new TextDictionary()
  for (let from = 0; from < numbers.length;) {
    const segment = spans[3 * from]
    if (segment === NO_SEGMENT) numbers[from++] = 0
    else {
      const count = listRun(spans.subarray(3 * from, 3 * (from + BATCH_ROWS)))
      dictionary.encode({ count, bytes: segments[segment], offsets }, numbers, from)
      from += count
    }
  }
  return dictionary.share(0, new Arena())
}

/** Fills `offsets` for as long as the texts lie end to end, and returns how many do. */
function listRun(spans: Int32Array): number {
  offsets[0] = spans[1]
  let count = 0
  while (
    3 * count < spans.length &&
    spans[3 * count] === spans[0] &&
    spans[3 * count + 1] === offsets[count]
  ) {
    offsets[count + 1] = spans[3 * count + 2]
    count++
  }
  return count
}

function layInOrder({ segments: [source], spans }: SpanStorage, order: Int32Array): SpanStorage {
  const bytes = allocate(Uint8Array, source.length)
  const [from, to] = [source, bytes].map(viewOf)
  const entrySpans = allocate(Int32Array, 3 * (order.length + 1))
  entrySpans[0] = NO_SEGMENT
  for (let code = 1, at = 0; code <= order.length; code++) {
    const span = 3 * order[code - 1]
    const width = spans[span + 2] - spans[span + 1]
    copyBytes(from, spans[span + 1], to, at, width)
    entrySpans[3 * code + 1] = at
    entrySpans[3 * code + 2] = at += width
  }
  return { form: 'spans', segments: [bytes], spans: entrySpans }
}
