import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

type Collector = (options?: { readonly type: 'minor' }) => void

let collect: Collector | undefined

/**
 * Runs a full collection on this thread. V8 does not count shared buffers as heap pressure, and
 * frees one only after every thread that saw it has collected, so a quiet thread would keep
 * gigabytes alive for ever.
 */
export function collectGarbage(): void {
  collect ??= (globalThis.gc as Collector | undefined) ?? exposeCollector()
  collect()
  // Buffers are freed in the background. Any further collection waits for that.
  collect({ type: 'minor' })
}

function exposeCollector(): Collector {
  // The flag is process-wide and stays on: resetting it would race with other threads doing this.
  setFlagsFromString('--expose-gc')
  return runInNewContext('gc') as Collector
}
