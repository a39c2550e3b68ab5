import { scriptUrl } from '../threads/script-url.ts'
import { ThreadPool } from '../threads/thread-pool.ts'
import { addressesInUse, addressLimit } from './address-space.ts'
import { collectOnWorkersBy, memoryHooks, memoryLimit } from './memory.ts'
import { addressesOfOneMemory } from './thread-memories.ts'

/** A ceiling only: a job starts no more workers than its execution asks for. */
export const MAX_THREADS = 256
/** Each has a WebAssembly memory, and of a process's hundred some must be left to other threads. */
const MOST_WORKERS = 80
/** A busy thread takes up to half of this, so that most of the limit is left for tables. */
const LIMIT_PER_THREAD = 128 * 2 ** 20
/** For a worker's heap, code and stack. V8 ends the whole process if it cannot have them. */
const WORKER_ADDRESSES = 2 ** 29

let workersInAddressLimit: number | undefined

function affordableWorkers(): number {
  if (workersInAddressLimit === undefined) {
    // This also gets the caller its memory before any worker can take the last.
    const each = addressesOfOneMemory() + WORKER_ADDRESSES
    const forTables = Math.min(memoryLimit(), addressLimit / 2)
    const left = addressLimit - addressesInUse() - forTables
    workersInAddressLimit = each < Infinity ? Math.floor(left / each) : 0
  }
  const threads = Math.floor(memoryLimit() / LIMIT_PER_THREAD)
  return Math.min(workersInAddressLimit, Math.max(0, threads - 1))
}

/** The one pool behind every engine call made from this thread. */
export const pool: ThreadPool = new ThreadPool({
  threads: MOST_WORKERS,
  script: scriptUrl('pool-worker'),
  affordableWorkers,
  retire: { afterMs: 4000, keep: 3 },
  hooks: memoryHooks,
})
collectOnWorkersBy(() => pool.collectGarbage())
