import { mapCodes } from '../../columns/convert-codes.ts'
import { fillSpans } from '../../columns/fill-spans.ts'
import { TextDictionary } from '../../columns/text-dictionary.ts'
import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { bufferOf, copyMemory } from '../../runtime/copy-memory.ts'
import { BATCH_ROWS } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'

export interface SortedDictionary {
  /** As a `DictionaryStorage` wants them, in a compact buffer of their own. */
  readonly entries: SpanStorage
  readonly size: number
  /** The code of each of the given texts. */
  readonly mapping: Int32Array
}

const offsets = new Int32Array(BATCH_ROWS + 1)

/** Sorts texts, which may repeat or be missing, into the entries of a dictionary of `least` size. */
export function sortedDictionary(
  texts: SpanStorage,
  least: { readonly count: number; readonly bytes: number } = { count: 0, bytes: 0 },
): SortedDictionary {
  const mapping = allocate(Int32Array, texts.spans.length / 3)
  const dictionary = new TextDictionary()
  dictionary.expect(least.count, least.bytes)
  numberTexts(texts, dictionary, mapping)
  const { bytes, ends, codes } = dictionary.inOrder()
  mapCodes(mapping, mapping, codes)
  const segment = allocate(Uint8Array, bytes.length)
  copyMemory(bytes, 0, bytes.length, bufferOf(segment), 0)
  const size = ends.length + 1
  const spans = allocate(Int32Array, 3 * size)
  spans[0] = NO_SEGMENT
  fillSpans(ends, 0, 0, spans.subarray(3))
  dictionary.close()
  return { entries: { form: 'spans', segments: [segment], spans }, size, mapping }
}

/** Writes each text's number in the dictionary, from 1, or 0 if it is missing. */
function numberTexts(
  { segments, spans }: SpanStorage,
  dictionary: TextDictionary,
  numbers: Int32Array,
): void {
  for (let from = 0; from < numbers.length;) {
    const segment = spans[3 * from]
    if (segment === NO_SEGMENT) numbers[from++] = 0
    else {
      const count = listRun(spans.subarray(3 * from, 3 * (from + BATCH_ROWS)))
      dictionary.encode({ count, bytes: segments[segment], offsets }, numbers, from)
      from += count
    }
  }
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
