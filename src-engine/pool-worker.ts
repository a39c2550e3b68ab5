// The script of the engine's workers. A load waits for their start, so it holds only the kernels
// that a load needs. The others are listed in pool-kernels.ts.
import { decodeArrowKernel } from './io/arrow/decode-column.ts'
import { parseAheadKernel } from './io/csv/parse-ahead.ts'
import { parseCsvKernel } from './io/csv/parse-range.ts'
import { outlineJsonKernel } from './io/json/build-outline.ts'
import { indexKeysKernel } from './io/json/index-keys.ts'
import { parseJsonKernel } from './io/json/parse-range.ts'
import { countJsonKernel } from './io/json/range-job.ts'
import { decodeParquetKernel } from './io/parquet/decode-column.ts'
import { measureBlocksKernel } from './io/source/decoded-view.ts'
import { copyPiecesKernel } from './kernels/assemble/copy-piece.ts'
import { memoryHooks, memoryInUse } from './runtime/memory.ts'
import { KEPT_BYTES, useOneMemory } from './runtime/thread-memories.ts'
import { freeJobBlocks } from './runtime/wasm.ts'
import { keepShapes } from './threads/collect-garbage.ts'
import { serveKernels } from './threads/serve-kernels.ts'

// A worker that can have no memory ends here, and the pool goes on without it.
const memory = useOneMemory()
freeJobBlocks()
// Enters this thread in the count.
memoryInUse()

const kernels = [
  parseCsvKernel,
  parseAheadKernel,
  measureBlocksKernel,
  copyPiecesKernel,
  decodeArrowKernel,
  decodeParquetKernel,
  outlineJsonKernel,
  countJsonKernel,
  indexKeysKernel,
  parseJsonKernel,
]

serveKernels(kernels, {
  ...memoryHooks,
  moreKernels: async () => (await import('./pool-kernels.ts')).KERNELS,
  afterJob() {
    freeJobBlocks()
    keepShapes()
  },
  isWorn: () => memory.grownBytes > KEPT_BYTES,
})
