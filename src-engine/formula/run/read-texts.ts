import { isAscii } from 'node:buffer'
import { readSpanNumbers, textsOf } from '../../columns/read-batch.ts'
import { asBuffer, textReader } from '../../columns/read-value.ts'
import { NO_SEGMENT, type TextStorage, type Vector } from '../../columns/vector.ts'
import type { Texts } from '../functions/definition.ts'
import { eachBlock, type Block } from './blocks.ts'

const MIN_BLOCK_TEXTS = 4
const BEYOND_ASCII = /[\x80-\xff]/g

/** Decodes the first `count` values of a vector into `out`. */
export function textsReader(out: Texts): (vector: Vector<TextStorage>, count: number) => Texts {
  const numbers = new Int32Array(out.length)
  return (vector, count) => {
    const storage = textsOf(vector.storage)
    const read = textReader(storage)
    readSpanNumbers(vector, 0, count, numbers)
    eachBlock(storage, numbers, count, (block) => {
      if (block.to - block.from < MIN_BLOCK_TEXTS || block.segment === NO_SEGMENT) {
        for (let i = block.from; i < block.to; i++) out[i] = read(numbers[i])
      } else {
        const bytes = asBuffer(storage.segments[block.segment].subarray(block.start, block.end))
        cutTexts(bytes, block, storage.spans, numbers, out)
      }
    })
    return out
  }
}

/** ASCII reads the same as Latin-1, which decodes at the speed of a copy. */
function cutTexts(
  bytes: Buffer,
  block: Block,
  spans: Int32Array,
  numbers: Int32Array,
  out: Texts,
): void {
  const whole = bytes.toString('latin1')
  let plainUntil = isAscii(bytes) ? whole.length : -1
  for (let i = block.from; i < block.to; i++) {
    const at = 3 * numbers[i]
    if (spans[at] === NO_SEGMENT) {
      out[i] = null
      continue
    }
    const from = spans[at + 1] - block.start
    const to = spans[at + 2] - block.start
    if (plainUntil < from) {
      BEYOND_ASCII.lastIndex = from
      plainUntil = BEYOND_ASCII.test(whole) ? BEYOND_ASCII.lastIndex - 1 : whole.length
    }
    out[i] = to <= plainUntil ? whole.slice(from, to) : bytes.toString('utf8', from, to)
  }
}
