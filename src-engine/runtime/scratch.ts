// Touching a fresh page can cost more than sorting the rows on it. So the large working buffers of
// one call are kept for a few seconds, in case another call follows.
import { allocate, releaseMemory, spareBuffers, type Allocate } from './memory.ts'

/** Gives an array with any content. */
export type Borrow = Allocate

const MIN_BYTES = 2 ** 20
const MAX_SPARES = 4
const KEEP_MILLISECONDS = 3000

let expiry: NodeJS.Timeout | undefined

/** Runs `work` with arrays that it may use until it returns, and no longer. */
export function withScratch<Result>(work: (borrow: Borrow) => Result): Result {
  const borrowed: SharedArrayBuffer[] = []
  try {
    return work((Type, length) => {
      const bytes = length * Type.BYTES_PER_ELEMENT
      if (bytes < MIN_BYTES) return allocate(Type, length)
      const fitting = spareBuffers.findIndex(({ byteLength }) => byteLength >= bytes)
      const buffer =
        fitting < 0 ? allocate(Uint8Array, bytes).buffer : spareBuffers.splice(fitting, 1)[0]
      borrowed.push(buffer as SharedArrayBuffer)
      return new Type(buffer as SharedArrayBuffer, 0, length)
    })
  } finally {
    if (borrowed.length > 0) keep(borrowed)
  }
}

function keep(buffers: readonly SharedArrayBuffer[]): void {
  spareBuffers.push(...buffers)
  spareBuffers.sort((left, right) => left.byteLength - right.byteLength)
  spareBuffers.splice(0, Math.max(0, spareBuffers.length - MAX_SPARES))
  clearTimeout(expiry)
  expiry = setTimeout(releaseMemory, KEEP_MILLISECONDS).unref()
}
