import { setPriority, getPriority } from 'node:os'
import { readerFor } from '../../io/readers.ts'
import { defaultExecution } from '../../runtime/execution.ts'
import { pool } from '../../runtime/pool.ts'

const NICENESS = 5
const LOWEST_PRIORITY = 19
/** Further workers start when a job asks for them. */
const EARLY_WORKERS = 3

/** Gets the engine thread ready for a file while the user is still choosing one. */
export function prepareThread(): void {
  giveWayToWindow()
  pool.warmUp(Math.min(EARLY_WORKERS, defaultExecution.threads - 1))
  void readerFor('csv')
}

/**
 * The engine keeps every core busy, and scrolling must not wait for one. Only on Linux does a
 * priority belong to one thread and to those that it starts; elsewhere it is the whole process's.
 */
function giveWayToWindow(): void {
  if (process.platform !== 'linux') return
  try {
    setPriority(Math.min(LOWEST_PRIORITY, getPriority() + NICENESS))
  } catch {
    // Some sandboxes forbid it, which costs only smoothness.
  }
}
