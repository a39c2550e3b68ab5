// The first touch of a page costs more than the copy that fills it. So each column of a large file
// gets one place for its pieces, and once they are assembled, the next column is built in it.
import { allocate, type ArrayType } from '../runtime/memory.ts'

/** Any thread may take from it. */
export interface Shelf {
  readonly bytes: Uint8Array
  /** One counter of the 8-byte words that were asked for, which may exceed its bytes. */
  readonly taken: BigInt64Array
}

/** A column may keep a shelf alive that is this much larger than it needs. */
const MAX_WASTE = 1.25

/** More shelves than this share buffers, since each buffer costs time to clear and in every message. */
const MOST_BUFFERS = 64
const SHARED_BYTES = 48 * 2 ** 20

/** A shelf of each size in bytes. */
export function createShelves(sizes: readonly number[]): Shelf[] {
  const counters = allocate(BigInt64Array, sizes.length)
  const rounded = sizes.map((size) => 8 * Math.ceil(size / 8))
  const shares = (size: number): boolean => sizes.length > MOST_BUFFERS && size < SHARED_BYTES / 8
  let unplaced = rounded.filter(shares).reduce((sum, size) => sum + size, 0)
  let free: Uint8Array = allocate(Uint8Array, 0)
  const carve = (size: number): Uint8Array => {
    if (size > free.length) free = allocate(Uint8Array, Math.min(SHARED_BYTES, unplaced))
    const bytes = free.subarray(0, size)
    free = free.subarray(size)
    unplaced -= size
    return bytes
  }
  return rounded.map((size, at) => ({
    bytes: shares(size) ? carve(size) : allocate(Uint8Array, size),
    taken: counters.subarray(at, at + 1),
  }))
}

/** A zeroed array, unless the shelf is full. */
export function takeFrom<T>(
  { bytes, taken }: Shelf,
  Type: ArrayType<T>,
  length: number,
): T | undefined {
  const words = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8)
  const start = 8 * Number(Atomics.add(taken, 0, BigInt(words)))
  if (start + 8 * words > bytes.length) return undefined
  return new Type(bytes.buffer, bytes.byteOffset + start, length)
}

/** An array with any content, on the fullest of the `cleared` shelves that fits, which it removes. */
export function reuseShelf<T>(cleared: Shelf[], Type: ArrayType<T>, length: number): T | undefined {
  const wanted = length * Type.BYTES_PER_ELEMENT
  let best = -1
  for (const [at, { bytes, taken }] of cleared.entries()) {
    if (bytes.length < wanted || bytes.length > MAX_WASTE * wanted) continue
    if (best < 0 || taken[0] > cleared[best].taken[0]) best = at
  }
  if (best < 0) return undefined
  const [{ bytes }] = cleared.splice(best, 1)
  return new Type(bytes.buffer, bytes.byteOffset, length)
}
