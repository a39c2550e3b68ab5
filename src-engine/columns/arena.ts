import { allocate, memoryLimit, type Allocate, type ArrayType } from '../runtime/memory.ts'
import { takeFrom, type Shelf } from './shelf.ts'

const MAX_BLOCK_BYTES = 32 * 2 ** 20
/** The unused end of a block counts against the memory limit, so one is at most this share of it. */
const LIMIT_SHARE = 1 / 256

/** Carves arrays out of blocks that double in size, up to a cap. */
class Blocks {
  #block: ArrayBufferLike = new SharedArrayBuffer(0)
  #used = 0

  allocate<T>(Type: ArrayType<T>, length: number): T {
    const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8) * 8
    if (this.#used + bytes > this.#block.byteLength) {
      const most = Math.min(MAX_BLOCK_BYTES, 8 * Math.ceil((LIMIT_SHARE * memoryLimit()) / 8))
      const doubled = Math.min(2 * this.#block.byteLength, most)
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
  readonly scratch: Pick<Blocks, 'allocate'>
  /** Text bytes, which a finished column may keep as its segments. */
  readonly texts: Blocks

  constructor(scratch: Arena['scratch'] = new Blocks(), texts: Blocks = new Blocks()) {
    this.scratch = scratch
    this.texts = texts
  }

  /** The same arena for one column, whose scratch comes from its shelf for as long as that lasts. */
  withShelf(shelf: Shelf | undefined): Arena {
    if (!shelf) return this
    const take: Allocate = (Type, length) =>
      takeFrom(shelf, Type, length) ?? this.scratch.allocate(Type, length)
    return new Arena({ allocate: take }, this.texts)
  }
}
