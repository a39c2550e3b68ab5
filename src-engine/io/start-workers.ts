import { pool } from '../runtime/pool.ts'
import type { ReadRequest, Source } from './read-options.ts'

/** For each `bytesEach` of a file, a worker starts while the reader is loaded and the layout found. */
export function startWorkers({ end }: Source, request: ReadRequest, bytesEach: number): void {
  if (request.previewRows !== undefined) return
  pool.warmUp(Math.min(request.execution.threads - 1, Math.floor(end / bytesEach)))
}
