import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

type Collector = (options?: { readonly type: 'minor' }) => void

let collect: Collector | undefined
let keepsShapes = false

/**
 * Runs a full collection on this thread. V8 does not count shared buffers as heap pressure, and
 * frees one only after every thread that saw it has collected, so a quiet thread would keep
 * gigabytes alive for ever. They are freed in the background, unless it `waits`.
 */
export function collectGarbage(waits = false): void {
  keepShapes()
  collect ??= (globalThis.gc as Collector | undefined) ?? exposeCollector()
  collect()
  // Any further collection waits for them.
  if (waits) collect({ type: 'minor' })
}

/**
 * Between jobs no object of a kernel is alive. If V8 then forgot their shapes, it would drop the loops
 * that it compiled for them, and every job would start cold. Threads start slower once this is set.
 */
export function keepShapes(): void {
  if (!keepsShapes) setFlagsFromString('--retain-maps-for-n-gc=1000')
  keepsShapes = true
}

function exposeCollector(): Collector {
  // The flag is process-wide and stays on: resetting it would race with other threads doing this.
  setFlagsFromString('--expose-gc')
  return runInNewContext('gc') as Collector
}
