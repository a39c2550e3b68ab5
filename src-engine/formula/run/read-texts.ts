import { isAscii } from 'node:buffer'
import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { asBuffer, textReader } from '../../columns/read-value.ts'
import {
  NO_SEGMENT,
  type SpanStorage,
  type TextStorage,
  type Vector,
} from '../../columns/vector.ts'
import type { Texts } from '../functions/definition.ts'

/** The stretch of one segment that holds every text of a batch. */
export interface Block {
  readonly bytes: Buffer
  /** Where it starts in its segment. */
  readonly start: number
}

const MAX_BLOCK_BYTES = 1 << 23
/** Decoding this many bytes that are not needed costs as much as decoding one text on its own. */
const SPARE_BYTES_EACH = 200
const BEYOND_ASCII = /[\x80-\xff]/

/** Undefined unless the texts lie close enough together to be handled in one piece. */
export function blockOf(
  { segments, spans }: SpanStorage,
  numbers: Int32Array,
  count: number,
): Block | undefined {
  let segment = NO_SEGMENT
  let start = 2 ** 31 - 1
  let end = 0
  let used = 0
  for (let i = 0; i < count; i++) {
    const at = 3 * numbers[i]
    if (spans[at] === NO_SEGMENT) continue
    if (segment !== NO_SEGMENT && spans[at] !== segment) return undefined
    segment = spans[at]
    start = Math.min(start, spans[at + 1])
    end = Math.max(end, spans[at + 2])
    used += spans[at + 2] - spans[at + 1] + SPARE_BYTES_EACH
  }
  if (segment === NO_SEGMENT || end - start > Math.min(used, MAX_BLOCK_BYTES)) return undefined
  return { bytes: asBuffer(segments[segment].subarray(start, end)), start }
}

/** Decodes the first `count` values of a vector into `out`. */
export function textsReader(out: Texts): (vector: Vector<TextStorage>, count: number) => Texts {
  const numbers = new Int32Array(out.length)
  return (vector, count) => {
    const storage = textsOf(vector.storage)
    readSpanNumbers(vector, 0, count, numbers)
    const block = blockOf(storage, numbers, count)
    if (block) cutTexts(block, storage.spans, numbers, count, out)
    else {
      const read = textReader(storage)
      for (let i = 0; i < count; i++) out[i] = read(numbers[i])
    }
    return out
  }
}

/** ASCII reads the same as Latin-1, which decodes at the speed of a copy. */
function cutTexts(
  { bytes, start }: Block,
  spans: Int32Array,
  numbers: Int32Array,
  count: number,
  out: Texts,
): void {
  const whole = bytes.toString('latin1')
  const isPlain = isAscii(bytes)
  for (let i = 0; i < count; i++) {
    const at = 3 * numbers[i]
    if (spans[at] === NO_SEGMENT) {
      out[i] = null
      continue
    }
    const from = spans[at + 1] - start
    const to = spans[at + 2] - start
    const text = whole.slice(from, to)
    out[i] = isPlain || !BEYOND_ASCII.test(text) ? text : bytes.toString('utf8', from, to)
  }
}
