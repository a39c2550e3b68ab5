// The first touch of a page costs more than the copy that fills it. So each column of a large file
// gets one buffer for its pieces, and once they are assembled, the next column is built in it.
import { allocate, type ArrayType } from '../runtime/memory.ts'

/** Any thread may take from it. */
export interface Shelf {
  readonly buffer: ArrayBufferLike
  /** One counter of the 8-byte words that were asked for, which may exceed the buffer. */
  readonly taken: BigInt64Array
}

/** A column may keep a shelf alive that is this much larger than it needs. */
const MAX_WASTE = 1.25

/** A shelf of each size in bytes. */
export function createShelves(sizes: readonly number[]): Shelf[] {
  const counters = allocate(BigInt64Array, sizes.length)
  return sizes.map((size, at) => ({
    buffer: allocate(Uint8Array, size).buffer,
    taken: counters.subarray(at, at + 1),
  }))
}

/** A zeroed array, unless the shelf is full. */
export function takeFrom<T>(shelf: Shelf, Type: ArrayType<T>, length: number): T | undefined {
  const words = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8)
  const start = 8 * Number(Atomics.add(shelf.taken, 0, BigInt(words)))
  if (start + 8 * words > shelf.buffer.byteLength) return undefined
  return new Type(shelf.buffer, start, length)
}

/** An array with any content, on the fullest of the `cleared` shelves that fits, which it removes. */
export function reuseShelf<T>(cleared: Shelf[], Type: ArrayType<T>, length: number): T | undefined {
  const bytes = length * Type.BYTES_PER_ELEMENT
  cleared.sort((left, right) => Number(right.taken[0] - left.taken[0]))
  const at = cleared.findIndex(
    ({ buffer }) => buffer.byteLength >= bytes && buffer.byteLength <= MAX_WASTE * bytes,
  )
  return at < 0 ? undefined : new Type(cleared.splice(at, 1)[0].buffer, 0, length)
}
