// A mark names a thread in one shared word, in a way that lets any other thread prove it dead.
//
// A worker holds a stamped file open, and its mark contains the descriptor. The stamp is the mark,
// which tells the file from a later one under the same number. No clock takes part: a thread that
// is merely slow is never taken for dead.
import { fstatSync } from 'node:fs'
import { isMainThread, threadId } from 'node:worker_threads'
import { openStampedFile } from './stamped-file.ts'

/** Marks are above 0 and below 2 to this power. */
export const MARK_BITS = 30

const THREAD_BITS = 12
/** Marks from here up count as alive for ever: the main thread's, and any without a file. */
const UNWATCHED = 1 << (MARK_BITS - 1)

let own = 0

export function threadMark(): number {
  return (own ||= (isMainThread ? undefined : openMarkFile()) ?? UNWATCHED + threadId)
}

/** False only if the thread with this mark has ended. Costs a system call. */
export function isAlive(mark: number): boolean {
  if (mark >= UNWATCHED) return true
  try {
    return fstatSync(mark >> THREAD_BITS).mtimeMs === mark * 1000
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EBADF'
  }
}

function openMarkFile(): number | undefined {
  const markOf = (file: number): number => file * 2 ** THREAD_BITS + (threadId % 2 ** THREAD_BITS)
  const descriptor = openStampedFile((file) => [0, markOf(file)])
  // Without the file everything still works, except recovery from this thread's death.
  if (descriptor === undefined) return undefined
  const mark = markOf(descriptor)
  return mark > 0 && mark < UNWATCHED && isAlive(mark) ? mark : undefined
}
