import { columnTooLarge, MAX_BUFFER_BYTES } from '../runtime/memory.ts'
import { growMemory } from '../runtime/wasm.ts'
import { FIRST_ADDRESS, loopsHost, type Loops } from './loops.ts'

/** Texts that are looked up in one call. */
export const BATCH_TEXTS = 1024
/** Where a batch's offsets go in, and where its codes come out. */
export const OFFSETS: number = FIRST_ADDRESS
export const CODES: number = OFFSETS + 4 * BATCH_TEXTS + 16

/** New dictionaries share a space up to the first size, and grow in it up to the second. */
const SHARED_BYTES = 4 * 2 ** 20
const CROWDED_BYTES = 256 * 2 ** 20
/** The loops read whole vectors, up to this far past the end of a text. */
const MARGIN = 32

let shared: DictionarySpace | undefined

/**
 * WebAssembly memory for dictionaries. Nothing in it is ever freed: the space is collected as a
 * whole, with the last of them. A process can have only so many, so dictionaries share them.
 */
export class DictionarySpace {
  readonly loops: Loops = loopsHost.instantiate()
  /** Views of the whole memory. `take` may replace them. */
  bytes: Buffer = Buffer.from(this.loops.memory.buffer)
  words: Int32Array = new Int32Array(this.loops.memory.buffer)
  #top = CODES + 4 * BATCH_TEXTS

  /** A space in which a dictionary that now lives in `home` should take `size` bytes. */
  static for(size: number, home: DictionarySpace | undefined): DictionarySpace {
    if (home && home.#top + size < CROWDED_BYTES) return home
    return (shared ??= new DictionarySpace())
  }

  /** The address of `size` zeroed bytes, aligned to 16. */
  take(size: number): number {
    const address = this.#top
    this.#top += Math.ceil(size / 16) * 16 + MARGIN
    if (this.#top > MAX_BUFFER_BYTES) throw columnTooLarge()
    if (shared === this && this.#top > SHARED_BYTES) shared = undefined
    if (this.#top > this.bytes.length) {
      const buffer = growMemory(this.loops.memory, 1.25 * this.#top)
      this.bytes = Buffer.from(buffer)
      this.words = new Int32Array(buffer)
    }
    return address
  }
}
