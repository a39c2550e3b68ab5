// The script of the engine's workers. Every kernel that runs on the pool is listed here.
import { composeKernel } from './kernels/take.ts'
import { serveKernels } from './threads/serve-kernels.ts'

serveKernels([composeKernel])
