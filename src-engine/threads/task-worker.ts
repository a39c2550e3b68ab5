// The script of a pool that was given none. It runs submitted functions, and no kernels.
import { serveKernels } from './serve-kernels.ts'

serveKernels([])
