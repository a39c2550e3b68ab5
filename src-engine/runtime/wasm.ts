import { lastingMemory, trimWorkingMemory, workingMemory } from './thread-memories.ts'
import type { WasmMemory } from './wasm-memory.ts'

/** A module's functions, and bytes of the memory that they work in. Use the three only together. */
export interface Block<Exports> {
  readonly wasm: Exports
  readonly memory: WasmMemory
  /** The address of the first byte, aligned to 64. The bytes start out with any content. */
  readonly at: number
  readonly size: number
}

interface HostOptions {
  readonly imports?: object
  /** For a module that needs little, and whose functions or views are kept from call to call. */
  readonly lasting?: boolean
}

/** A block joins an earlier one in its memory until that has grown to this size. */
const CROWDED_BYTES = 256 * 2 ** 20
/** A room of more than this is not held on to, so that other modules can use its pages. */
const KEPT_ROOM_BYTES = 2 ** 20

/** On a pool worker, the blocks that the current job has taken and not freed. */
let jobBlocks: Set<Block<unknown>> | undefined

/** Gives a module its instance and its share of this thread's memory, on first use. */
export class WasmHost<Exports> {
  readonly #code: Uint8Array
  readonly #options: HostOptions
  readonly #rooms = new WeakMap<WasmMemory, Block<Exports>>()

  constructor(code: Uint8Array, options: HostOptions = {}) {
    this.#code = code
    this.#options = options
  }

  /** This host's one room, of at least `size` bytes. Valid until its next `reserve` or `trim`. */
  reserve(size: number): Block<Exports> {
    const memory = this.#memory()
    const old = this.#rooms.get(memory)
    if (old && old.size >= size) return old
    this.#rooms.delete(memory)
    if (old) memory.free(old.at)
    const room = this.#takeFrom(memory, size)
    this.#rooms.set(memory, room)
    return room
  }

  /** Call this when done with a room that may be large. */
  trim(): void {
    const memory = this.#memory()
    const room = this.#rooms.get(memory)
    if (!room || room.size <= KEPT_ROOM_BYTES) return
    this.#rooms.delete(memory)
    memory.free(room.at)
    trimWorkingMemory()
  }

  /**
   * A block of its own, valid until `freeBlock`, and on a pool worker no longer than the job.
   * It lies in the memory of `near`, unless that is crowded.
   */
  take(size: number, near?: Block<Exports>): Block<Exports> {
    const joins = near && near.memory.grownBytes + size < CROWDED_BYTES
    if (!joins) trimWorkingMemory()
    return this.takeIn(joins ? near.memory : this.#memory(), size)
  }

  /** The same, for a block that must lie in the memory of another. */
  takeIn(memory: WasmMemory, size: number): Block<Exports> {
    const block = this.#takeFrom(memory, size)
    jobBlocks?.add(block)
    return block
  }

  /** The module's functions, to work on bytes that lie in `memory`. */
  exportsIn(memory: WasmMemory): Exports {
    return memory.exportsOf(this.#code, this.#options.imports) as Exports
  }

  #takeFrom(memory: WasmMemory, size: number): Block<Exports> {
    return { wasm: this.exportsIn(memory), memory, at: memory.take(size), size }
  }

  #memory(): WasmMemory {
    return this.#options.lasting ? lastingMemory() : workingMemory()
  }
}

const freed = new WeakSet<Block<unknown>>()

/** Freeing a block again does nothing. */
export function freeBlock(block: Block<unknown>): void {
  if (freed.has(block)) return
  freed.add(block)
  jobBlocks?.delete(block)
  block.memory.free(block.at)
}

/** A pool worker calls this before its first job and after each. */
export function freeJobBlocks(): void {
  for (const block of (jobBlocks ??= new Set())) freeBlock(block)
}
