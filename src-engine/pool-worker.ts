// The script of the engine's workers. Every kernel that runs on the pool is listed here.
import { measureKernel, printKernel } from './io/print/print-kernel.ts'
import { composeKernel } from './kernels/take.ts'
import { countMarksKernel, listMarksKernel } from './kernels/select-rows.ts'
import { copyPiecesKernel } from './kernels/assemble/copy-piece.ts'
import { countBucketsKernel, scatterKernel } from './kernels/partition.ts'
import { sortRangesKernel } from './kernels/sort/sort-ranges.ts'
import { fillWordsKernel } from './kernels/sort/sort.ts'
import { serveKernels } from './threads/serve-kernels.ts'

serveKernels([
  fillWordsKernel,
  sortRangesKernel,
  countBucketsKernel,
  scatterKernel,
  copyPiecesKernel,
  measureKernel,
  printKernel,
  composeKernel,
  countMarksKernel,
  listMarksKernel,
])
