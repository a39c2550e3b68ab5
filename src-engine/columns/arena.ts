import { allocate } from '../runtime/memory.ts'

interface ViewType<T> {
  readonly BYTES_PER_ELEMENT: number
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T
}

const MAX_BLOCK_BYTES = 32 * 2 ** 20

/** Carves arrays out of blocks that double in size, up to a cap. */
class Blocks {
  #block: ArrayBufferLike = new SharedArrayBuffer(0)
  #used = 0

  allocate<T>(Type: ViewType<T>, length: number): T {
    const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8) * 8
    if (this.#used + bytes > this.#block.byteLength) {
      const doubled = Math.min(2 * this.#block.byteLength, MAX_BLOCK_BYTES)
      this.#block = allocate(Uint8Array, Math.max(bytes, doubled)).buffer
      this.#used = 0
    }
    this.#used += bytes
    return new Type(this.#block, this.#used - bytes, length)
  }
}

/**
 * One thread's shared memory for pieces. Posting a message costs time quadratic in the number of
 * shared buffers in it, so thousands of pieces must share a few.
 */
export class Arena {
  /** Dropped once the pieces are assembled. */
  readonly scratch: Blocks = new Blocks()
  /** Text bytes, which a finished column may keep as its segments. */
  readonly texts: Blocks = new Blocks()
}
