import type { ReadOverrides } from '../../io/read-options.ts'
import { during, intoMorsels, type Execution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'
import { sizeOf, type ListedFile } from '../list/listed-file.ts'
import { stack, type Part } from './part.ts'
import { readBatchesKernel } from './read-batches-kernel.ts'

/** A file this large keeps all threads busy on its own. */
const LARGE_BYTES = 8 * 2 ** 20
/** Opening a file costs about as much as reading this many bytes of it. */
const OPENING_BYTES = 128 * 1024
const BATCHES_PER_THREAD = 3
/** Less work than this is done before a worker would be up. */
const LEAST_BATCH_BYTES = 4 * 2 ** 20

/** Reads each file on its own: small ones side by side, in batches, and large ones in turn. */
export async function readEach(
  files: readonly ListedFile[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Part> {
  const costOf = (file: ListedFile): number => sizeOf(file) + OPENING_BYTES
  const sum = (some: readonly ListedFile[]): number => some.reduce((n, it) => n + costOf(it), 0)
  const total = sum(files)
  const batchBytes = Math.max(LEAST_BATCH_BYTES, total / (BATCHES_PER_THREAD * execution.threads))
  const batches = intoMorsels(files, costOf, batchBytes)
  const small = batches.filter((batch) => batch.every((file) => sizeOf(file) < LARGE_BYTES))

  let done = (0.9 * sum(small.flat())) / total
  const { morselRows, cancel } = execution
  const input = { batches: small, overrides, morselRows, cancel: cancel?.buffer }
  const read = await pool.runAsync(
    readBatchesKernel,
    input,
    small.length,
    during(execution, 0, done),
  )
  const { readBatch } = await import('./read-batch.ts')
  const parts: Part[] = []
  for (const batch of batches) {
    const known = read[small.indexOf(batch)] as Part | undefined
    const from = done
    if (!known) done += (0.9 * sum(batch)) / total
    parts.push(known ?? (await readBatch(batch, overrides, during(execution, from, done))))
  }
  const silent = { ...execution, onProgress: undefined }
  return stack(parts, overrides, (index, as) => readEach(batches[index], as, silent), silent)
}
