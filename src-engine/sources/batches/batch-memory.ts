import { hasRoomFor, memoryInUse, memoryLimit, releaseMemory } from '../../runtime/memory.ts'

const MEGABYTE = 2 ** 20

/** How much of a file, as text, one batch takes. */
export function batchBytesFor(threads: number): number {
  const wanted = Math.min(memoryLimit() / 12, 16 * MEGABYTE * Math.max(2, threads), 256 * MEGABYTE)
  return Math.floor(Math.max(MEGABYTE, wanted))
}

/**
 * Gives a function to call between batches. Their buffers go only when every thread collects, and
 * the guard would ask for that at the limit itself, which leaves the allocator no slack.
 */
export function sweeper(): () => void {
  const allowed = Math.min(memoryLimit() / 8, 256 * MEGABYTE)
  let floor = memoryInUse()
  return () => {
    const used = memoryInUse()
    floor = Math.min(floor, used)
    if (used - floor < (hasRoomFor(2 * allowed) ? allowed : allowed / 4)) return
    releaseMemory()
    floor = memoryInUse()
  }
}
