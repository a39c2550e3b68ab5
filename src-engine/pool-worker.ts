// The script of the engine's workers. Every kernel that runs on the pool is listed here.
import { composeKernel } from './kernels/take.ts'
import { countMarksKernel, listMarksKernel } from './kernels/select-rows.ts'
import { serveKernels } from './threads/serve-kernels.ts'

serveKernels([composeKernel, countMarksKernel, listMarksKernel])
