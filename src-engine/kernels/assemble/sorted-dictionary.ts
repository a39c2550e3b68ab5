import { Arena } from '../../columns/arena.ts'
import { gatherCodes } from '../../columns/codes.ts'
import type { TextBlock } from '../../columns/piece.ts'
import { copyBytes, viewOf } from '../../columns/text-bytes.ts'
import { TextDictionary } from '../../columns/text-dictionary.ts'
import { TextList } from '../../columns/text-list.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { sortPositions } from '../sort/sort.ts'
import { fillSpans } from './copy-piece.ts'

export interface SortedDictionary {
  /** As a `DictionaryStorage` wants them, in a compact buffer of their own. */
  readonly entries: SpanStorage
  readonly size: number
  /** The code of each of the given texts. */
  readonly mapping: Int32Array
}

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
  const views = segments.map(viewOf)
  const dictionary = new TextDictionary()
  const batch = new TextList()
  for (let from = 0; from < numbers.length; from += BATCH_ROWS) {
    const end = 3 * Math.min(numbers.length, from + BATCH_ROWS)
    for (let span = 3 * from; span < end; span += 3) {
      if (spans[span] === NO_SEGMENT) batch.pushMissing()
      else batch.push(views[spans[span]], spans[span + 1], spans[span + 2])
    }
    dictionary.encode(batch, numbers, from)
    batch.clear()
  }
  return dictionary.share(0, new Arena())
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
