// Comparing a row's key with that of a row far away costs a miss of the cache. So short keys that
// repeat are carried into the buckets, where they are compared at once.
import { readSpanNumbers } from '../../columns/read-batch.ts'
import { viewsOf } from '../../columns/text-bytes.ts'
import { isCoded, NO_SEGMENT, type SpanStorage, type Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, defineRowKernel } from '../../runtime/execution.ts'
import { hasRoomFor, MAX_BUFFER_BYTES } from '../../runtime/memory.ts'
import { keyWidth, keyWordReader } from './row-keys.ts'

/** A record has a row's hash and position, and then any words of its keys. */
export const HEAD_WORDS = 2
const MAX_KEY_WORDS = 10
const SAMPLED_HASHES = 2048
const SAMPLED_TEXTS = 256
/** Keys are carried if there are at most this many for each row. */
const MAX_KEY_SHARE = 0.7

/** How many words of each key to carry, or none at all. A text's are its length and its first bytes. */
export function carriedWords(keys: readonly Vector[], hashes: Int32Array): number[] {
  const widths = keys.map((key) => (isSpans(key) ? textWords(key) : keyWidth([key])))
  const width = widths.reduce((sum, each) => sum + each)
  const bytes = 4 * (HEAD_WORDS + width) * hashes.length
  const fits = width <= MAX_KEY_WORDS && bytes <= MAX_BUFFER_BYTES && hasRoomFor(2 * bytes)
  return fits && !hasOwnHashes(keys) && oftenRepeat(hashes) ? widths : []
}

/** No two codes have the same hash. */
export function hasOwnHashes(keys: readonly Vector[]): boolean {
  return keys.length === 1 && isCoded(keys[0])
}

function isSpans(key: Vector): key is Vector<SpanStorage> {
  return key.storage.form === 'spans'
}

function textWords({ storage: { spans }, rows, length }: Vector<SpanStorage>): number {
  let longest = 0
  for (let at = 0; at < length; at += Math.ceil(length / SAMPLED_TEXTS)) {
    const span = 3 * (rows ? rows[at] : at)
    if (spans[span] !== NO_SEGMENT) longest = Math.max(longest, spans[span + 2] - spans[span + 1])
  }
  return 1 + Math.ceil(longest / 4)
}

/** Counts the keys in a narrow range of hashes, which has all the rows of each. */
function oftenRepeat(hashes: Int32Array): boolean {
  const bits = Math.max(0, Math.floor(Math.log2(hashes.length / SAMPLED_HASHES)))
  const mask = (1 << bits) - 1
  const seen = new Set<number>()
  for (let i = 0; i < hashes.length; i++) if ((hashes[i] & mask) === 0) seen.add(hashes[i])
  return seen.size * 2 ** bits <= MAX_KEY_SHARE * hashes.length
}

export interface Records {
  readonly records: Int32Array
  /** The words in each. */
  readonly width: number
}

interface RecordInput extends Records {
  readonly keys: readonly Vector[]
  readonly widths: readonly number[]
  readonly hashes: Int32Array
  /** A row's bucket is `hash >>> shift`. */
  readonly shift: number
  /** For each slice of rows, where it writes in each bucket. */
  readonly cursors: readonly Int32Array[]
}

/** For each row of a batch, where its record starts. */
const places = new Int32Array(BATCH_ROWS)
const numbers = new Int32Array(BATCH_ROWS)

/** Gives the positions of the texts that were too long for their words. */
export const writeRecordsKernel = defineRowKernel('write-records', (input: RecordInput) => {
  const { keys, widths, records } = input
  const readers = keys.map((key) => keyWordReader([key]))
  return (start, end, slice) => {
    const cursors = input.cursors[slice].slice()
    const cut: number[] = []
    for (let from = start; from < end; from += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, end - from)
      writeHeads(input, cursors, from, count)
      for (let index = 0, offset = HEAD_WORDS; index < widths.length; offset += widths[index++]) {
        const key = keys[index]
        const part = records.subarray(offset)
        if (isSpans(key)) writeTexts(key, from, count, widths[index], part, cut)
        else writeWords(readers[index](from, count), count, widths[index], part)
      }
    }
    return cut
  }
})

function writeHeads(
  { hashes, shift, records, width }: RecordInput,
  cursors: Int32Array,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const hash = hashes[from + i]
    const place = (places[i] = width * cursors[hash >>> shift]++)
    records[place] = hash
    records[place + 1] = from + i
  }
}

function writeWords(words: Int32Array, count: number, width: number, out: Int32Array): void {
  for (let i = 0; i < count; i++) {
    for (let word = 0; word < width; word++) out[places[i] + word] = words[i * width + word]
  }
}

function writeTexts(
  key: Vector<SpanStorage>,
  from: number,
  count: number,
  width: number,
  out: Int32Array,
  cut: number[],
): void {
  const { spans, segments } = key.storage
  const views = viewsOf(segments)
  const room = 4 * (width - 1)
  readSpanNumbers(key, from, count, numbers)
  for (let i = 0; i < count; i++) {
    const span = 3 * numbers[i]
    let place = places[i]
    const stop = place + width
    if (spans[span] === NO_SEGMENT) out[place++] = -1
    else {
      const view = views[spans[span]]
      let at = spans[span + 1]
      const length = (out[place++] = spans[span + 2] - at)
      if (length > room) cut.push(from + i)
      const end = at + Math.min(length, room)
      for (; at + 4 <= end; at += 4) out[place++] = view.getInt32(at, true)
      if (at < end)
        out[place++] = length < 4 ? shortWord(view, at, end) : view.getInt32(end - 4, true)
    }
    while (place < stop) out[place++] = 0
  }
}

function shortWord(view: DataView, at: number, end: number): number {
  let word = 0
  while (at < end) word = (word << 8) | view.getUint8(at++)
  return word
}
