// The script of the engine's workers. Every kernel that runs on the pool is listed here.
import { measureKernel, printKernel } from './io/print/print-kernel.ts'
import { composeKernel } from './kernels/take.ts'
import { countMarksKernel, listMarksKernel } from './kernels/select-rows.ts'
import { serveKernels } from './threads/serve-kernels.ts'

serveKernels([measureKernel, printKernel, composeKernel, countMarksKernel, listMarksKernel])
