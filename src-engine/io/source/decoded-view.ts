// Text in a code page or in UTF-16 is decoded wherever it is read, on any thread. For that, one
// parallel pass first finds how long each block is as UTF-8.
import type { Execution } from '../../runtime/execution.ts'
import { allocate } from '../../runtime/memory.ts'
import { pool } from '../../runtime/pool.ts'
import { defineKernel } from '../../threads/kernel.ts'
import type { EncodedText, Source } from '../read-options.ts'
import { BLOCK_BYTES, decodeBlock } from './decode-block.ts'
import { readRange } from './read-range.ts'

/** A file's text as UTF-8. */
export interface Decoded {
  readonly source: Source
  /** How many characters its encoding does not have, and where the first of them is in `source`. */
  readonly replaced: number
  readonly firstReplaced: number
}

interface Input extends EncodedText {
  /** By block. */
  readonly lengths: Float64Array
  readonly replaced: Int32Array
}

const MORSEL_BLOCKS = 64

export const measureBlocksKernel = defineKernel('measure-blocks', (input: Input) => (morsel) => {
  const end = Math.min(input.lengths.length, (morsel + 1) * MORSEL_BLOCKS)
  for (let block = morsel * MORSEL_BLOCKS; block < end; block++) {
    const { bytes, replaced } = decodeBlock(input, block, readRange, true)
    input.lengths[block] = bytes.length
    input.replaced[block] = replaced
  }
})

export async function decodedView(text: EncodedText, execution: Execution): Promise<Decoded> {
  const { stored } = text
  const blocks = Math.ceil((stored.end - stored.start) / BLOCK_BYTES)
  const offsets = allocate(Float64Array, blocks + 1)
  const replaced = allocate(Int32Array, blocks)
  const input = { ...text, lengths: offsets.subarray(1), replaced }
  await pool.runAsync(measureBlocksKernel, input, Math.ceil(blocks / MORSEL_BLOCKS), execution)
  for (let block = 0; block < blocks; block++) offsets[block + 1] += offsets[block]
  const first = replaced.findIndex((count) => count > 0)
  return {
    source: { ...stored, start: 0, end: offsets[blocks], decoding: { ...text, offsets } },
    replaced: replaced.reduce((sum, count) => sum + count, 0),
    firstReplaced:
      first < 0 ? -1 : offsets[first] + decodeBlock(text, first, readRange).bytes.indexOf('\ufffd'),
  }
}
