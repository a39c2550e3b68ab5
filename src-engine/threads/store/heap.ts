import { Mutex, MUTEX_WORDS } from '../locks/mutex.ts'
import { Wakeup } from '../locks/wakeup.ts'
import { joinSharedMemory, PAGE_BYTES, type GrowingMemory } from './shared-memory.ts'

// The first words of the memory, after those of the mutex.
const CHANGED = MUTEX_WORDS
/** Words handed out so far. */
const USED = CHANGED + 1
/** The words of the root directory. */
export const ROOT = USED + 1
/** A float that counts up, at an even address. */
const COUNTER = 8
/** For each power of two, the first free block of that many words. */
const FREE_LISTS = 10
const FIRST_BLOCK = FREE_LISTS + 32

/** A block's power of two and its link in a free list come before its address. */
const BLOCK_HEAD = 2

/**
 * Blocks of memory that all threads share. An address counts 32-bit words, and is even.
 *
 * Everything here and in `Directory` takes effect by writing one word. A thread that is killed in
 * the middle may therefore waste a block, but leaves nothing for the next holder to repair.
 */
export class Heap {
  /** Woken when a value or a key's lock has changed. */
  readonly changed: Wakeup
  // Views of the whole memory. They are replaced when it grows.
  words!: Int32Array
  floats!: Float64Array
  units!: Uint16Array
  bytes!: Buffer
  readonly #memory: GrowingMemory
  readonly #mutex: Mutex

  constructor(memory: GrowingMemory) {
    this.#memory = memory
    this.#view()
    this.#mutex = new Mutex(memory.buffer)
    this.changed = new Wakeup(this.words, CHANGED)
  }

  /** Every use of the heap goes inside `action`, which must be short and must not come back here. */
  locked<Result>(action: () => Result): Result {
    this.#mutex.lock()
    try {
      this.#reach(FIRST_BLOCK + this.words[USED])
      return action()
    } finally {
      this.#mutex.unlock()
    }
  }

  /** A number above all that were given before. */
  nextNumber(): number {
    return ++this.floats[COUNTER / 2]
  }

  /** The address of `count` words, which are not cleared. */
  allocate(count: number): number {
    const power = 32 - Math.clz32(count + BLOCK_HEAD - 1)
    const free = this.words[FREE_LISTS + power]
    if (free !== 0) {
      this.words[FREE_LISTS + power] = this.words[free - 1]
      return free
    }
    const start = FIRST_BLOCK + this.words[USED]
    this.#reach(start + 2 ** power)
    this.words[USED] += 2 ** power
    this.words[start] = power
    return start + BLOCK_HEAD
  }

  allocateCleared(count: number): number {
    const address = this.allocate(count)
    this.words.fill(0, address, address + count)
    return address
  }

  free(address: number): void {
    const list = FREE_LISTS + this.words[address - BLOCK_HEAD]
    this.words[address - 1] = this.words[list]
    this.words[list] = address
  }

  /** Makes the views cover `end` words. Another thread may have grown the memory already. */
  #reach(end: number): void {
    if (end <= this.words.length) return
    const missing = Math.ceil((4 * end) / PAGE_BYTES) - this.#memory.grow(0)
    try {
      if (missing > 0) this.#memory.grow(missing)
    } catch (cause) {
      throw new RangeError('The shared stores are full: they hold 2 GB in all.', { cause })
    }
    this.#view()
  }

  #view(): void {
    const { buffer } = this.#memory
    this.words = new Int32Array(buffer)
    this.floats = new Float64Array(buffer)
    this.units = new Uint16Array(buffer)
    this.bytes = Buffer.from(buffer)
  }
}

let heap: Heap | undefined

export function sharedHeap(): Heap {
  return (heap ??= new Heap(joinSharedMemory()))
}
