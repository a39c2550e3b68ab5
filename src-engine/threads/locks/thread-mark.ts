// A mark names a thread in one shared word, in a way that lets any other thread prove it dead.
//
// Node closes a worker's descriptors once the worker has run its last instruction, however it
// ended. So a worker holds an empty, unlinked file open, and its mark contains the descriptor.
// The file's time is set to the mark, which tells it from a later file under the same number.
// No clock takes part: a thread that is merely slow is never taken for dead.
import { closeSync, fstatSync, futimesSync, openSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isMainThread, threadId } from 'node:worker_threads'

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
  const path = join(tmpdir(), `octopus-thread-${process.pid}-${Math.random().toString(36)}`)
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'wx', 0o600)
    unlinkSync(path)
    const mark = descriptor * 2 ** THREAD_BITS + (threadId % 2 ** THREAD_BITS)
    futimesSync(descriptor, mark, mark)
    if (mark > 0 && mark < UNWATCHED && isAlive(mark)) return mark
  } catch {
    // Without a usable temporary folder everything still works, except recovery from this thread.
  }
  if (descriptor !== undefined) closeSync(descriptor)
  return undefined
}
