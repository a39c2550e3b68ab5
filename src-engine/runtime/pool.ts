import { scriptUrl } from '../threads/script-url.ts'
import { ThreadPool } from '../threads/thread-pool.ts'

/** A ceiling only: a job starts no more workers than its execution asks for. */
export const MAX_THREADS = 256

/** The one pool behind every engine call made from this thread. */
export const pool: ThreadPool = new ThreadPool({
  threads: MAX_THREADS - 1,
  script: scriptUrl('pool-worker'),
})
