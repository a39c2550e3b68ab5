import { setImmediate } from 'node:timers/promises'
import type { Execution } from '../../runtime/execution.ts'
import type { Source } from '../read-options.ts'
import { readBytes } from './read-range.ts'

const BLOCK_BYTES = 1 << 20

/** The content from first to last byte, with progress, letting the event loop turn in between. */
export async function* blocksOf(source: Source, execution: Execution): AsyncGenerator<Buffer> {
  for (let start = source.start; start < source.end; start += BLOCK_BYTES) {
    execution.cancel?.throwIfCancelled()
    execution.onProgress?.(start / source.end)
    yield readBytes(source, start, BLOCK_BYTES)
    await setImmediate()
  }
}

/** The same, cut only after a line break or, in a very long line, before an ASCII byte below `0`. */
export async function* linesOf(source: Source, execution: Execution): AsyncGenerator<Buffer> {
  let held: Buffer[] = []
  for await (const block of blocksOf(source, execution)) {
    let cut = Math.max(block.lastIndexOf(0x0a), block.lastIndexOf(0x0d)) + 1
    if (cut === 0) for (cut = block.length; cut > 0 && block[cut - 1] >= 0x30;) cut--
    if (cut > 0) {
      yield Buffer.concat([...held, block.subarray(0, cut)])
      held = []
    }
    held.push(block.subarray(cut))
  }
  yield Buffer.concat(held)
}
