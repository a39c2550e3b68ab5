import { NO_SEGMENT, type SpanStorage } from '../../columns/vector.ts'
import { BLOCK_BYTES } from '../lanes/registers.ts'

/** The texts `from`..`to` of a batch, which lie in order in the bytes `start`..`end` of one segment. */
export interface Block {
  from: number
  to: number
  /** `NO_SEGMENT` if all of the texts are missing. */
  segment: number
  start: number
  end: number
}

/** Handling this many bytes that are not needed costs as much as starting another block. */
const MAX_GAP_BYTES = 512

/**
 * Cuts a batch into blocks, each of which can be decoded in one piece. Only a block of
 * one text is longer than `BLOCK_BYTES`. `use` is given the same object every time.
 */
export function eachBlock(
  { spans }: SpanStorage,
  numbers: Int32Array,
  count: number,
  use: (block: Block) => void,
): void {
  const block: Block = { from: 0, to: 0, segment: NO_SEGMENT, start: 0, end: 0 }
  while (block.to < count) {
    let segment = NO_SEGMENT
    let start = 0
    let end = 0
    let i = (block.from = block.to)
    for (; i < count; i++) {
      const at = 3 * numbers[i]
      if (spans[at] === NO_SEGMENT) continue
      const gap = spans[at + 1] - end
      if (segment === NO_SEGMENT) start = spans[at + 1]
      else if (
        spans[at] !== segment ||
        gap < 0 ||
        gap > MAX_GAP_BYTES ||
        spans[at + 2] - start > BLOCK_BYTES
      )
        break
      segment = spans[at]
      end = spans[at + 2]
    }
    block.to = i
    block.segment = segment
    block.start = start
    block.end = end
    use(block)
  }
}
