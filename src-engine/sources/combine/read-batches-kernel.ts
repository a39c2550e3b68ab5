import type { ReadOverrides } from '../../io/read-options.ts'
import { CancelFlag } from '../../threads/cancel-flag.ts'
import { defineKernel } from '../../threads/kernel.ts'
import type { ListedFile } from '../list/listed-file.ts'

interface Input {
  readonly batches: readonly (readonly ListedFile[])[]
  readonly overrides: ReadOverrides
  readonly morselRows: number
  readonly cancel?: SharedArrayBuffer
}

/** A worker loads the readers only when it is first given files. */
export const readBatchesKernel = defineKernel(
  'read-batches',
  ({ batches, overrides, morselRows, cancel }: Input) =>
    async (morsel) => {
      const { readBatch } = await import('./read-batch.ts')
      const execution = { threads: 1, morselRows, cancel: cancel && CancelFlag.attach(cancel) }
      return readBatch(batches[morsel], overrides, execution)
    },
)
