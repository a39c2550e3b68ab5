import { readNumbers } from '../../columns/read-batch.ts'
import type { Vector } from '../../columns/vector.ts'
import { BATCH_ROWS, type Execution } from '../../runtime/execution.ts'

const BLOCK_ROWS = 64 * BATCH_ROWS

/**
 * Rounding depends on where a sum is split. Statistics always split at the same rows and merge in
 * row order, so their last bits are the same for any threads and morsel size.
 */
export function inFixedBlocks(execution: Execution): Execution {
  return { ...execution, morselRows: BLOCK_ROWS }
}

/** Decodes positions `from`..`to` batch by batch. `visit` gets the batch's size and first position. */
export function forEachBatch(
  vector: Vector,
  from: number,
  to: number,
  batch: Float64Array,
  visit: (count: number, at: number) => void,
): void {
  for (let at = from; at < to; at += batch.length) {
    const count = Math.min(batch.length, to - at)
    readNumbers(vector, at, count, batch)
    visit(count, at)
  }
}
