import { setTimeout } from 'node:timers/promises'

const HELD = ['EPERM', 'EACCES', 'EBUSY']
/** Milliseconds, about five seconds in all. */
const PAUSES = [10, 20, 50, 100, 200, 400, 600, 1000, 1000, 1500]

/** On Windows, a virus scanner or an indexer holds a new file for a moment, and it cannot be moved. */
export async function patiently(change: () => Promise<void>): Promise<void> {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      return await change()
    } catch (error) {
      if (!HELD.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
    }
    await setTimeout(pause)
  }
  return change()
}
