import { Semaphore } from '../../threads/locks/semaphore.ts'
import { PORTIONS_IN_FLIGHT, type Portions } from './writer.ts'

/** Writes portions in order while later ones are being made, and returns the number of bytes. */
export async function drain(
  portions: Portions,
  write: (chunks: readonly Uint8Array[]) => Promise<void>,
): Promise<number> {
  // A portion holds a permit from before it is made until it is written. The first has its own.
  const permits = new Semaphore(PORTIONS_IN_FLIGHT - 1)
  let bytes = 0
  let failed = false
  let writing = Promise.resolve()
  try {
    for await (const { chunks, release } of portions) {
      for (const chunk of chunks) bytes += chunk.length
      writing = writing.then(() => write(chunks)).then(release)
      writing.catch(() => (failed = true)).then(() => permits.release())
      await permits.acquireAsync()
      if (failed) break
    }
  } finally {
    await writing
  }
  return bytes
}
