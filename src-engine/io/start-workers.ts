import { statSync } from 'node:fs'
import type { Execution } from '../runtime/execution.ts'
import { pool } from '../runtime/pool.ts'
import type { ReadRequest, Source } from './read-options.ts'

/** About as much work as a worker's start: of text, and of Parquet or Arrow. */
export const WORKER_BYTES = { text: 8 * 2 ** 20, typed: 4 * 2 ** 20 }

/** For each `bytesEach` of a file, a worker starts while the reader is loaded and the layout found. */
export function startWorkers({ end }: Source, request: ReadRequest, bytesEach: number): void {
  if (request.previewRows === undefined) start(end / bytesEach, request.execution)
}

/** The same before any reader is loaded, if the location is a file. */
export function startWorkersFor(location: string | readonly string[], execution: Execution): void {
  if (typeof location !== 'string') return
  try {
    start(statSync(location).size / WORKER_BYTES.text, execution)
  } catch {
    // The reader will say what is wrong with it.
  }
}

function start(wanted: number, { threads }: Execution): void {
  pool.warmUp(Math.min(threads - 1, Math.floor(wanted)))
}
